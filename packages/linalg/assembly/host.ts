/** Throws in the host: the memory cannot grow to this many bytes. */
export declare function outOfMemory(bytes: f64): void;

/** Throws in the host: an eigenvalue iteration passed its limit. */
export declare function noConvergence(): void;

/** Throws in the host: the memory cannot grow to this many bytes. */
export declare function outOfMemory(bytes: f64): void;

/** Throws in the host: an eigenvalue iteration passed its limit. */
export declare function noConvergence(): void;

/** Offers the host a large `product`. False if it declines. */
export declare function offerProduct(
  m: i32,
  n: i32,
  k: i32,
  alpha: f64,
  a: usize,
  aRow: i32,
  aColumn: i32,
  b: usize,
  bRow: i32,
  bColumn: i32,
  c: usize,
  stride: i32,
  upper: bool,
): bool;

/** Offers the host every `applyBand` of a symmetric product. False if it declines. */
export declare function offerBands(bands: i32, n: i32, a: usize, stride: i32, x: usize, sums: usize): bool;

/** What a thread is started with. */
export interface WorkerSetup {
  /** The URLs of modules whose default export is a plugin. */
  readonly plugins: readonly string[];
  /** The URL of a module whose default export makes the backend, unless that is the default one. */
  readonly backend?: string;
}

/** A job's shared data, serialised once into memory that every thread sees. */
export interface SharedData {
  readonly id: number;
  readonly bytes: Uint8Array;
}

export interface Message {
  readonly task: string;
  readonly shared: SharedData;
  readonly input: unknown;
}

import { type Backend, ResourceError } from "@covarium/core";
import { checkThreads } from "@covarium/core/internal";
import { createBackend } from "./backend.js";
import { openLibrary } from "./library.js";
import { firstFault } from "./self-test.js";
import { withThreads } from "./threads.js";

export interface BlasOptions {
  /** Threads for each large operation. The default is one; each other number rounds differently. */
  readonly threads?: number;
  /** The thread executor of the same fits. While it has work, the library keeps to one thread. */
  readonly executor?: { readonly busy: boolean };
}

/**
 * The dense operations on the system's OpenBLAS, MKL or Accelerate, or on the library that the environment variable
 * COVARIUM_BLAS names. It is tested first, and between these operations is set to one thread for the whole process.
 */
export function loadBlas({ threads = 1, executor }: BlasOptions = {}): Backend {
  checkThreads(threads);
  const { path, routines, setThreads } = openLibrary(process.env.COVARIUM_BLAS);
  setThreads(1);
  const backend = createBackend(routines);
  const fault = firstFault(backend);
  if (!fault) return withThreads(backend, setThreads, () => (executor?.busy ? 1 : threads));
  throw new ResourceError(
    "bad-blas",
    `${path} failed its test: it gave a wrong ${fault}.`,
    "Install another build, or use the default backend.",
  );
}

/** For the `backend` option of a thread executor. */
export default loadBlas;

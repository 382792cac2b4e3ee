import { type Backend, ResourceError } from "@covarium/core";
import { createBackend } from "./backend.js";
import { openLibrary } from "./library.js";
import { firstFault } from "./self-test.js";

/**
 * The dense operations on the system's OpenBLAS, MKL or Accelerate, or on the library that the environment variable
 * COVARIUM_BLAS names. It is tested first, and set to one thread for the whole process.
 */
export function loadBlas(): Backend {
  const { path, routines } = openLibrary(process.env.COVARIUM_BLAS);
  const backend = createBackend(routines);
  const fault = firstFault(backend);
  if (!fault) return backend;
  throw new ResourceError(
    "bad-blas",
    `${path} failed its test: it gave a wrong ${fault}.`,
    "Install another build, or use the default backend.",
  );
}

/** For the `backend` option of a thread executor. */
export default loadBlas;

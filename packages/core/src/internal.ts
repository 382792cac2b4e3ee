// What Covarium's own service packages need of the pipeline. It is not public API, and may change in any release.

export { KernelError, wasmBackend } from "@covarium/linalg";
export {
  checkInnerSizes,
  checkStorage,
  createCrew,
  mirrorUpper,
  orderOf,
  serveCrew,
  tridiagonalEigen,
} from "@covarium/linalg/internal";
export { classify, throwIfAborted } from "./errors.js";
export { restoreEstimate } from "./fit/restore.js";
export { checkInput } from "./input/check.js";
export type { CheckedInput, CheckedObservations } from "./input/kinds.js";
export { combinedWeights, selectWeighting } from "./input/weights.js";
export { selectRows } from "./matrix/dense.js";
export { averageLinkage, type Hierarchy, type Merge } from "./matrix/hierarchy.js";
export { invert } from "./matrix/spectrum.js";
export { DEFAULT_MEMORY_LIMIT, gibibytes, requireBytes } from "./memory.js";
export { observedMeans, pairwisePilot } from "./moments/pairwise.js";
export { shifted } from "./moments/sample.js";
export { commonShape } from "./options/common.js";
export { parseOptions, resolveOptions, withoutEstimators } from "./options/resolve.js";
export { failureReply } from "./run/remote.js";
export { createSession, requireMemory } from "./run/session.js";
export { checkThreads } from "./run/threads.js";
export { foldRows } from "./tuning/folds.js";

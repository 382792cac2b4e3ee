// What Covarium's own packages need beyond the backend. It is not public API, and may change in any release.

export { createCrew, serveCrew } from "./crew.js";
export { dot } from "./dot.js";
export { tridiagonalEigen } from "./eigen.js";
export {
  type LanczosOptions,
  type LanczosResult,
  lanczos,
  leastRitzValue,
  type RitzValue,
  startVector,
} from "./lanczos.js";
export { leastEigenvalue } from "./least-eigenvalue.js";
export { wasmMemoryBytes } from "./lending.js";
export { mirrorUpper } from "./mirror.js";
export { type LeaveOneOutRidge, leaveOneOutRidge } from "./ridge.js";
export { CosineScreen, rowProduct, type Span } from "./screen.js";
export { checkInnerSizes, checkStorage, orderOf } from "./shape.js";
export { type Checkpoint, sliceLength } from "./slices.js";
export { largestSize, median, sum, upperMedian } from "./vector.js";

// The inner loops of Covarium's own methods. It is not public API, and may change in any release.
export { type LanczosOptions, type LanczosResult, lanczos, type RitzValue } from "./lanczos.js";
export { leastEigenvalue } from "./least-eigenvalue.js";
export { mirrorUpper } from "./mirror.js";
export { checkInnerSizes, checkStorage, orderOf } from "./shape.js";
export { type BlockRegression, withBlockRegressions } from "./wasm/block-regression.js";
export { createCrew, serveCrew } from "./wasm/crew.js";
export { tridiagonalEigen } from "./wasm/eigen.js";
export * from "./wasm/garch.js";
export {
  type CovarianceChain,
  type CovariancePosterior,
  type MixturePrior,
  withCovarianceChain,
} from "./wasm/gibbs.js";
export { type GlassoAscent, withGlassoAscent } from "./wasm/glasso.js";
export { type LassoPath, type PathSegment, type SparseCoefficients, withLassoPaths } from "./wasm/homotopy.js";
export { type LassoProblem, type LassoSolution, withGramLasso } from "./wasm/lasso.js";
export * from "./wasm/modes.js";
export { type NestedLevels, type NestedRowFit, type NestedSettings, withNestedRows } from "./wasm/nested-rows.js";
export { type Regressors, withRegressors } from "./wasm/regressors.js";
export * from "./wasm/rows.js";
export { CosineScreen, rowProduct, type Span } from "./wasm/screen.js";
export { type SimplexBasis, type SimplexProblem, type SimplexSolution, withSimplex } from "./wasm/simplex.js";
export * from "./wasm/smooth.js";
export { wasmMemoryBytes } from "./wasm/workspace.js";

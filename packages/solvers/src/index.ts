export {
  type LassoPath,
  type LassoProblem,
  type LassoSolution,
  type PathSegment,
  type Regressors,
  type SparseCoefficients,
  withGramLasso,
  withLassoPaths,
  withRegressors,
} from "@covarium/linalg";
export { Anderson } from "./anderson.js";
export { diagnoseSeries, R_HAT_LIMIT, rHat } from "./chain-diagnostics.js";
export { pivotOrder } from "./cholesky/best-permutation.js";
export {
  type CholeskyDetails,
  choleskyOutputs,
  choleskySolution,
  type DirectedEdge,
  type FactorDetails,
  type Factorization,
  factorDetails,
  factorOutputs,
  multiplyOut,
} from "./cholesky/factor.js";
export { type Arranged, arrange, hasFullRank, type OrderChoice, orderOption, permuted } from "./cholesky/order.js";
export { adaptiveLasso, l0, l1, lq, mcp, type Penalty, type PiecewisePenalty, scad } from "./penalties.js";
export { applyThresholding, type Thresholding, type ThresholdRule } from "./rules.js";
export { refuseTwins, rootOf, type Scatter, scatterOf, warnOfPriorScale } from "./scatter.js";
export { thresholdCurve } from "./threshold-curve.js";
export { combine, dot } from "./vector.js";

export { type LassoProblem, type LassoSolution, withGramLasso } from "@covarium/linalg";
export { Anderson } from "./anderson.js";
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
export { thresholdCurve } from "./threshold-curve.js";
export { combine, dot } from "./vector.js";

// What Covarium's own families share. It is not public API, and may change in any release.
export {
  lanczos,
  largestSize,
  leaveOneOutRidge,
  median,
  mirrorUpper,
  sum,
  upperMedian,
} from "@covarium/linalg/internal";
export { R_HAT_LIMIT, rHat } from "./chain-diagnostics.js";
export { pivotOrder } from "./cholesky/best-permutation.js";
export { factorFinding } from "./cholesky/describe.js";
export { factorDetails, factorOutputs, multiplyOut } from "./cholesky/factor.js";
export {
  type Arranged,
  arrange,
  hasFullRank,
  isInvertible,
  type OrderChoice,
  orderOption,
  permuted,
} from "./cholesky/order.js";
export { byGap, byResidual, type SolverContext, type Stopping } from "./convergence.js";
export { groupsFinding } from "./groups.js";
export { diagonalMatrix, identity, inverseOf, mapTable, plainDense } from "./matrices.js";
export {
  mcpShape,
  oneOrList,
  positionOf,
  refuseOption,
  requireCount,
  SCAD_SHAPE,
  type Settling,
  scadShape,
  spelledOut,
} from "./options.js";
export { sumOfParts } from "./parts.js";
export { DEFAULT_PRIOR, defaultEdgePrior, edgePriorShape, variancePrior } from "./priors.js";
export { countGroups, fitInGroups, rowsOfGroups, shuffleGroups } from "./row-groups.js";
export { applyRule } from "./rules.js";
export { type Correlations, residualRows, type ScaledLasso, scaledLassos } from "./scaled-lasso.js";
export { refuseTwins, rootOf, type Scatter, scatterOf, warnOfPriorScale } from "./scatter.js";
export { thresholdCurve } from "./threshold-curve.js";
export { combine, dot } from "./vector.js";
export { typicalWeights, weightedGrid } from "./weights.js";

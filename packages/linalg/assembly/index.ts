export { allocate, clear, reset, startAfter } from "./arena";
export { cholesky, choleskyInverse, choleskySolve } from "./cholesky";
export * from "./columns/index";
export { formVectors, solveValues } from "./divide-and-conquer";
export * from "./garch/index";
export { createGlasso, formPair, inverseDefect, traceOfSquare, updateColumn } from "./glasso";
export {
  beginPath,
  coefficientsAt,
  createHomotopy,
  descendTo,
  describeSegment,
  enter,
  firstToEnter,
  nextKnot,
  passKnot,
  supportOf,
} from "./homotopy";
export { adoptSupport, jumpTo } from "./homotopy-restart";
// The host never calls most of what follows. An engine optimises a function between calls, not during one, so a hot
// loop must stay in a small function that is called often. Exporting it stops the compiler from folding it into its caller.
export { implicitQl, sweep } from "./implicit-ql";
export { admitViolators, descendOnce, lasso, newtonStep, solveByNewton, solveWorkingSet } from "./lasso";
export * from "./modes/index";
export { mirror, multiplyBlocks, multiplyStrips, pack, product } from "./product";
export { drawGamma, drawGig, drawNormal, seedRandom } from "./random";
export { findBlocking, listBounds } from "./ratio-test";
export {
  appendRegressor,
  beginFold,
  combineRegressors,
  correlate,
  createRegressors,
  heldOutErrors,
  pathOf,
} from "./regressors";
export * from "./rows/index";
export { screenFour } from "./screen";
export { findRoot, productOfRatios, secularVector, sumPoles } from "./secular";
export { advance, followPath, lambdaOf, loadBasis, pivotOn, pivotsOf, saveBasis } from "./simplex";
export { createSimplex, invertBasis, solveBasis } from "./simplex-basis";
export * from "./smooth/index";
export * from "./structured/index";
export { applyBand, applyFourRows, applyReflectors, applyRows, tridiagonalize } from "./tridiagonalize";
export { addChosenRows, largestMagnitude, scale } from "./vector";

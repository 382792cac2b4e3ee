export {
  createBlockRegression,
  formResidualCovariance,
  regressJointly,
  regressRow,
  rowViolation,
} from "./block-regression";
export { descendByNewton, jumpToFixedPoint, solveGeneral } from "./nested-newton";
export { createNestedRow, refreshRow } from "./nested-row";
export { fitNestedRow, iterateRow, ridgeStep, shootingStep } from "./nested-solvers";

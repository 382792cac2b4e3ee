export {
  createDescent,
  descendColumn,
  descendColumns,
  descentObjective,
  descentResidual,
  improveEntries,
} from "./descent";
export { absentCurvature, factorHessian, hessianRow, interleaveCurvature, presentCurvature } from "./hessian";
export { dampedNewtonStep } from "./newton";
export { imposePivots, readPivots } from "./pivots";

// As in the parent index, a hot loop is exported so that it stays a function of its own.
export { bandRowReport, createBandRow, solveBandRow } from "./band";
export { bandGap, bandOverflow } from "./band-gap";
export {
  addUnitCurvature,
  addWeightedCurvature,
  anticipate,
  bandStepLength,
  measureGroups,
  offPath,
  solveIteratively,
  updateGroupDuals,
} from "./band-newton";
export { balanceRow, balanceRows, projectOnBirkhoff } from "./birkhoff";
export { admitParents, createSparseRow, judgeSparseRow, solveSparseRow } from "./sparse";
export { stepOnParents, sweepParents } from "./working-set";

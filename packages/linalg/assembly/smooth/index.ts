export { createSmoothBand } from "./band";
export { completeRow as completeSmoothRow, violationOn as smoothViolationOn } from "./certificate";
export {
  factorWindow as factorSmoothWindow,
  solveLeadingRows as solveSmoothPanel,
  solveWindowRow as solveSmoothRow,
} from "./rows";
// The host never calls these; see the note on hot loops in ../index.ts.
export {
  advanceToBound as advanceSeriesToBound,
  holdViolators as holdSeriesViolators,
  solveFace as solveSeriesFace,
  surveySeries,
} from "./smoother";
export { smoothSubdiagonal } from "./subdiagonals";

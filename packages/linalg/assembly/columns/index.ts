export {
  createColumns,
  exchangeRow,
  gatherCurvature,
  openColumn,
  readColumn,
  rebuildColumns,
  refreshColumns,
  settleColumns,
} from "./columns";
export {
  createSampler,
  drawAlongScatter,
  drawColumn,
  drawColumns,
  drawSingly,
  drawTogether,
  recordPrecision,
} from "./gibbs";
export { createMixture } from "./mixture";
export { moveEntry, reachEntry, setEntries } from "./moves";

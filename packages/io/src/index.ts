export { readEstimate } from "./read-estimate.js";
export { type MatrixFile, type ReadMatrixOptions, readMatrix } from "./read-matrix.js";
export { estimateSize, type MomentsFile, type ReadMomentsOptions, readMoments } from "./read-moments.js";
export { readGroupsFile, readOrderFile } from "./read-names.js";
export { type ReadTableOptions, readTable, type TableFile } from "./read-table.js";
export type { Source } from "./source.js";
export type { FileFormat } from "./table/open.js";
export { type ReadTicksOptions, readTicks, type TicksFile } from "./ticks/read-ticks.js";
export {
  checkDestination,
  type WritableTable,
  type WriteOptions,
  writeEstimate,
  writeMoments,
  writeTable,
  writeText,
} from "./write.js";

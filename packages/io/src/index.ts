export { type MatrixFile, type ReadMatrixOptions, readMatrix } from "./read-matrix.js";
export { readGroupsFile, readOrderFile } from "./read-names.js";
export { type ReadTableOptions, readTable, type TableFile } from "./read-table.js";
export type { Source } from "./source.js";
export { type ReadTicksOptions, readTicks, type TicksFile } from "./ticks/read-ticks.js";
export { checkDestination, type WriteOptions, writeEstimate, writeTable } from "./write.js";

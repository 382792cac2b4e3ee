// What a symmetric matrix, or its inverse, can be asked.
import type { Dense } from "@covarium/linalg";
import { DenseMatrix } from "./dense.js";

export interface LinearMap {
  /** The matrix times B, which has a row for each variable. The result is new storage. */
  times(b: Dense): DenseMatrix;
  diagonal(): Float64Array;
  block(rows: readonly number[], columns: readonly number[]): DenseMatrix;
}

export interface InverseMap extends LinearMap {
  /** Of the matrix that was inverted. */
  readonly logDet: number;
}

/** The columns that one solve takes. */
const BATCH = 256;

/** Visits these columns of a matrix that is known by its products. `entry` reads the column at that place in the list. */
export function forEachColumn(
  order: number,
  times: LinearMap["times"],
  columns: readonly number[],
  visit: (place: number, entry: (row: number) => number) => void,
): void {
  for (let first = 0; first < columns.length; first += BATCH) {
    const m = Math.min(BATCH, columns.length - first);
    const units = new DenseMatrix(order, m);
    for (let c = 0; c < m; c++) units.set(columns[first + c], c, 1);
    const { data } = times(units);
    for (let c = 0; c < m; c++) visit(first + c, (row) => data[row * m + c]);
  }
}

/** `block`, from one product for each row or each column, whichever are fewer. */
export const blockBy =
  (order: number, times: LinearMap["times"]): LinearMap["block"] =>
  (rows, columns) => {
    const block = new DenseMatrix(rows.length, columns.length);
    const byRow = rows.length < columns.length;
    forEachColumn(order, times, byRow ? rows : columns, (place, entry) => {
      if (byRow) for (const [b, j] of columns.entries()) block.set(place, b, entry(j));
      else for (const [a, i] of rows.entries()) block.set(a, place, entry(i));
    });
    return block;
  };

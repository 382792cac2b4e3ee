import { type CovarianceInput, DataError, DenseMatrix, listNames } from "@covarium/core";
import { extract, isNumeric, type Selection, select } from "./columns.js";
import { readSheet, type TextFormat } from "./sheet.js";
import type { Source } from "./source.js";

export interface ReadMatrixOptions extends TextFormat, Selection {}

/** A square matrix, ready for `fit`. */
export interface MatrixFile extends CovarianceInput {
  readonly matrix: DenseMatrix;
  readonly variables: readonly string[];
  /** What was assumed in reading, in words for the user. */
  readonly notices: readonly string[];
}

/** Reads a square matrix whose names, if any, are in its first row, its first column or both. */
export async function readMatrix(source: Source, options: ReadMatrixOptions = {}): Promise<MatrixFile> {
  const sheet = await readSheet(source, options);
  const [first] = sheet.columns;
  const labelled = first.name === "" || !isNumeric(first);
  const positions = [...sheet.columns.keys()].filter(
    (j) =>
      (j > 0 || !labelled) && (sheet.columns[j].name !== "" || sheet.columns[j].numbers + sheet.columns[j].texts > 0),
  );
  if (positions.length !== sheet.rows.length) {
    const problem = `The matrix in ${sheet.name} has ${sheet.rows.length} rows and ${positions.length} columns of values.`;
    throw new DataError(
      "wrong-shape",
      problem,
      "It must be square, with one row and one column for each variable, and any row labels in the first column.",
    );
  }
  const names = labelled && !sheet.hasHeader ? sheet.labels : positions.map((j) => sheet.columns[j].name);
  // Row numbers, as R and pandas write them for a matrix without row names, say nothing about the order.
  const numbered = sheet.labels.every(
    (label, i) => Number(label) === i + Number(sheet.labels[0]) && !names.includes(label),
  );
  const i = labelled && !numbered ? sheet.labels.findIndex((label, k) => label !== names[k]) : -1;
  if (i >= 0) {
    const problem = `Row ${i + 1} of the matrix in ${sheet.name} is ${listNames([sheet.labels[i]])}, but column ${i + 1} is ${listNames([names[i]])}.`;
    throw new DataError("bad-names", problem, "Put the rows in the order of the columns.");
  }
  const kept = select(names, options, sheet.name);
  const columns = extract(
    sheet,
    kept.map((k) => positions[k]),
  );
  const matrix = new DenseMatrix(kept.length, kept.length);
  for (const [row, k] of kept.entries())
    matrix.data.set(columns.data.subarray(k * kept.length, (k + 1) * kept.length), row * kept.length);
  return { kind: "covariance", matrix, variables: kept.map((k) => names[k]), notices: sheet.notices };
}

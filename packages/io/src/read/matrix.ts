import { type CovarianceInput, DataError, DenseMatrix, type Estimate, listNames } from "@covarium/core";
import { DEFAULT_MEMORY_LIMIT, refuseOption, requireBytes, selectRows, wasmBackend } from "@covarium/core/internal";
import type { Source } from "../bytes/origin.js";
import { type OpenSource, withSource } from "../bytes/source.js";
import { contentOf, extract, type Selection, select } from "../sheet/columns.js";
import type { Limits } from "../sheet/limits.js";
import { cellError, distinctNames, type FileFormat, type Notify, type Sheet, textColumn } from "../sheet/sheet.js";
import { openTable, refuseIdleOptions, tableOfRows, wholeSheet } from "../table/open.js";

export interface ReadMatrixOptions extends FileFormat, Selection, Limits {
  /** For correlations whose diagonal was blanked: `ones` sets it to 1, and `fisher-z` also takes tanh of the other entries. */
  readonly diagonal?: "ones" | "fisher-z";
}

/** A square matrix, ready for `fit`. */
export interface MatrixFile extends CovarianceInput {
  readonly matrix: DenseMatrix;
  readonly variables: readonly string[];
  /** What was assumed in reading, in words for the user. */
  readonly notices: readonly string[];
}

type Named = Omit<MatrixFile, "kind" | "notices">;

function asCorrelations(sheet: Sheet, positions: readonly number[], { diagonal }: ReadMatrixOptions): Sheet {
  if (diagonal === undefined) return sheet;
  if (diagonal !== "ones" && diagonal !== "fisher-z")
    refuseOption(`\`diagonal\` is ${JSON.stringify(diagonal)}.`, 'Use "ones" or "fisher-z".');
  const { values } = sheet;
  for (const [k, j] of positions.entries()) {
    for (let i = 0; i < values.rows; i++) {
      const value = i === k ? 1 : diagonal === "ones" ? values.get(i, j) : Math.tanh(values.get(i, j));
      if (Math.abs(value) > 1 + 1e-6) {
        const cure = 'If the matrix holds Fisher\'s z, use `diagonal: "fisher-z"`.';
        throw cellError(sheet, i, j, "bad-input", `${value}, which is no correlation`, cure);
      }
      values.set(i, j, value);
    }
  }
  return sheet;
}

function ofSheet(sheet: Sheet, selection: ReadMatrixOptions, notify: Notify): Named {
  const labelled = sheet.names[0] === "" || contentOf(sheet, 0) !== "numbers" || namesItsRows(sheet);
  const positions = [...sheet.names.keys()].filter(
    (j) => (j > 0 || !labelled) && (sheet.names[j] !== "" || contentOf(sheet, j) !== "nothing"),
  );
  if (positions.length !== sheet.lines.length) {
    const problem = `The matrix in ${sheet.name} has ${sheet.lines.length} rows and ${positions.length} columns of values.`;
    const cure =
      "It must be square, with one row and one column for each variable, and any row labels in the first column.";
    throw new DataError("wrong-shape", problem, cure);
  }
  const labels = labelled ? distinctNames(textColumn(sheet, 0), sheet.hasHeader ? () => {} : notify) : [];
  const names = labelled && !sheet.hasHeader ? labels : positions.map((j) => sheet.names[j]);
  const known = new Set(names);
  // Row numbers, as R and pandas write them for a matrix without row names, say nothing about the order.
  const numbered = labels.every((label, i) => Number(label) === i + Number(labels[0]) && !known.has(label));
  const i = numbered ? -1 : labels.findIndex((label, k) => label.normalize() !== names[k].normalize());
  if (i >= 0) {
    const problem = `Row ${i + 1} of the matrix in ${sheet.name} is ${listNames([labels[i]])}, but column ${i + 1} is ${listNames([names[i]])}.`;
    throw new DataError("bad-names", problem, "Put the rows in the order of the columns.");
  }
  const kept = select(names, selection, sheet.name);
  const columns = extract(
    asCorrelations(sheet, positions, selection),
    kept.map((k) => positions[k]),
  );
  return { matrix: selectRows(columns, kept), variables: kept.map((k) => names[k]) };
}

/** Names that are numbers, such as the codes of stocks, are known in a first column by coming again in the first row. */
function namesItsRows(sheet: Sheet): boolean {
  return (
    sheet.names.length === sheet.lines.length + 1 &&
    textColumn(sheet, 0).every((label, i) => label === sheet.names[i + 1])
  );
}

function ofEstimate(estimate: Estimate, options: Selection & Limits, file: string): Named {
  const { variables, n, lowRank } = estimate;
  const kept = select(variables, options, file);
  const { memoryLimit = DEFAULT_MEMORY_LIMIT } = options;
  const subject = `The covariance of ${kept.length.toLocaleString("en")} variables from the factors in ${file}`;
  if (lowRank) requireBytes(memoryLimit, 24 * kept.length ** 2, subject, "Choose fewer with `columns`.");
  const matrix =
    lowRank?.block(kept, kept, wasmBackend) ??
    DenseMatrix.symmetric(kept.length, (i, j) => estimate.covariance.get(kept[i], kept[j]));
  return { matrix, variables: kept.map((k) => variables[k]), n };
}

async function readNamed(source: OpenSource, options: ReadMatrixOptions, notify: Notify): Promise<Named> {
  const { name, format } = source;
  if (format !== "json")
    return ofSheet(await wholeSheet(name, await openTable(source, options, notify), options), options, notify);
  const { parseJson, rowsOfJson, savedKind } = await import("../formats/json.js");
  refuseIdleOptions(source, options);
  const document = await parseJson(source, options, notify);
  if (savedKind(document) === "estimate") {
    (await import("../saved/idle.js")).refuseForSaved(name, "a saved estimate", options, ["diagonal"]);
    const estimate = (await import("../saved/decode.js")).decodeEstimate(document, name);
    notify(`The matrix is the covariance of a saved estimate by ${estimate.method}.`);
    return ofEstimate(estimate, options, name);
  }
  const table = await tableOfRows(name, rowsOfJson(document, name, notify), options, notify);
  return ofSheet(await wholeSheet(name, table, options), options, notify);
}

/**
 * Reads a square matrix whose names, if any, are in its first row, its first column or both. Of a saved estimate it
 * gives the covariance, and `n`.
 */
export async function readMatrix(source: Source, options: ReadMatrixOptions = {}): Promise<MatrixFile> {
  const notices: string[] = [];
  const named = await withSource(source, (opened) => readNamed(opened, options, (notice) => void notices.push(notice)));
  return { kind: "covariance", ...named, notices };
}

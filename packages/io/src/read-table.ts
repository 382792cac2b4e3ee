import { DataError, type DenseMatrix, listNames, type ObservationsInput } from "@covarium/core";
import { cellError, extract, isNumeric, type Selection, select } from "./columns.js";
import { readSheet, type TextFormat } from "./sheet.js";
import type { Source } from "./source.js";

export interface ReadTableOptions extends TextFormat, Selection {
  /** Take the natural logarithm of every value. */
  readonly log?: boolean;
}

/** Observations, ready for `fit`. */
export interface TableFile extends ObservationsInput {
  readonly rows: DenseMatrix;
  readonly variables: readonly string[];
  /** The columns that are not variables: text, empty ones, and row labels. */
  readonly setAside: readonly string[];
  /** The first cell of each row, if the first column is text. */
  readonly labels?: readonly string[];
  /** What was assumed in reading, in words for the user. */
  readonly notices: readonly string[];
}

/** How R and pandas head a column of row labels; the second is pandas's after it has read the first. */
const UNNAMED = ["", "Unnamed: 0"];

/** Reads CSV or TSV, plain or gzipped, with one observation a row. A missing value becomes NaN. */
export async function readTable(source: Source, options: ReadTableOptions = {}): Promise<TableFile> {
  const sheet = await readSheet(source, options);
  const names = sheet.columns.map(({ name }) => name);
  const notices = [...sheet.notices];
  const aside: Record<"row labels" | "text" | "no values", string[]> = { "row labels": [], text: [], "no values": [] };
  const chosen = select(names, options, sheet.name).filter((j) => {
    const column = sheet.columns[j];
    const labels = j === 0 && UNNAMED.includes(column.name);
    if (options.columns || (isNumeric(column) && !labels)) return true;
    const empty = column.numbers + column.texts === 0;
    if (column.name !== "" || !empty)
      aside[empty ? "no values" : labels ? "row labels" : "text"].push(column.name || `column ${j + 1}`);
    return false;
  });
  if (chosen.length === 0) {
    const cure = `Line ${sheet.lines[0]} starts with ${JSON.stringify(sheet.labels[0].slice(0, 40))}. Separate cells by commas, tabs or semicolons, or give \`delimiter\`.`;
    throw new DataError("empty", `No column of numbers is left in ${sheet.name}.`, cure);
  }
  for (const [reason, columns] of Object.entries(aside)) {
    if (columns.length > 0) notices.push(`Set aside ${listNames(columns)}: ${reason}.`);
  }

  const rows = extract(sheet, chosen);
  if (options.log) {
    for (let k = 0; k < rows.data.length; k++) {
      if (rows.data[k] <= 0) {
        const [line, column] = [sheet.lines[Math.floor(k / chosen.length)], chosen[k % chosen.length]];
        throw cellError(
          sheet,
          line,
          column,
          "not-positive",
          `${rows.data[k]}, which has no logarithm`,
          "Use `log: true` only for positive data.",
        );
      }
      rows.data[k] = Math.log(rows.data[k]);
    }
  }
  return {
    kind: "observations",
    rows,
    variables: chosen.map((j) => names[j]),
    setAside: Object.values(aside).flat(),
    ...(sheet.columns[0].texts > sheet.columns[0].numbers && { labels: sheet.labels }),
    notices,
  };
}

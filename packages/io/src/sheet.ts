// A delimited file as named columns of numbers, with what is needed to say where a fault lies.
import { DataError } from "@covarium/core";
import { type Decimal, looksLikeNumber, parseCell } from "./cells.js";
import { readRecords, type TextRecord } from "./records.js";
import { nameOf, peek, type Source } from "./source.js";

export interface TextFormat {
  /** The default is a tab, semicolon or comma, whichever the first lines hold. */
  readonly delimiter?: string;
  readonly decimal?: Decimal;
  /** Whether the first row holds names. The default is to tell from its cells. */
  readonly header?: boolean;
}

export interface Column {
  /** Empty if the header gives it none. */
  readonly name: string;
  /** How many of its cells are of each sort. Missing values are of none. */
  numbers: number;
  texts: number;
  formattedNumbers: number;
  firstText?: { readonly cell: string; readonly line: number };
}

export interface Sheet {
  readonly name: string;
  readonly columns: readonly Column[];
  /** NaN stands for a missing value and for text. */
  readonly rows: readonly Float64Array[];
  readonly lines: readonly number[];
  /** The first cell of each row, as written. */
  readonly labels: readonly string[];
  readonly hasHeader: boolean;
  readonly notices: readonly string[];
}

/** A first row is data if it has numbers where the second does, unless they count upward above real measurements. */
function looksLikeHeader(first: TextRecord, second: TextRecord | undefined, decimal: Decimal): boolean {
  if (first.cells[0] === "" && second?.cells[0] !== "") return true;
  const below = (second ?? first).cells.map((cell) => parseCell(cell, decimal));
  const above = first.cells
    .map((cell) => parseCell(cell, decimal))
    .filter((value, j) => below[j] !== undefined && !Number.isNaN(value));
  const numbers = above.filter((value) => value !== undefined);
  if (2 * numbers.length <= above.length) return true;
  const counting =
    numbers.length > 1 && numbers.every((value, j) => Number.isInteger(value) && !(value <= numbers[j - 1]));
  return counting && below.some((value) => Number.isFinite(value) && !Number.isInteger(value));
}

/** R's write.table gives its row labels no place in the header. */
function lacksLabelName(header: TextRecord, { cells }: TextRecord, decimal: Decimal): boolean {
  return (
    cells.length === header.cells.length + 1 &&
    cells.at(-1) !== "" &&
    Number.isInteger(parseCell(cells[0], decimal) ?? 0)
  );
}

function ragged(name: string, { cells, line }: TextRecord, first: TextRecord): DataError {
  const count = ({ length }: readonly string[]): string => `${length} ${length === 1 ? "cell" : "cells"}`;
  return new DataError(
    "ragged-row",
    `Line ${line} of ${name} has ${count(cells)}, and line ${first.line} has ${count(first.cells)}.`,
    "Give every line the same number of cells, with NA for a missing value, and remove any title or footnote.",
  );
}

export async function readSheet(source: Source, { delimiter, decimal = ".", header }: TextFormat): Promise<Sheet> {
  const name = nameOf(source);
  const [[first, second], records] = await peek(readRecords(source, delimiter), (head) => head.length === 2);
  if (!first)
    throw new DataError(
      "empty",
      `There is nothing in ${name}.`,
      "It needs a row of names and then one observation a row.",
    );
  const hasHeader = header ?? looksLikeHeader(first, second, decimal);
  if (hasHeader && !second)
    throw new DataError("empty", `There is a row of names in ${name}, and no data.`, "Add one observation a row.");

  const notices: string[] = [];
  if (header === undefined && !hasHeader) {
    notices.push(
      `Line ${first.line} holds numbers, so it is read as data and the columns are named V1, V2, … If it holds names, use \`header: true\`.`,
    );
  } else if (
    header === undefined &&
    first.cells[0] !== "" &&
    first.cells.some((cell) => Number.isFinite(parseCell(cell, decimal)))
  ) {
    notices.push(
      `Line ${first.line} is read as names, although it holds numbers. If it is data, use \`header: false\`.`,
    );
  }
  const labelled = hasHeader && lacksLabelName(first, second, decimal);
  const names = hasHeader ? [...(labelled ? [""] : []), ...first.cells] : first.cells.map((_, j) => `V${j + 1}`);
  const columns = names.map((columnName): Column => ({ name: columnName, numbers: 0, texts: 0, formattedNumbers: 0 }));
  // A separator at the end of a line is no cell, whether the header or the data have it.
  const width = (hasHeader ? names : first.cells).findLastIndex((cell) => cell !== "") + 1;
  const rows: Float64Array[] = [];
  const lines: number[] = [];
  const labels: string[] = [];

  for await (const record of records) {
    const { cells, line } = record;
    if (hasHeader && record === first) continue;
    if (cells.length < width || cells.slice(names.length).some((cell) => cell !== "")) {
      throw labelled && cells.length === first.cells.length && rows.length === 1
        ? ragged(name, second, first)
        : ragged(name, record, labelled ? second : first);
    }
    const row = new Float64Array(columns.length);
    for (let j = 0; j < row.length; j++) {
      const value = parseCell(cells[j] ?? "", decimal);
      const column = columns[j];
      row[j] = value ?? Number.NaN;
      if (value === undefined) {
        column.texts++;
        column.firstText ??= { cell: cells[j], line };
        if (looksLikeNumber(cells[j])) column.formattedNumbers++;
      } else if (!Number.isNaN(value)) column.numbers++;
    }
    rows.push(row);
    lines.push(line);
    labels.push(cells[0]);
  }
  return { name, columns, rows, lines, labels, hasHeader, notices };
}

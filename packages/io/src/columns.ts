// Which columns of a sheet are variables, and their values.
import { DataError, DenseMatrix, listNames, UsageError } from "@covarium/core";
import type { Column, Sheet } from "./sheet.js";

export interface Selection {
  /** The variables to use, in this order. The default is every numeric column. */
  readonly columns?: readonly string[];
  readonly exclude?: readonly string[];
}

/** At least half its cells are meant as numbers. Text in such a column is a mistake, not a label. */
export function isNumeric({ numbers, texts, formattedNumbers }: Column): boolean {
  return numbers + formattedNumbers > 0 && 2 * (numbers + formattedNumbers) >= numbers + texts;
}

/** The positions of the names that a selection keeps. */
export function select(names: readonly string[], { columns, exclude = [] }: Selection, file: string): number[] {
  const known = new Set(names);
  const unknown = [...(columns ?? []), ...exclude].filter((name) => !known.has(name));
  if (unknown.length > 0) {
    throw new UsageError(
      "unknown-column",
      `There is no column ${listNames(unknown)} in ${file}.`,
      `It has ${listNames(names, 12)}.`,
      { variables: unknown },
    );
  }
  const excluded = new Set(exclude);
  const all = [...names.keys()];
  return (columns?.flatMap((name) => all.filter((j) => names[j] === name)) ?? all).filter(
    (j) => !excluded.has(names[j]),
  );
}

export function cellError(
  sheet: Sheet,
  line: number,
  column: number,
  code: string,
  fault: string,
  cure: string,
): DataError {
  const { name } = sheet.columns[column];
  return new DataError(code, `Line ${line} of ${sheet.name}, column ${listNames([name])}, holds ${fault}.`, cure, {
    variables: [name],
  });
}

/** The values of some columns, which must hold neither text nor infinity. */
export function extract(sheet: Sheet, chosen: readonly number[]): DenseMatrix {
  for (const j of chosen) {
    const { name, firstText } = sheet.columns[j];
    if (name === "")
      throw new DataError(
        "bad-names",
        `Column ${j + 1} of ${sheet.name} has no name.`,
        "Name every column in the first row, and remove any title above it.",
      );
    if (!firstText) continue;
    const cure = /^[+-]?\d+,\d+(e[+-]?\d+)?$/i.test(firstText.cell)
      ? 'If the comma is the decimal mark, use `decimal: ","`. Remove any thousands separators.'
      : "Write it as a plain number, or as NA if it is missing.";
    throw cellError(
      sheet,
      firstText.line,
      j,
      "not-a-number",
      `${JSON.stringify(firstText.cell.slice(0, 40))}, which is not a number`,
      cure,
    );
  }
  const matrix = new DenseMatrix(sheet.rows.length, chosen.length);
  for (const [i, row] of sheet.rows.entries()) {
    for (let k = 0; k < chosen.length; k++) {
      const value = row[chosen[k]];
      if (Math.abs(value) === Number.POSITIVE_INFINITY) {
        throw cellError(
          sheet,
          sheet.lines[i],
          chosen[k],
          "not-finite",
          "an infinite value",
          "Correct it, or write NA if it is missing.",
        );
      }
      matrix.set(i, k, value);
    }
  }
  return matrix;
}

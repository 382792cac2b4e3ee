// Summaries for a person to read.
import {
  type Description,
  type Estimate,
  type FlaggedCell,
  formatCount,
  formatNumber,
  listNames,
} from "@covarium/core";

export { formatCount as count, formatNumber as short } from "@covarium/core";

/** A line without text is not printed. */
export type Line = readonly [label: string, text: string | undefined | false];

export const percent = (share: number, decimals = 1): string => `${(100 * share).toFixed(decimals)}%`;

export function labelled(lines: readonly Line[], width = 12): string {
  return lines.map(([label, text]) => (text ? `${label.padEnd(width)} ${text}\n` : "")).join("");
}

export function describeTable(table: {
  rows: { rows: number };
  variables: readonly string[];
  setAside: readonly string[];
}): string {
  const aside = table.setAside.length > 0 ? `; set aside ${listNames(table.setAside)}` : "";
  return `${formatCount(table.rows.rows, "observation")} of ${formatCount(table.variables.length, "variable")}${aside}`;
}

function describeCells(cells: readonly FlaggedCell[]): string {
  const places = cells.slice(0, 3).map(({ row, variable }) => `row ${row} of ${listNames([variable])}`);
  const more = cells.length > 3 ? " and more, which --out-flags FILE lists" : "";
  return `${formatCount(cells.length, "cell")} set aside${cells.length > 0 ? ` (${places.join(", ")}${more})` : ""}`;
}

/** The method, or for an average the number of its parts. */
export const describeChoice = ({ method, parts = [] }: NonNullable<Description["choice"]>): string =>
  parts.length > 1 ? `an average of ${parts.length} estimates` : method;

/** What was done to the observations, if anything. */
export function describePreparation({
  preparation,
  options,
}: Pick<Estimate, "preparation"> & { options: Pick<Estimate["options"], "transform" | "clean" | "foldBy"> }):
  | string
  | undefined {
  const {
    covariates = [],
    degreesOfFreedom = 0,
    flaggedCells = [],
    flaggedRows = [],
    dropped = [],
  } = preparation ?? {};
  const { transform, clean, foldBy } = options;
  const freedom = `${formatNumber(degreesOfFreedom, 4)} degree${degreesOfFreedom === 1 ? "" : "s"} of freedom`;
  const parts = [
    transform && `${transform} transform`,
    (flaggedCells.length > 0 || clean === "cells" || clean === "rows") && describeCells(flaggedCells),
    clean === "rows" && `${formatCount(flaggedRows.length, "row")} weighed down`,
    covariates.length > 0 && `adjusted for ${listNames(covariates.map(({ name }) => name))} (${freedom})`,
    dropped.length > 0 && `dropped ${listNames(dropped)} as constant`,
    foldBy !== undefined && `folds by ${listNames([foldBy])}`,
  ];
  return parts.filter(Boolean).join("; ") || undefined;
}

// How a message names cells.
import { formatNumber } from "../../base/words.js";
import { positionOf, type Sample } from "../../data/input/sample.js";
import { formatCell } from "../../data/prepare/set-aside-words.js";
import type { Cell } from "../../data/screen/cells.js";

export const valueAt = ({ rows }: Sample, { i, j }: Pick<Cell, "i" | "j">): number => rows.data[i * rows.columns + j];

export const placeOf = (sample: Sample, { i, j }: Cell): string =>
  formatCell({ row: positionOf(sample, i) + 1, variable: sample.variables[j] });

export function listCells(sample: Sample, cells: readonly Cell[]): string {
  const shown = cells
    .toSorted((a, b) => Math.abs(b.z) - Math.abs(a.z))
    .slice(0, 3)
    .map((cell) => `${formatNumber(valueAt(sample, cell), 4)} in ${placeOf(sample, cell)}`);
  return shown.join(", ") + (cells.length > 3 ? ` and ${(cells.length - 3).toLocaleString("en")} more` : "");
}

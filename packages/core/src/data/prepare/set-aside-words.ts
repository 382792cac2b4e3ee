// How the user is told of the cells and rows that were set aside.
import { listNames, type Warn } from "../../base/errors.js";
import { formatCount, formatNumber, formatRows } from "../../base/words.js";
import type { FlaggedCell, Preparation } from "../../contract/preparation.js";

export const formatCell = ({ row, variable }: Pick<FlaggedCell, "row" | "variable">): string =>
  `row ${row} of ${listNames([variable])}`;

/** The shortest decimal that gives this value, in 32 bits if it has no more. */
export function spell(value: number): string {
  const short = [1, 2, 3, 4, 5, 6, 7, 8, 9].map((digits) => Number(value.toPrecision(digits)));
  const plain = short.find((near) => near === value || Math.fround(near) === value) ?? value;
  return (Math.abs(plain) >= 1e10 ? plain.toExponential() : String(plain)).replace("e+", "e");
}

function listed(cells: readonly FlaggedCell[]): string {
  const shown = cells.slice(0, 3).map((cell) => `${formatNumber(cell.value, 4)} in ${formatCell(cell)}`);
  return shown.join(", ") + (cells.length > 3 ? ` and ${(cells.length - 3).toLocaleString("en")} more` : "");
}

/** Nobody asked for these, so each kind has the code that it has when it is left in, and says how to undo it. */
function warnUnasked(cells: readonly FlaggedCell[], warn: Warn): void {
  const [codes, splits, wild] = ["code", "split", "outlier"].map((kind) =>
    cells.filter(({ reason }) => reason === kind),
  );
  const keep = ({ length }: typeof cells): string => `To keep ${length > 1 ? "them" : "it"}, use \`clean: "none"\`.`;
  if (codes.length > 0) {
    const values = [...new Set(codes.map(({ value }) => value))].slice(0, 5).map(spell);
    const found = `${formatCount(codes.length, "cell")} holding ${values.join(" or ")}, taken to mark a missing value (first in ${formatCell(codes[0])})`;
    warn(
      "missing-code",
      `Set aside ${found}. To declare that, use \`na: "${values.join(",")}"\` \`missing: "em"\`. ${keep(codes)}`,
    );
  }
  if (splits.length > 0)
    warn(
      "unadjusted-splits",
      `Set aside ${formatCount(splits.length, "return")} of the size that a split gives: ${listed(splits)}. ${keep(splits)}`,
    );
  if (wild.length > 0)
    warn(
      "wild-cells",
      `Set aside ${formatCount(wild.length, "value")} too far out for a long tail: ${listed(wild)}. ${keep(wild)}`,
    );
}

export function warnOfCleaning(
  { flaggedCells, flaggedRows }: Pick<Preparation, "flaggedCells" | "flaggedRows">,
  unasked: boolean,
  warn: Warn,
): void {
  if (unasked) warnUnasked(flaggedCells, warn);
  else if (flaggedCells.length > 0) {
    const named = flaggedCells.slice(0, 3).map(formatCell).join(", ") + (flaggedCells.length > 3 ? " and more" : "");
    warn("cells-set-aside", `Set aside ${formatCount(flaggedCells.length, "bad cell")}: ${named}.`);
  }
  for (const [reason, done] of [
    ["outlier", "Weighed down the outlying"],
    ["repeat", "Left out the repeated"],
  ]) {
    const rows = flaggedRows.filter((row) => row.reason === reason).map(({ row }) => row - 1);
    if (rows.length > 0) warn("rows-set-aside", `${done} ${formatRows(rows)}.`);
  }
}

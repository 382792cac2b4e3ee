import type { FixedOptions } from "./options.js";

/**
 * The level of coefficient (r, k) is `lambda`·row(Wᵣᵣ)·column(S_kk). The standardized scaling is what a lasso that
 * standardises its design and averages its loss does to the stacked regression of a group of `size` variables.
 */
export function scalesOf(
  scaling: FixedOptions["scaling"],
  size: number,
): Record<"row" | "column", (diagonal: number) => number> {
  if (scaling === "plain") return { row: () => 1, column: () => 1 };
  return { row: (precision) => 2 * Math.sqrt(size * precision), column: Math.sqrt };
}

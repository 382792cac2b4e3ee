// Groups whose means differ. Pooled, they link every two variables that they shift.

import type { Dense, ObservationsInput } from "@covarium/core";
import { covariateOf, dot, type RowSource, sum } from "@covarium/core/internal";
import { eachRow, standardized } from "./columns.js";
import { loadShareTail } from "./distributions.js";

const LEVEL = 1e-3;

/** The analysis of variance of one column by groups, of which some may be unknown. */
export function varianceAmong(
  column: Float64Array,
  groups: ArrayLike<number>,
  count: number,
): { share: number; groups: number; rows: number } {
  const z = standardized(column.map((value, t) => (Number.isNaN(groups[t]) ? Number.NaN : value)));
  const [totals, sizes] = [new Float64Array(count), new Float64Array(count)];
  for (let t = 0; t < z.length; t++) {
    if (Number.isNaN(z[t])) continue;
    totals[groups[t]] += z[t];
    sizes[groups[t]]++;
  }
  const means = totals.map((total, g) => (sizes[g] > 0 ? total / sizes[g] : 0));
  const rows = sum(sizes);
  return { share: dot(totals, means) / rows, groups: sizes.filter(Boolean).length, rows };
}

/** The input's columns of labels that shift a mean, by Simes's test over the variables. `whole` ones have no gap. */
export async function shiftingLabels(
  { covariates = {} }: Pick<ObservationsInput, "covariates">,
  { positions, n }: RowSource,
  columns: Dense,
): Promise<{ name: string; whole: boolean }[]> {
  const found: { name: string; whole: boolean }[] = [];
  for (const [name, cells] of Object.entries(covariates)) {
    const kept = Array.from({ length: n }, (_, t) => cells?.[positions?.[t] ?? t]);
    const isText = kept.some((cell) => typeof cell === "string" && Number.isNaN(Number(cell)));
    const { values, levels = [] } = covariateOf(name, kept, true);
    if (!isText || levels.length < 2 || 2 * levels.length > n) continue;
    const tail = await loadShareTail();
    const pValues = Float64Array.from(eachRow(columns), (column) => {
      const { share, groups, rows } = varianceAmong(column, values, levels.length);
      return groups > 1 && rows > groups ? tail(1 - share, groups - 1, rows - groups) : 1;
    }).sort();
    if (pValues.some((pValue, k) => pValue * pValues.length < LEVEL * (k + 1)))
      found.push({ name, whole: !values.some(Number.isNaN) });
  }
  return found;
}

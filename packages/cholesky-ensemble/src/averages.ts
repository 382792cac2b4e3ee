// What the orders agree on. Means keep only running sums.

import { centralRows } from "@covarium/cholesky-regression/internal";
import type { Dense, Grid, Moments, SolveContext } from "@covarium/core";
import type { CompressedRows } from "@covarium/linalg";
import { combine, median } from "@covarium/solvers/internal";
import { type EnsembleOptions, forEachOrder, type Member, type Product, type Regressed } from "./orders.js";

/** Plain data. For factors, `matrix` is T and `variances` is D. */
export interface Average extends Regressed {
  readonly matrix: Dense;
  readonly variances: Float64Array;
}

export async function meanOverOrders(
  problem: Moments,
  options: EnsembleOptions,
  product: Product,
  context: SolveContext,
): Promise<Average> {
  const p = problem.variables.length;
  const [sum, variances] = [new Float64Array(p * p), new Float64Array(p)];
  let count = 0;
  const regressed = await forEachOrder(problem, options, product, context, ({ factor, matrix, variances: own }) => {
    count++;
    combine(1, variances, 1, own, variances);
    if (matrix) combine(1, sum, 1, matrix, sum);
    if (!factor) return;
    const { offsets, indices, data } = factor;
    for (let i = 0; i < p; i++) for (let k = offsets[i]; k < offsets[i + 1]; k++) sum[i * p + indices[k]] += data[k];
  });
  const mean = (total: number): number => total / count;
  return { matrix: { rows: p, columns: p, data: sum.map(mean) }, variances: variances.map(mean), ...regressed };
}

/** Entry by entry. It keeps the nonzeros of every factor. */
export async function medianOverOrders(
  problem: Moments,
  options: EnsembleOptions,
  context: SolveContext,
): Promise<Average> {
  const p = problem.variables.length;
  const members: Member[] = [];
  let kept = 0;
  const regressed = await forEachOrder(problem, options, "factor", context, (member) => {
    members.push(member);
    kept += 1.5 * (member.factor as CompressedRows).data.length;
    context.requireMemory(kept / (p * p), p, 'Use fewer `orders`, or `average: "factors"`.');
  });
  const rowOf = centralRows(
    members.map(({ factor }) => factor as CompressedRows),
    "median",
  );
  const data = new Float64Array(p * p);
  for (let i = 0; i < p; i++) {
    await context.checkpoint();
    data.set(rowOf(i), i * p);
  }
  const variances = Float64Array.from({ length: p }, (_, j) =>
    median(Float64Array.from(members, (member) => member.variances[j])),
  );
  return { matrix: { rows: p, columns: p, data }, variances, ...regressed };
}

/** `size` values in equal steps from the largest entry off the diagonal down to 0. */
export function evenGrid({ rows: p, data }: Dense, size = 51): Grid {
  const top = data.reduce((largest, value, k) => (k % (p + 1) === 0 ? largest : Math.max(largest, Math.abs(value))), 0);
  return { values: top > 0 ? Array.from({ length: size }, (_, k) => top * (1 - k / (size - 1))) : [0] };
}

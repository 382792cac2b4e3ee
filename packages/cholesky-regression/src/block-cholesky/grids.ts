import { type Backend, type Grid, geometricGrid, type Moments } from "@covarium/core";
import { layoutOf } from "./layout.js";
import type { FixedOptions } from "./options.js";
import { scalesOf } from "./penalty.js";

/**
 * Down from the level at which no coefficient enters under a diagonal W. Links within a group can call for more, and
 * so can a collapse, so the grid also carries on upward.
 */
export function lambdaGrid(
  problem: Moments,
  options: FixedOptions,
  size: number | undefined,
  backend: Backend,
): Grid | undefined {
  const { pilot: s, spans, hasRegressions } = layoutOf(problem, options, { backend });
  if (!hasRegressions) return undefined;
  let top = 0;
  for (const { from, start, end } of spans) {
    const { row, column } = scalesOf(options.scaling, end - start);
    for (let r = start; r < end; r++) {
      const precision = 1 / s.get(r, r);
      for (let k = from; k < start; k++) {
        top = Math.max(top, (2 * precision * Math.abs(s.get(r, k))) / (row(precision) * column(s.get(k, k))));
      }
    }
  }
  return { ...geometricGrid(top, 0.05, size ?? 24), before: [16, 8, 4, 2, 1.4].map((factor) => factor * top) };
}

/** Down from the largest covariance within a group. */
export function withinGrid(
  problem: Moments,
  options: FixedOptions,
  size: number | undefined,
  backend: Backend,
): Grid | undefined {
  const { pilot: s, spans, hasPairsWithin } = layoutOf(problem, options, { backend });
  if (!hasPairsWithin) return undefined;
  let top = 0;
  for (const { start, end } of spans) {
    for (let r = start; r < end; r++) for (let k = start; k < r; k++) top = Math.max(top, Math.abs(s.get(r, k)));
  }
  const grid = geometricGrid(top, 0.02, size ?? 8);
  return { ...grid, start: grid.values[Math.floor(grid.values.length / 2)] };
}

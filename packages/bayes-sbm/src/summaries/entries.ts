// What the draws say of each free entry.
import { diagnoseSeries } from "@covarium/solvers";
import { rHat } from "@covarium/solvers/internal";
import type { Tally } from "../chains/run.js";
import { quantileOf } from "./quantile.js";

/** On the working scale. */
export interface EntrySummary {
  readonly mean: number;
  readonly deviation: number;
  readonly lower: number;
  readonly upper: number;
  readonly rHat: number;
  readonly effectiveSampleSize: number;
}

/** Moments and R-hat come from every draw, and quantiles and autocorrelations from those stored. */
export function summarizer({ halves, block }: Tally, level: number): (k: number) => EntrySummary {
  const length = Math.min(...halves.map(({ stored }) => stored.length));
  const all = new Float64Array(halves.length * length);
  const pooled = new Float64Array(all.length);
  const series = halves.map((_, h) => all.subarray(h * length, (h + 1) * length));
  const total = halves.reduce((sum, { count }) => sum + count, 0);
  return (k) => {
    const means = halves.map(({ sums, count }) => sums[k] / count);
    const variances = halves.map(
      ({ squares, count }, h) => Math.max(squares[k] - count * means[h] ** 2, 0) / (count - 1),
    );
    const mean = halves.reduce((sum, { sums }) => sum + sums[k], 0) / total;
    const squares = halves.reduce(
      (sum, { count }, h) => sum + (count - 1) * variances[h] + count * (means[h] - mean) ** 2,
      0,
    );
    for (const [h, { stored }] of halves.entries()) for (let t = 0; t < length; t++) all[h * length + t] = stored[t][k];
    pooled.set(all);
    const inUnits = (value: number): number => block.origins[k] + block.units[k] * value;
    return {
      mean: inUnits(mean),
      deviation: block.units[k] * Math.sqrt(squares / (total - 1)),
      lower: inUnits(quantileOf(pooled, (1 - level) / 2)),
      upper: inUnits(quantileOf(pooled, (1 + level) / 2)),
      rHat: rHat(means, variances, halves[0].count),
      effectiveSampleSize: diagnoseSeries(series).effectiveSampleSize,
    };
  };
}

// Jumps taken out of each asset's own ticks, and the covariance that they carried.
import { DenseMatrix } from "@covarium/core";
import type { Path } from "../ticks/days.js";
import { findSteps } from "./wavelet.js";

export interface Jump {
  readonly variable: string;
  /** Of the first trade after it. */
  readonly time: number;
  /** In the log-price. */
  readonly size: number;
}

export interface PlacedJump extends Omit<Jump, "variable"> {
  readonly asset: number;
  /** It happened after the one and by the other. */
  readonly after: number;
  readonly by: number;
}

/** The ticks by which noise may misplace a jump. */
const SLACK = 2;

/** Subtracts each jump from the prices after it, in place. Returns those between the first sampling time and the last. */
export function removeJumps(paths: readonly Path[], first: number, last: number): PlacedJump[] {
  return paths.flatMap(({ times, logPrices }, asset) => {
    const steps = findSteps(logPrices);
    let level = 0;
    for (const [k, { index, size }] of steps.entries()) {
      level += size;
      for (let t = index; t < (steps[k + 1]?.index ?? times.length); t++) logPrices[t] -= level;
    }
    return steps
      .map(({ index, size }) => {
        const [after, by] = [Math.max(index - 1 - SLACK, 0), Math.min(index + SLACK, times.length - 1)];
        return { asset, time: times[index], size, after: times[after], by: times[by] };
      })
      .filter(({ time }) => time > first && time <= last);
  });
}

/**
 * Σ ΔJ·ΔJᵀ. Jumps that could have happened at one instant form one vector ΔJ. Grouping them by refresh interval would
 * often part them, since an asset can show a common jump only at its next trade.
 */
export function jumpVariation(
  placed: readonly PlacedJump[],
  symbols: readonly string[],
): { jumps: Jump[]; jumpVariation: DenseMatrix } {
  const p = symbols.length;
  const variation = new DenseMatrix(p, p);
  const byStart = placed.toSorted((a, b) => a.after - b.after);
  for (let first = 0, end = 0; first < byStart.length; first = end) {
    let deadline = Number.POSITIVE_INFINITY;
    while (end < byStart.length && byStart[end].after < deadline) deadline = Math.min(deadline, byStart[end++].by);
    const together = byStart.slice(first, end);
    for (const a of together) for (const b of together) variation.data[a.asset * p + b.asset] += a.size * b.size;
  }
  const jumps = placed.map(({ asset, time, size }) => ({ variable: symbols[asset], time, size }));
  return { jumps: jumps.sort((a, b) => a.time - b.time), jumpVariation: variation };
}

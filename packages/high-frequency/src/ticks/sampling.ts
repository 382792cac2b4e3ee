// The times at which all assets are read together, and their prices then. Every path must have a trade.
import { DenseMatrix } from "@covarium/core";
import type { Path } from "./days.js";

const opening = (paths: readonly Path[]): number =>
  paths.reduce((latest, { times }) => Math.max(latest, times[0]), Number.NEGATIVE_INFINITY);

/** Each is the first time by which every asset has traded after the one before. One cursor an asset makes it linear. */
export function refreshTimes(paths: readonly Path[]): number[] {
  const cursors = new Int32Array(paths.length);
  const found: number[] = [];
  for (let now = opening(paths); ; ) {
    found.push(now);
    let next = now;
    for (let j = 0; j < paths.length; j++) {
      const { times } = paths[j];
      while (cursors[j] < times.length && times[cursors[j]] <= now) cursors[j]++;
      if (cursors[j] === times.length) return found;
      next = Math.max(next, times[cursors[j]]);
    }
    now = next;
  }
}

/** The first time by which every asset has traded, the multiples of `interval` after it, and the day's `end`. */
export function clockTimes(paths: readonly Path[], end: number, interval: number): number[] {
  const start = opening(paths);
  const first = Math.floor(start / interval) + 1;
  const ticks = Array.from(
    { length: Math.max(Math.ceil(end / interval) - first, 0) },
    (_, k) => (first + k) * interval,
  );
  return start < end ? [start, ...ticks.filter((time) => time > start && time < end), end] : [start];
}

/** Row s holds each asset's last log-price at or before time s. */
export function pricesAt(paths: readonly Path[], at: readonly number[]): DenseMatrix {
  const p = paths.length;
  const data = new Float64Array(at.length * p);
  for (const [j, { times, logPrices }] of paths.entries()) {
    for (let s = 0, k = 0; s < at.length; s++) {
      while (k + 1 < times.length && times[k + 1] <= at[s]) k++;
      data[s * p + j] = logPrices[k];
    }
  }
  return new DenseMatrix(at.length, p, data);
}

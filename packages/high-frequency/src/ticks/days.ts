// Trading days, found from the pauses in trading, so that no calendar or time zone is needed.
import type { TickSeries } from "@covarium/core";

/** One asset's trades on one day. It may have none. */
export interface Path {
  readonly times: Float64Array;
  readonly logPrices: Float64Array;
}

/** From the first trade of any asset to the last. */
export interface Span {
  start: number;
  end: number;
}

export interface Day extends Readonly<Span> {
  readonly paths: readonly Path[];
}

/** A pause in all assets is one in each, so the days are the assets' own runs of trades, merged. */
function spansOf(series: readonly TickSeries[], gap: number): Span[] {
  const runs: Span[] = [];
  for (const { times } of series) {
    for (let first = 0, k = 1; k <= times.length; k++) {
      if (k < times.length && times[k] - times[k - 1] < gap) continue;
      runs.push({ start: times[first], end: times[k - 1] });
      first = k;
    }
  }
  const spans: Span[] = [];
  for (const run of runs.sort((a, b) => a.start - b.start)) {
    const last = spans.at(-1);
    if (last && run.start - last.end < gap) last.end = Math.max(last.end, run.end);
    else spans.push(run);
  }
  return spans;
}

/** A day ends where no asset trades for `gap` seconds or more. One is held in memory at a time. */
export function* tradingDays(series: readonly TickSeries[], gap: number): Iterable<Day> {
  const cursors = new Int32Array(series.length);
  for (const { start, end } of spansOf(series, gap)) {
    const paths = series.map(({ times, prices }, j): Path => {
      const first = cursors[j];
      while (cursors[j] < times.length && times[cursors[j]] <= end) cursors[j]++;
      const path = { times: new Float64Array(cursors[j] - first), logPrices: new Float64Array(cursors[j] - first) };
      for (let k = 0; k < path.times.length; k++) {
        path.times[k] = times[first + k];
        path.logPrices[k] = Math.log(prices[first + k]);
      }
      return path;
    });
    yield { start, end, paths };
  }
}

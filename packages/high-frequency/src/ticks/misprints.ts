// A wrong price is not noise of the size that the corrections assume, and one can distort every entry.
import { listNames, type SolveContext, type TickSeries } from "@covarium/core";

/** A misprint leaves and comes back by more than this many typical moves, and by more than this share of the price. */
const TYPICAL_MOVES = 40;
const LEAST_SIZE = 0.02;

/** The trades whose price lies far from both of its neighbours, which agree with each other. */
function misprintsOf({ prices }: TickSeries): number[] {
  const move = (k: number): number => Math.log(prices[k] / prices[k - 1]);
  let [sum, count] = [0, 0];
  const suspects: number[] = [];
  for (let k = 1, last = 0; k < prices.length; k++) {
    const size = move(k);
    if (Math.abs(last) > LEAST_SIZE && Math.abs(last + size) < Math.abs(last) / 4) suspects.push(k - 1);
    if (size !== 0) [sum, count] = [sum + Math.log(Math.abs(size)), count + 1];
    last = size;
  }
  // The geometric mean, which the misprints themselves barely move.
  return suspects.filter((k) => Math.abs(move(k)) > TYPICAL_MOVES * Math.exp(sum / count));
}

/** Says where the first is and how many there are, or is empty if there are none. */
export function describeMisprints(series: readonly TickSeries[]): string {
  const found = series.flatMap((asset) => misprintsOf(asset).map((k) => ({ asset, k })));
  if (found.length === 0) return "";
  const [{ asset, k }] = found;
  const more = found.length > 1 ? `, and ${found.length - 1} more prices do the like` : "";
  return `The price of ${listNames([asset.symbol])} goes from ${asset.prices[k - 1]} to ${asset.prices[k]} and straight back, at its trade ${k + 1}${more}.`;
}

export function warnOfMisprints(series: readonly TickSeries[], { warn }: Pick<SolveContext, "warn">): void {
  const found = describeMisprints(series);
  if (found) warn("misprint", `${found} A wrong price can distort every entry, so remove it if it is one.`);
}

// Most pairs have no link, so their statistics show whether the tests' assumptions hold (Devlin and Roeder 1999; Efron 2004).

import { type Backend, createRandom } from "@covarium/core";
import { upperMedian } from "@covarium/core/internal";
import type { Evidence } from "../evidence/evidence.js";
import { type Neighborhood, pairStatistic } from "./pair.js";

const [FEWEST_PAIRS, MOST_PAIRS] = [100, 1000];
/** The median size of a standard normal value, and the relative standard error of its estimate times √count. */
const [MEDIAN, ERROR] = [0.6745, 1.166];

function somePairs(p: number): number[][] {
  if (p * (p - 1) <= 2 * MOST_PAIRS)
    return [...Array(p).keys()].flatMap((i) => Array.from({ length: i }, (_, j) => [i, j]));
  const { integer } = createRandom(0, "empirical-null");
  return Array.from({ length: MOST_PAIRS }, () => {
    const i = integer(p);
    return [i, (i + 1 + integer(p - 1)) % p];
  });
}

/** The variance of the statistics of pairs that did not choose each other. It is 1 unless it is clearly more. */
export function inflationOf(evidence: Evidence, neighborhoods: readonly Neighborhood[], backend: Backend): number {
  const chose = (i: number, j: number): boolean => neighborhoods[i].neighbors.includes(j);
  const pairs = somePairs(neighborhoods.length).filter(([i, j]) => !(chose(i, j) && chose(j, i)));
  if (pairs.length < FEWEST_PAIRS) return 1;
  const sizes = pairs.map(([i, j]) => {
    const { r, freedom } = pairStatistic(evidence, neighborhoods, [i, j], backend);
    return Math.atanh(Math.min(Math.abs(r), 0.999)) * Math.sqrt(Math.max(freedom - 1, 0));
  });
  const deviation = upperMedian(sizes) / MEDIAN;
  return deviation > 1 + (3 * ERROR) / Math.sqrt(pairs.length) ? deviation ** 2 : 1;
}

// Simulated data for the samples in the docs.
import { createRandom } from "@covarium/core";

const random = createRandom(1, "samples");

/** Rows with one common factor. */
export const draw = (n, p) =>
  Array.from({ length: n }, () => {
    const common = random.normal();
    return Array.from({ length: p }, () => 0.6 * common + random.normal());
  });

export const names = (p) => Array.from({ length: p }, (_, j) => `x${j + 1}`);
export const returns = draw(400, 8).map((row) => row.map((value) => value / 100));

export function pricesOf(rows) {
  let last = rows[0].map(() => 100);
  return rows.map((row) => {
    last = last.map((price, j) => price * Math.exp(row[j]));
    return last;
  });
}

export const ticks = [0, 1].map((j) => ({
  symbol: "AB"[j],
  times: Array.from({ length: 3000 }, (_, i) => 34_200 + 7 * i + 3 * j),
  prices: pricesOf(draw(3000, 1).map(([value]) => [value / 2000])).flat(),
}));

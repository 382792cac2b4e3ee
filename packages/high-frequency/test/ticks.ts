// Ticks for tests, and the formulas as their papers write them.
import { createRandom } from "@covarium/core";
import { Matrix } from "ml-matrix";

export const DAY = 86_400;
export const ticksOf = (...series) => ({
  kind: "ticks",
  series: series.map(([times, logPrices], j) => ({
    symbol: String.fromCharCode(65 + j),
    times,
    prices: logPrices.map((value) => Math.exp(value)),
  })),
});

/** Each matrix of log-prices is a day on which all assets trade every second. */
export const synchronous = (...days) =>
  ticksOf(
    ...Array.from({ length: days[0].columns }, (_, j) => [
      days.flatMap((day, d) => day.getColumn(j).map((_value, s) => d * DAY + s)),
      days.flatMap((day) => day.getColumn(j)),
    ]),
  );

/** n + 1 log-prices with these returns. */
export function cumulate(returns) {
  const rows = [returns[0].map(() => 0)];
  for (const row of returns) rows.push(row.map((value, j) => value + rows.at(-1)[j]));
  return new Matrix(rows);
}

export function gaussian(n, p, seed = 1) {
  const random = createRandom(seed, "returns", n, p);
  return Array.from({ length: n }, () => Array.from({ length: p }, (_, j) => 0.01 * (1 + j / p) * random.normal()));
}

export const walk = (n, p, seed) => cumulate(gaussian(n, p, seed));
export const relative = (a, b) => Matrix.sub(a, b).norm() / new Matrix(b).norm();
export const sum = (matrices) => matrices.reduce((a, b) => Matrix.add(a, b));
export const outer = (rows) => new Matrix(rows).transpose().mmul(new Matrix(rows));

const lagged = (y, lag) =>
  Array.from({ length: y.rows - lag }, (_, s) => y.getRow(s + lag).map((value, j) => value - y.get(s, j)));

export function twoScale(y, adjustment = "small-sample", b = 1) {
  const n = y.rows - 1;
  const k = Math.round(b * n ** (2 / 3));
  const nbar = (n - k + 1) / k;
  const noise = adjustment === "thesis" ? (n - 2 * k + 2) / (k * n) : nbar / n;
  const plain = Matrix.sub(outer(lagged(y, k)).div(k), outer(lagged(y, 1)).mul(noise));
  return adjustment === "small-sample" ? plain.mul(n / ((k - 1) * nbar)) : plain;
}

export function preAveraged(y, theta = 1) {
  const [n, returns] = [y.rows - 1, lagged(y, 1)];
  const k = Math.floor(theta * Math.sqrt(n));
  const g = Array.from({ length: k + 1 }, (_, h) => Math.min(h / k, 1 - h / k));
  const a = g.slice(1).reduce((total, value, h) => total + (value - g[h]) ** 2, 0);
  const c = g.reduce((total, value) => total + value ** 2, 0);
  const z = Array.from({ length: n - k + 2 }, (_, i) =>
    returns[0].map((_value, j) => g.slice(1, k).reduce((total, weight, h) => total + weight * returns[i + h][j], 0)),
  );
  return Matrix.sub(outer(z).mul(n / (n - k + 2)), outer(returns).mul(a / 2)).div(c - a / 2);
}

/**
 * Days of 23,400 seconds with a daily deviation of 2% and correlations of 0.5. Asset j trades at random, every 2 + j
 * seconds on average, with noise. Prices leap overnight, and by `jump` at noon. The truth is that of the steps alone.
 */
export function market({ days, p = 3, noise = 5e-4, jump = Array(p).fill(0), seed = 1 }) {
  const random = createRandom(seed, "market");
  const deviation = 0.02 / Math.sqrt(23_400);
  const series = Array.from({ length: p }, () => [[], []]);
  const levels = new Float64Array(p);
  for (let second = 0; second < days * 23_400; second++) {
    const [day, clock, common] = [Math.floor(second / 23_400), second % 23_400, random.normal()];
    for (let j = 0; j < p; j++) {
      levels[j] += deviation * Math.SQRT1_2 * (common + random.normal());
      levels[j] += clock === 0 ? 0.3 : clock === 9000 ? jump[j] : 0;
      if (random.uniform() * (2 + j) >= 1) continue;
      series[j][0].push(day * DAY + clock + random.uniform());
      series[j][1].push(levels[j] + noise * random.normal());
    }
  }
  return {
    ticks: ticksOf(...series),
    truth: Matrix.eye(p)
      .add(1)
      .mul((days * 0.02 ** 2) / 2),
  };
}

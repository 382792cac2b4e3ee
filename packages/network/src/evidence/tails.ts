// Heavy tails come in two kinds. Whole rows can be large, as in a crash or a multivariate t, which adds to the variance of
// every correlation. Single columns can have long tails, and then two large values in one row look like a link.

import { type Backend, type Dense, listNames } from "@covarium/core";
import { dot, loadNormal, midranks, rankingOf, selectRows, sum } from "@covarium/core/internal";
import type { Context } from "./accept.js";
import { eachRow, mapRows, shapeOf, standardized, unit } from "./columns.js";
import { isOrdinal } from "./kinds.js";

/** Φ⁻¹(rank/(n + 1)) in the columns that are `chosen`. */
export async function normalScores(columns: Dense, chosen: (j: number) => boolean): Promise<Dense> {
  const { quantile } = await loadNormal();
  const known = new Map<number, number>();
  const scoreOf = (share: number): number =>
    known.get(share) ?? (known.set(share, quantile(share)).get(share) as number);
  return mapRows(columns, (column, j) => {
    if (!chosen(j)) return column;
    const { ranks, total } = midranks(rankingOf(column), undefined);
    return column.map((value, t) => (Number.isNaN(value) ? value : scoreOf((ranks[t] + 0.5) / (total + 1))));
  });
}

/**
 * The continuous columns whose tails are too long for the t test. Normal data pass the lower bar, on Jarque and Bera's
 * statistic, in about one column in 200. If a good many columns pass it, all are taken to be alike.
 */
function longTailed(columns: Dense): boolean[] {
  const sizes = eachRow(columns).map((column) => {
    if (isOrdinal(column)) return undefined;
    const { count, skewness, kurtosis } = shapeOf(column);
    const material = Math.abs(skewness) > 0.5 || kurtosis > 1;
    return material ? (count / 6) * (skewness ** 2 + Math.max(kurtosis, 0) ** 2 / 4) : 0;
  });
  const continuous = sizes.filter((size) => size !== undefined);
  const many = continuous.filter((size) => size > 16).length > 1 + continuous.length / 10;
  return sizes.map((size) => size !== undefined && (many || size > 200));
}

interface RowSizes {
  /** For each row, its mean square. They have the mean 1. */
  readonly sizes: Float64Array;
  /** The degrees of freedom of the chi-square that they would follow in normal data. */
  readonly freedom: number;
  /** The factor by which their spread raises the variance of a correlation, and whether that is beyond chance. */
  readonly inflation: number;
  readonly heavy: boolean;
}

const MOST_VARIABLES = 1000;

/** In a long table by Mahalanobis distance, as in Mardia's kurtosis. In a wide one that is the same for every row. */
export function rowSizes(columns: Dense, backend: Backend): RowSizes {
  const step = Math.ceil(columns.rows / MOST_VARIABLES);
  const some = selectRows(
    columns,
    [...Array(columns.rows).keys()].filter((j) => j % step === 0),
  );
  const { rows: p, columns: n } = some;
  const z = mapRows(some, unit);
  const gram = backend.gram(z, { of: p < n ? "rows" : "columns" });
  const whole = !some.data.some(Number.isNaN);
  const factor = whole && n >= 5 * p ? backend.cholesky(gram, 1e-9) : undefined;
  const pulls = factor ? backend.choleskySolve(factor, z).data : z.data;
  const [squares, counts] = [new Float64Array(n), new Float64Array(n)];
  for (let k = 0; k < pulls.length; k++) {
    squares[k % n] += pulls[k] * z.data[k];
    if (!Number.isNaN(some.data[k])) counts[k % n]++;
  }
  const means = squares.map((square, t) => square / counts[t] || 0);
  const mean = sum(means) / n;
  const sizes = means.map((value) => value / mean);
  // Of the correlations' sum of squares, the products of each row with itself make the part that is chance.
  const trace = Math.max((dot(gram.data, gram.data) - dot(squares, squares)) * (n / (n - 1)), p);
  const spread = factor ? (2 * (n - 1 - p)) / (p * (n + 1)) : (2 * (trace - p)) / (p * p) + (2 * n) / sum(counts);
  const variance = dot(sizes, sizes) / n - 1;
  const inflation = (1 + variance) / (1 + spread);
  const heavy = inflation > 1.03 && variance > spread * (1 + 4 * Math.sqrt((2 + 6 * spread) / n));
  return { sizes, freedom: 2 / spread, inflation, heavy };
}

const [ROUNDS, T_FREEDOM] = [6, 4];

/**
 * Divides each row by its likely scale under a multivariate t, which leaves the partial correlations of an elliptical law
 * as they are. Its degrees of freedom are fixed, since the weights depend little on them. `efficiency` is that of the
 * t's maximum likelihood, beside normal rows (Tyler 1983).
 */
function withEvenRows(columns: Dense, backend: Backend): Tamed {
  let efficiency = 1;
  let weights: Float64Array = new Float64Array(columns.columns).fill(1);
  const weighed = (): Dense =>
    mapRows(columns, (column) => standardized(column, weights).map((value, t) => value * Math.sqrt(weights[t])));
  for (let round = 0; round < ROUNDS; round++) {
    const { sizes, freedom } = rowSizes(weighed(), backend);
    const next = weights.map((weight, t) => (T_FREEDOM + freedom) / (T_FREEDOM + (freedom * sizes[t]) / weight));
    efficiency = (T_FREEDOM + freedom) / (T_FREEDOM + freedom + 2);
    const mean = sum(next) / next.length;
    weights = next.map((weight) => weight / mean);
  }
  return { columns: weighed(), efficiency };
}

/** Whether the typical column reaches much further on one side of its median, by its deciles. */
function isSkewed(columns: Dense): boolean {
  const skews = eachRow(columns).map((column) => {
    const sorted = column.filter((value) => !Number.isNaN(value)).sort();
    const [low, middle, high] = [0.1, 0.5, 0.9].map((share) => sorted[Math.floor(share * sorted.length)]);
    return Math.abs(high + low - 2 * middle) / (high - low) || 0;
  });
  return sum(skews) / skews.length > 0.1 + 1.5 / Math.sqrt(columns.columns);
}

export interface Tamed {
  readonly columns: Dense;
  /** The share of their number that the rows are worth. */
  readonly efficiency: number;
}

/** The columns as they are, unless they have heavy tails of either kind. */
export async function tamed(given: Dense, variables: readonly string[], { backend, note }: Context): Promise<Tamed> {
  let result: Tamed = { columns: given, efficiency: 1 };
  const sizesOf = (columns: Dense): RowSizes =>
    rowSizes(
      mapRows(columns, (column) => standardized(column)),
      backend,
    );
  // Skewed columns make some rows large too, so the rows are judged by their normal scores.
  const scores = sizesOf(given).heavy ? await normalScores(given, () => true) : undefined;
  const say = (subject: string): void =>
    note(
      "normal-scores",
      `For their long tails, the values of ${subject} were replaced by the normal scores of their ranks.`,
    );
  if (scores && sizesOf(scores).heavy) {
    const skewed = isSkewed(given);
    result = withEvenRows(skewed ? scores : given, backend);
    note("heavy-tails", "The tails are heavy, so large rows were weighed down, as under a multivariate t.");
    if (skewed) {
      say("the variables");
      return result;
    }
  }
  const chosen = longTailed(result.columns);
  const names = variables.filter((_, j) => chosen[j]);
  if (names.length === 0) return result;
  say(names.length === variables.length ? "the variables" : listNames(names));
  return { ...result, columns: await normalScores(result.columns, (j) => chosen[j]) };
}

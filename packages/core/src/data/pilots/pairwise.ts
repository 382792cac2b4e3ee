// Each covariance from the rows that have both of its variables, about their means there, as in R and pandas.
import type { Backend, Dense } from "@covarium/linalg";
import { DenseMatrix } from "../../matrix/dense.js";
import { type Centring, type FirstEstimate, weighRows } from "./sample.js";

/** The mean of what each column holds, or 0 if it holds nothing. It is summed about the column's first value. */
export function observedMeans({ rows: n, columns: p, data }: Dense, weights: Float64Array | undefined): Float64Array {
  const [origins, sums, counts] = [new Float64Array(p).fill(Number.NaN), new Float64Array(p), new Float64Array(p)];
  for (let i = 0; i < n; i++) {
    const weight = weights ? weights[i] : 1;
    for (let j = 0; j < p; j++) {
      const value = data[i * p + j];
      if (Number.isNaN(value)) continue;
      if (Number.isNaN(origins[j])) origins[j] = value;
      sums[j] += weight * (value - origins[j]);
      counts[j] += weight;
    }
  }
  return origins.map((origin, j) => (counts[j] > 0 ? origin + sums[j] / counts[j] : 0));
}

export interface PairwisePilot extends FirstEstimate {
  readonly location: Float64Array;
  /** The harmonic mean of the rows that the other pairs share, which is the number that gives their mean squared error. */
  readonly shared: number;
  /** Of the pairs i < j that share too few rows to have a covariance, and were given 0: their number, and the first few. */
  readonly apart: { readonly count: number; readonly pairs: readonly (readonly [number, number])[] };
}

const PAIRS_NAMED = 3;

/** Three products of matrices. The result may be indefinite. */
export function pairwisePilot(
  rows: Dense,
  weights: Float64Array | undefined,
  { center, ddof }: Centring,
  backend: Backend,
): PairwisePilot {
  const { columns: p, data } = rows;
  const location = center ? observedMeans(rows, weights) : new Float64Array(p);
  const [centred, ones] = [new Float64Array(data.length), new Float64Array(data.length)];
  for (let start = 0; start < data.length; start += p)
    for (let j = 0, k = start; j < p; j++, k++) {
      if (Number.isNaN(data[k])) continue;
      centred[k] = data[k] - location[j];
      ones[k] = 1;
    }
  const [values, present] = [centred, ones].map((data) => weighRows({ rows: rows.rows, columns: p, data }, weights));
  const [products, counts] = [backend.gram(values).data, backend.gram(present).data];
  const sums = center ? backend.multiply(values, present, { a: true }).data : undefined;
  const squaredWeights = weights ? backend.gram(weighRows(present, weights)).data : counts;
  const apart = { count: 0, pairs: [] as [number, number][] };
  let [pairs, reciprocals] = [0, 0];
  const matrix = DenseMatrix.symmetric(p, (i, j) => {
    const k = i * p + j;
    const effective = counts[k] ** 2 / squaredWeights[k];
    if (effective > (center || ddof ? 1 + 1e-9 : 0)) {
      if (i < j || p === 1) [pairs, reciprocals] = [pairs + 1, reciprocals + 1 / effective];
      return (
        (products[k] - (sums ? (sums[k] * sums[j * p + i]) / counts[k] : 0)) / (counts[k] * (1 - ddof / effective))
      );
    }
    if (i < j && apart.count++ < PAIRS_NAMED) apart.pairs.push([i, j]);
    return 0;
  });
  return { matrix, location, apart, shared: pairs / reciprocals || 2 };
}

// The covariance that follows when each variable is regressed on the few earlier ones that are most like it.
import type { DenseMatrix } from "@covarium/core";

/** No regression leaves less than this share of a variance, which keeps the result positive definite to rounding. */
export const LEAST_RESIDUAL = 1e-11;

/** Each next variable is the one least correlated with any before it (Guinness 2018; Kang and Katzfuss 2023). */
export function maximinOrder({ rows: p, data }: DenseMatrix, first: number): Int32Array {
  const [order, nearest] = [new Int32Array(p), new Float64Array(p)];
  for (let place = 0, j = first; place < p; place++) {
    order[place] = j;
    nearest[j] = Number.POSITIVE_INFINITY;
    const row = j * p;
    for (let k = 0; k < p; k++) {
      nearest[k] = Math.max(nearest[k], Math.abs(data[row + k]));
      if (nearest[k] < nearest[j]) j = k;
    }
  }
  return order;
}

/** Fills `places` with those before `place` whose correlations with it are the largest in size, and returns their number. */
function findNeighbors({ rows: p, data }: DenseMatrix, order: Int32Array, place: number, places: Int32Array): number {
  const [row, most, sizes] = [order[place] * p, places.length, new Float64Array(places.length)];
  let count = 0;
  for (let other = 0; other < place && most > 0; other++) {
    const size = Math.abs(data[row + order[other]]);
    if (count === most && size <= sizes[most - 1]) continue;
    let k = count < most ? count++ : most - 1;
    for (; k > 0 && sizes[k - 1] < size; k--) {
      sizes[k] = sizes[k - 1];
      places[k] = places[k - 1];
    }
    sizes[k] = size;
    places[k] = other;
  }
  return count;
}

/** Regresses the last of `members` on the others, by a Cholesky factor in `l`. Returns the residual variance. */
function regress({ rows: p, data }: DenseMatrix, members: Int32Array, l: Float64Array, slopes: Float64Array): number {
  const [m, k] = [members.length, members.length - 1];
  for (let a = 0; a < m; a++) {
    for (let b = 0; b <= a; b++) {
      let value = data[members[a] * p + members[b]];
      for (let c = 0; c < b; c++) value -= l[a * m + c] * l[b * m + c];
      // A neighbour that the earlier ones determine is passed over.
      if (b < a) l[a * m + b] = value / l[b * m + b];
      else l[a * m + a] = value > LEAST_RESIDUAL ? Math.sqrt(value) : a < k ? Number.POSITIVE_INFINITY : 0;
    }
  }
  for (let a = k - 1; a >= 0; a--) {
    let value = l[k * m + a];
    for (let b = a + 1; b < k; b++) value -= l[b * m + a] * slopes[b];
    slopes[a] = value / l[a * m + a];
  }
  return l[k * m + k] ** 2;
}

/**
 * Adds the covariance of one order to `total`. Each residual variance is that of a new row, which for k slopes from n rows
 * is n(n − 2)/((n − k − 1)(n − k − 2)) times that in the sample. `work` is p x p. O(p²k).
 */
export function addCovariance(
  correlations: DenseMatrix,
  order: Int32Array,
  { neighbors, n }: { readonly neighbors: number; readonly n: number },
  total: Float64Array,
  work: Float64Array,
): void {
  const p = order.length;
  const [places, members] = [new Int32Array(neighbors), new Int32Array(neighbors + 1)];
  const [factor, slopes] = [new Float64Array((neighbors + 1) ** 2), new Float64Array(neighbors)];
  for (let i = 0; i < p; i++) {
    const k = findNeighbors(correlations, order, i, places);
    for (let a = 0; a <= k; a++) members[a] = order[a < k ? places[a] : i];
    const inflation = k > 0 ? (n * (n - 2)) / ((n - k - 1) * (n - k - 2)) : 1;
    let variance = inflation * regress(correlations, members.subarray(0, k + 1), factor, slopes);
    const row = i * p;
    work.fill(0, row, row + i);
    for (let a = 0; a < k; a++) {
      const slope = slopes[a];
      const from = places[a] * p;
      for (let b = 0; b < i; b++) work[row + b] += slope * work[from + b];
    }
    for (let a = 0; a < k; a++) variance += slopes[a] * work[row + places[a]];
    for (let b = 0; b < i; b++) work[b * p + i] = work[row + b];
    work[row + i] = variance;
  }
  for (let i = 0; i < p; i++) for (let b = 0; b < p; b++) total[order[i] * p + order[b]] += work[i * p + b];
}

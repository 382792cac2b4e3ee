// Rajaratnam and Salzman's (2013) best permutation: the order with the least sum of squared innovation variances.
import type { Dense } from "@covarium/core";

/** The exact search visits 2^p sets of predecessors. */
const EXACT_UP_TO = 14;
/** Variances this close differ only by rounding, and the tie goes to the earlier column. */
const TIE = 1e-9;

/** The covariance of the variables in `rest` once `pivot` is known, in place in the upper triangle. */
function condition(c: Float64Array, p: number, pivot: number, rest: readonly number[]): void {
  const column = rest.map((i) => c[Math.min(i, pivot) * p + Math.max(i, pivot)]);
  for (const [a, i] of rest.entries()) {
    const slope = column[a] / c[pivot * p + pivot];
    for (let b = a; b < rest.length; b++) c[i * p + rest[b]] -= slope * column[b];
  }
}

/** The order of a Cholesky factorisation that always pivots on the least or the largest diagonal entry. O(p³). */
export function pivotOrder({ rows: p, data }: Dense, pivots: "least" | "largest"): Int32Array {
  const sign = pivots === "least" ? 1 : -1;
  const c = data.slice();
  const rest = [...Array(p).keys()];
  return Int32Array.from({ length: p }, () => {
    const least = rest.reduce((low, j) => Math.min(low, sign * c[j * p + j]), Number.POSITIVE_INFINITY);
    const [pivot] = rest.splice(
      rest.findIndex((j) => sign * c[j * p + j] <= least + TIE * Math.abs(least)),
      1,
    );
    condition(c, p, pivot, rest);
    return pivot;
  });
}

/** Dynamic programming over sets, since an innovation variance depends only on the set of predecessors. */
function exactOrder({ rows: p, data }: Dense): Int32Array {
  const all = [...Array(p).keys()];
  const variances = new Float64Array(p << p);
  const visit = (set: number, c: Float64Array, from: number): void => {
    const rest = all.filter((j) => !(set & (1 << j)));
    for (const j of rest) {
      variances[set * p + j] = c[j * p + j];
      if (j < from) continue;
      const next = c.slice();
      condition(
        next,
        p,
        j,
        rest.filter((i) => i !== j),
      );
      visit(set | (1 << j), next, j + 1);
    }
  };
  visit(0, data, 0);

  const cost = new Float64Array(1 << p);
  const following = new Int32Array(1 << p);
  for (let set = cost.length - 2; set >= 0; set--) {
    cost[set] = Number.POSITIVE_INFINITY;
    for (const j of all) {
      const total = set & (1 << j) ? cost[set] : variances[set * p + j] ** 2 + cost[set | (1 << j)];
      if (total < cost[set] * (1 - TIE)) [cost[set], following[set]] = [total, j];
    }
  }
  let placed = 0;
  return Int32Array.from(all, () => {
    const j = following[placed];
    placed |= 1 << j;
    return j;
  });
}

/** For a positive definite matrix: exact up to 14 variables, and beyond that greedy, which no swap of neighbours improves. */
export function bestPermutation(s: Dense): Int32Array {
  return s.rows <= EXACT_UP_TO ? exactOrder(s) : pivotOrder(s, "least");
}

// The objectives and optimality conditions of this package, from their definitions and the returned matrix alone.
import { fit } from "@covarium/core";
import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { gaussian, ml, symmetrized, table } from "../../../test/support/matrices.js";

export const solve = (method, s, options, run?) =>
  fit(method, { kind: "covariance", matrix: s }, { standardize: false, ...options }, run);

export const refusal = (attempt) =>
  attempt.then(
    () => undefined,
    (error) => error,
  );

export const sum = (values) => values.reduce((total, value) => total + value, 0);

export const reordered = (a, order) => ml(table(order.length, order.length, (i, j) => a.get(order[i], order[j])));

/** The lower triangular L with LᵀL = Ω. What is only the rounding of this factorisation is set to zero. */
export function factorOf(precision) {
  const p = precision.rows;
  const backward = Array.from({ length: p }, (_, j) => p - 1 - j);
  const lower = new CholeskyDecomposition(symmetrized(reordered(precision, backward))).lowerTriangularMatrix;
  const l = reordered(lower, backward).transpose();
  return ml(table(p, p, (j, k) => (Math.abs(l.get(j, k)) < 1e-11 * l.get(j, j) ? 0 : l.get(j, k))));
}

export const likelihood = (l, s) => l.mmul(s).mmul(l.transpose()).trace() - 2 * sum(l.diag().map(Math.log));

const penaltyOf = (x, level, gamma = Number.POSITIVE_INFINITY) =>
  Math.abs(x) >= gamma * level ? (gamma * level * level) / 2 : level * Math.abs(x) - (x * x) / (2 * gamma);

export const objectiveOf = (l, s, lambda, gamma?) =>
  likelihood(l, s) + sum(table(l.rows, l.rows, (j, k) => (k < j ? penaltyOf(l.get(j, k), lambda, gamma) : 0)).flat());

/** The largest violation of the conditions on G = 2LS, for the level `levelOf(j, k)`. */
export function violationOf(l, s, levelOf, gamma = Number.POSITIVE_INFINITY) {
  const g = l.mmul(s).mul(2);
  const violations = table(l.rows, l.rows, (j, k) => {
    const x = l.get(j, k);
    if (k >= j) return k === j ? Math.abs(g.get(j, j) - 2 / x) : 0;
    if (x === 0) return Math.abs(g.get(j, k)) - levelOf(j, k);
    return Math.abs(g.get(j, k) + Math.sign(x) * Math.max(0, levelOf(j, k) - Math.abs(x) / gamma));
  });
  return new Matrix(violations).max();
}

/** No L has a lower objective. `reach(g)` is the dual norm of the penalty, for the entries of g before the diagonal. */
export function lowerBound(l, s, lambda, reach) {
  const rows = l.mmul(s).to2DArray();
  return sum(
    rows.map((g, j) => {
      const q = sum(g.map((value, k) => value * l.get(j, k)));
      const t = Math.min(q ** -0.5, lambda / (2 * reach(g.slice(0, j))));
      return 2 + 2 * Math.log(t * g[j]) - t * t * q;
    }),
  );
}

/** Every third column is the sum of the two before it, but for some noise. */
export const collinear = (n, p, noise, seed) =>
  gaussian(n, p, seed).map((row) => row.map((x, j) => (j % 3 === 2 ? row[j - 1] + row[j - 2] + noise * x : x)));

// Vectors, and the positive definite matrices of an estimate.
import { type Backend, type Dense, DenseMatrix, type Estimate, NumericalError } from "@covarium/core";
import { createSession, requireMemory } from "@covarium/core/internal";

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let k = 0; k < a.length; k++) total += a[k] * b[k];
  return total;
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let k = 0; k < values.length; k++) total += values[k];
  return total;
}

export const largestSize = (values: Float64Array): number => values.reduce((top, x) => Math.max(top, Math.abs(x)), 0);

export const rowOf = ({ columns, data }: Dense, i: number): Float64Array =>
  data.subarray(i * columns, (i + 1) * columns);

export const times = (matrix: Dense, x: Float64Array): Float64Array =>
  Float64Array.from({ length: matrix.rows }, (_, i) => dot(rowOf(matrix, i), x));

export function notPositiveDefinite(): NumericalError {
  const problem = "The estimate is not positive definite, which this analysis needs.";
  return new NumericalError("not-positive-definite", problem, 'Use `repair: "fspd"`, or a positive definite method.');
}

/** An estimate can be sparse and far larger than anything here can take, since all of it works on dense matrices. */
export function requireDense(order: number): void {
  requireMemory(createSession({}), 4, order, "This analysis needs a dense matrix, so use fewer variables.");
}

/** A dense copy of one of the matrices of a positive definite estimate. */
export function definiteMatrix(estimate: Estimate<unknown>, kind: "covariance" | "precision"): DenseMatrix {
  if (!estimate.diagnostics.positiveDefinite) throw notPositiveDefinite();
  requireDense(estimate.variables.length);
  const matrix = estimate[kind];
  return DenseMatrix.symmetric(matrix.rows, (i, j) => matrix.get(i, j));
}

/** The map from b to (matrix + shift·I)⁻¹b. */
export function solverOf(matrix: Dense, backend: Backend, shift = 0): (b: Float64Array) => Float64Array {
  const factor = backend.cholesky(matrix, shift);
  if (!factor) throw notPositiveDefinite();
  return (data) => backend.choleskySolve(factor, { rows: data.length, columns: 1, data }).data;
}

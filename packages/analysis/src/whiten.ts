// Rows times Σ^(−1/2), the symmetric root.
import { type Backend, DenseMatrix, type Spectrum } from "@covarium/core";
import {
  dot,
  type Gaussian,
  notPositiveDefinite,
  rowOf,
  type Structured,
  selectRows,
  sum,
  transposed,
} from "@covarium/core/internal";
import { range } from "./rows.js";
import { shiftedSolver } from "./structured.js";

/** Below this share of the largest, an eigenvalue has lost digits that matter. */
const INEXACT = 1e-6;

/**
 * The symmetric root of Ω = UᵀU = VΛVᵀ, as V·Lᵀ·U with L = UVΛ^(−1/2). Variables in unlike units cost the small
 * eigenvalues all their digits. This form whitens exactly all the same, as long as L is kept orthogonal.
 */
function symmetricRoot(precision: DenseMatrix, backend: Backend): DenseMatrix {
  const factor = backend.cholesky(precision);
  if (!factor) throw notPositiveDefinite();
  const { values, vectors } = backend.eigen(precision);
  const order = range(values.length).sort((a, b) => values[b] - values[a]);
  const right = selectRows(vectors, order);
  const left = backend.multiply(right, factor, { b: true });
  for (const [k, place] of order.entries()) {
    const row = rowOf(left, k);
    for (let step = 0; step < 2 * k && values[place] < INEXACT * values[order[0]]; step++) {
      const other = rowOf(left, step % k);
      const overlap = dot(row, other);
      for (let j = 0; j < row.length; j++) row[j] -= overlap * other[j];
    }
    const length = Math.sqrt(dot(row, row));
    for (let j = 0; j < row.length; j++) row[j] /= length;
  }
  return DenseMatrix.wrap(backend.multiply(right, backend.multiply(left, factor), { a: true }));
}

/** Jacobi's sc(u, k′) = −i·sn(iu, k), by Gauss's transformation, which squares the modulus k at each step. */
function sc(u: number, k: number): number {
  const next = (k / (1 + Math.sqrt(1 - k * k))) ** 2;
  if (next === 0) return Math.sinh(u);
  const inner = sc(u / (1 + next), next);
  return ((1 + next) * inner) / (1 - next * inner * inner);
}

/** The relative error of the quadrature is about e to minus this. */
const DIGITS = 28;

/**
 * Σ weight/(λ + shift) ≈ λ^(−1/2) on [least, most]: the midpoint rule for (2/π)∫dt/(λ + t²), with t = √least·sc(u).
 * Its nodes grow in number as log(most/least) (Hale, Higham and Trefethen 2008, method 3).
 */
function quadrature(least: number, most: number): { shift: number; weight: number }[] {
  const k = Math.sqrt(least / most);
  let [mean, geometric] = [1, k];
  for (let step = 0; step < 16; step++) [mean, geometric] = [(mean + geometric) / 2, Math.sqrt(mean * geometric)];
  const period = Math.PI / (2 * mean);
  const count = Math.ceil((DIGITS * period) / Math.PI ** 2);
  return range(count).map((node) => {
    const square = sc(((node + 0.5) * period) / count, k) ** 2;
    const slope = Math.sqrt(least * (1 + square) * (1 + k * k * square));
    return { shift: least * square, weight: (2 * period * slope) / (Math.PI * count) };
  });
}

/** Each node is one solve in the estimate's own storage. */
function byQuadrature(shape: Structured, spectrum: Spectrum, deviations: DenseMatrix, backend: Backend): DenseMatrix {
  const { operator, matrix } = shape;
  // The least eigenvalue of a sparse matrix in unlike units may be rounding, but the traces are always bounds.
  const [least, most] =
    matrix.weights.length > 0
      ? [spectrum.smallestEigenvalue, spectrum.largestEigenvalue]
      : [1 / sum(operator.inverse().diagonal()), sum(operator.diagonal())];
  const columns = transposed(deviations);
  const total = new DenseMatrix(columns.rows, columns.columns);
  for (const { shift, weight } of quadrature(least / 2, 2 * most)) {
    const { data } = shiftedSolver(shape, shift, backend)(columns);
    for (let k = 0; k < data.length; k++) total.data[k] += weight * data[k];
  }
  return transposed(total);
}

export function whiten(shape: Gaussian, spectrum: Spectrum, deviations: DenseMatrix, backend: Backend): DenseMatrix {
  if ("operator" in shape) return byQuadrature(shape, spectrum, deviations, backend);
  return DenseMatrix.wrap(backend.multiply(deviations, symmetricRoot(shape.precision, backend), { b: true }));
}

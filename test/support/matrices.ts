// Test data and reference arithmetic that owe nothing to the code under test.
import { EigenvalueDecomposition, Matrix, QrDecomposition } from "ml-matrix";

/** Standard normal draws from the Park-Miller generator. */
export function normals(seed) {
  let state = ((seed * 7919 + 104729) % 2147483646) + 1;
  const uniform = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

export const table = (rows, columns, entry) =>
  Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => entry(i, j)));

export const gaussian = (rows, columns, seed = 1) => table(rows, columns, normals(seed));

/** Moving sums of `width` normals: unit variances, and covariance max(1 − |i − j|/width, 0). */
export const banded = (n, p, width, seed = 1) =>
  gaussian(n, p + width - 1, seed).map((row) =>
    Array.from({ length: p }, (_, j) => row.slice(j, j + width).reduce((a, b) => a + b) / Math.sqrt(width)),
  );

/** An ml-matrix from rows, another ml-matrix or flat storage. */
export function ml(a) {
  if (Array.isArray(a)) return new Matrix(a);
  return a.to2DArray ? new Matrix(a.to2DArray()) : Matrix.from1DArray(a.rows, a.columns, a.data);
}

export const flat = (a) => ({ rows: ml(a).rows, columns: ml(a).columns, data: Float64Array.from(ml(a).to1DArray()) });

export const maxAbs = (a) =>
  ml(a)
    .to1DArray()
    .reduce((largest, x) => Math.max(largest, Math.abs(x)), 0);

export const distance = (a, b) => maxAbs(ml(a).sub(ml(b)));

export const symmetrized = (a) => ml(a).add(ml(a).transpose()).div(2);

export const eigenvaluesOf = (a) => new EigenvalueDecomposition(ml(a), { assumeSymmetric: true }).realEigenvalues;

/** The matrix with the eigenvectors of `a` and its eigenvalues mapped. */
export function mapSpectrum(a, map) {
  const { realEigenvalues, eigenvectorMatrix: q } = new EigenvalueDecomposition(ml(a), { assumeSymmetric: true });
  return symmetrized(q.clone().mulRowVector(realEigenvalues.map(map)).mmul(q.transpose()));
}

export function withSpectrum(values, seed = 1) {
  const q = new QrDecomposition(gaussian(values.length, values.length, seed)).orthogonalMatrix;
  return symmetrized(q.clone().mulRowVector(values).mmul(q.transpose()));
}

export function covarianceOf(rows, ddof = 0) {
  const centred = ml(rows).center("column");
  return symmetrized(centred.transpose().mmul(centred)).div(centred.rows - ddof);
}

export function correlationOf(rows) {
  const s = covarianceOf(rows);
  return ml(table(s.rows, s.rows, (i, j) => (i === j ? 1 : s.get(i, j) / Math.sqrt(s.get(i, i) * s.get(j, j)))));
}

export const soft = (x, level) => (Math.abs(x) > level ? x - Math.sign(x) * level : 0);

// Matrices given by a few eigenpairs and one eigenvalue for all other directions.

import { type Backend, type Dense, DenseMatrix, LowRankMatrix } from "@covarium/core";
import { dot, sum } from "@covarium/solvers/internal";

/** Orthonormal vectors, one a row, and a value for each. */
export interface Eigenbasis {
  readonly values: Float64Array;
  readonly vectors: Dense;
}

/** Σ valueₖ·vₖvₖᵀ, with the eigenvalue `rest` in every direction that the vectors leave out. */
export interface Spectral extends Eigenbasis {
  readonly rest: number;
}

/** An eigenvalue under this share of the largest is rounding. */
export const NEGLIGIBLE = 1e-13;

export const scaled = ({ rows, columns, data }: Dense, factor: number): DenseMatrix => {
  const result = new Float64Array(data.length);
  for (let k = 0; k < data.length; k++) result[k] = factor * data[k];
  return new DenseMatrix(rows, columns, result);
};

/** The rows at `indices`, each times its factor. */
export function takeRows(
  { columns, data }: Dense,
  indices: ArrayLike<number>,
  factorOf: (row: number) => number = () => 1,
): DenseMatrix {
  const taken = new Float64Array(indices.length * columns);
  for (let k = 0; k < indices.length; k++) {
    const [from, to, factor] = [indices[k] * columns, k * columns, factorOf(indices[k])];
    for (let j = 0; j < columns; j++) taken[to + j] = factor * data[from + j];
  }
  return new DenseMatrix(indices.length, columns, taken);
}

/** The rows of several tables, one after another. */
export function stacked(tables: readonly Dense[]): DenseMatrix {
  const all = new DenseMatrix(
    tables.reduce((count, { rows }) => count + rows, 0),
    tables[0].columns,
  );
  let first = 0;
  for (const { data } of tables) {
    all.data.set(data, first);
    first += data.length;
  }
  return all;
}

/** Σ weightₖ·rₖrₖᵀ over the rows rₖ that have a positive weight. */
export function weightedGram(rows: Dense, weights: Float64Array, backend: Backend): DenseMatrix {
  const kept = [...weights.keys()].filter((k) => weights[k] > 0);
  if (kept.length === 0) return new DenseMatrix(rows.columns, rows.columns);
  return DenseMatrix.wrap(backend.gram(takeRows(rows, kept, (k) => Math.sqrt(weights[k]))));
}

/** The nonzero eigenpairs of XᵀX, ascending, from the smaller XXᵀ: its eigenvector u gives Xᵀu/√λ. At most the `count` largest. */
export function wideEigenbasis(x: Dense, backend: Backend, count = x.rows): Eigenbasis {
  const { values, vectors } = backend.eigen(
    backend.gram(x, { of: "rows" }),
    (value, k, all) => k >= all.length - count && value > NEGLIGIBLE * all[all.length - 1],
  );
  const weights = takeRows(vectors, [...values.keys()], (k) => 1 / Math.sqrt(values[k]));
  return { values, vectors: backend.multiply(weights, x) };
}

/** The matrix itself. It is exactly symmetric, and costs half a product. */
export function compose({ values, vectors, rest }: Spectral, backend: Backend): DenseMatrix {
  const p = vectors.columns;
  // A full basis leaves the base free. Its least value keeps every weight positive, and equal values give exact zeros.
  const base = vectors.rows < p ? rest : values.reduce((least, value) => Math.min(least, value));
  const excess = values.map((value) => value - base);
  const matrix = weightedGram(vectors, excess, backend);
  const { data } = matrix;
  if (excess.some((value) => value < 0)) {
    const deficit = excess.map((value) => -value);
    const below = weightedGram(vectors, deficit, backend).data;
    for (let k = 0; k < data.length; k++) data[k] -= below[k];
  }
  for (let j = 0; j < p; j++) data[j * (p + 1)] += base;
  return matrix;
}

/** The matrix in the storage of its problem: whole beside a dense pilot, and otherwise as its vectors. */
export function composeFor(problem: object, spectral: Spectral, backend: Backend): DenseMatrix | LowRankMatrix {
  if ("pilot" in problem) return compose(spectral, backend);
  const { values, vectors, rest } = spectral;
  const excess = values.map((value) => value - rest);
  return new LowRankMatrix(vectors, new Float64Array(vectors.columns).fill(rest), excess);
}

export function squared({ rows, columns, data }: Dense): Dense {
  const squares = new Float64Array(data.length);
  for (let k = 0; k < data.length; k++) squares[k] = data[k] * data[k];
  return { rows, columns, data: squares };
}

/** Entry (i, j) is Σₜ (xₜᵢ·xₜⱼ)². */
export const sumsOfSquaredProducts = (rows: Dense, backend: Backend): Dense => backend.gram(squared(rows));

/** A symmetric matrix as the vectors see it: vᵀAv for each, and the mean of that over the directions left out. */
export function projectOnto(vectors: Dense, a: DenseMatrix, backend: Backend): Spectral {
  const { rows: count, columns: p } = vectors;
  const images = backend.multiply(vectors, a).data;
  const values = Float64Array.from({ length: count }, (_, k) =>
    dot(vectors.data.subarray(k * p, (k + 1) * p), images.subarray(k * p, (k + 1) * p)),
  );
  return { values, vectors, rest: count < p ? (a.trace() - sum(values)) / (p - count) : 0 };
}

/** The same for XᵀX/divisor, in a space of this dimension. */
export function variancesAlong(
  vectors: Dense,
  rows: Dense,
  divisor: number,
  dimension: number,
  backend: Backend,
): Spectral {
  const n = rows.rows;
  const { data } = backend.multiply(vectors, rows, { b: true });
  const values = Float64Array.from({ length: vectors.rows }, (_, k) => {
    const scores = data.subarray(k * n, (k + 1) * n);
    return dot(scores, scores) / divisor;
  });
  const others = dimension - vectors.rows;
  return { values, vectors, rest: others && Math.max(0, dot(rows.data, rows.data) / divisor - sum(values)) / others };
}

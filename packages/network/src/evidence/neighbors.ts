// The variables that predict a variable: chosen by a scaled lasso, and fitted again by least squares.

import type { Backend, Dense } from "@covarium/core";
import { dot, rowOf, selectRows } from "@covarium/core/internal";
import { type Correlations, residualRows, scaledLassos } from "@covarium/solvers/internal";

/** λ over √(log p/n). With less, chance neighbours hide which of two sets is the smaller; with more, true ones are missed. */
const LEVEL = 1.25;
const STRONG_LEVEL = 1.75;
const STOPPING = { tolerance: 1e-6, maxIterations: 50 };

export interface Neighbors {
  readonly variable: number;
  /** The strongest first. */
  readonly support: readonly number[];
  readonly coefficients: readonly number[];
  /** The size of each coefficient in standard errors. */
  readonly sizes: readonly number[];
}

const productsOf = (vectors: Dense, members: readonly number[], backend: Backend): Dense =>
  backend.gram(selectRows(vectors, members), { of: "rows" });

/** Least squares on the first of the `candidates`, as many as leave a test its degrees of freedom. */
function regress(
  vectors: Dense,
  variable: number,
  candidates: readonly number[],
  n: number,
  backend: Backend,
): Neighbors {
  const support = candidates.slice(0, Math.max(1, Math.floor(n / 4)));
  const factor = support.length > 0 && backend.cholesky(productsOf(vectors, support, backend), 1e-9);
  if (!factor) return { variable, support: [], coefficients: [], sizes: [] };
  const data = Float64Array.from(support, (k) => dot(rowOf(vectors, k), rowOf(vectors, variable)));
  const coefficients = [...backend.choleskySolve(factor, { rows: support.length, columns: 1, data }).data];
  const inverse = backend.choleskyInverse(factor).data;
  const noise = Math.max(1 - dot(coefficients, data), 1e-12) / Math.max(n - 1 - support.length, 1);
  const sizes = coefficients.map((value, k) => Math.abs(value) / Math.sqrt(noise * inverse[k * (support.length + 1)]));
  return { variable, support, coefficients, sizes };
}

/** The support of each variable's lasso, the strongest first. */
function select(vectors: Dense, variables: readonly number[], level: number, n: number, backend: Backend): number[][] {
  const correlations: Correlations = {
    block: (members) => productsOf(vectors, members, backend),
    gradients: (regressions) => backend.multiply(residualRows(vectors, regressions), vectors, { b: true }),
  };
  const lambda = level * Math.sqrt(Math.log(vectors.rows) / n);
  return scaledLassos(correlations, variables, { lambda, ...STOPPING }).map(({ support, coefficients }) =>
    [...support.keys()].sort((a, b) => Math.abs(coefficients[b]) - Math.abs(coefficients[a])).map((k) => support[k]),
  );
}

/** `vectors` has a row of length 1 for each variable, and they are worth `n` independent rows. */
export function chooseNeighbors(
  vectors: Dense,
  variables: readonly number[],
  n: number,
  backend: Backend,
): Neighbors[] {
  return select(vectors, variables, LEVEL, n, backend).map((set, k) => regress(vectors, variables[k], set, n, backend));
}

/** For every variable, only the links that are beyond doubt from either end. */
export function strongNeighbors(vectors: Dense, n: number, backend: Backend): Neighbors[] {
  const chosen = select(vectors, [...Array(vectors.rows).keys()], STRONG_LEVEL, n, backend);
  const sets = chosen.map((support) => new Set(support));
  for (const [j, support] of chosen.entries()) for (const k of support) sets[k].add(j);
  return sets.map((set, j) => regress(vectors, j, [...set], n, backend));
}

/** Goodnight's sweep. Among the others it leaves their covariances given k, and in row k their coefficients on it. */
export function sweep(a: Float64Array, size: number, k: number): void {
  const pivot = a[k * size + k];
  for (let b = 0; b < size; b++) a[k * size + b] /= pivot;
  for (let row = 0; row < size; row++) {
    const factor = a[row * size + k];
    if (row !== k) for (let b = 0; b < size; b++) a[row * size + b] -= factor * a[k * size + b];
  }
}

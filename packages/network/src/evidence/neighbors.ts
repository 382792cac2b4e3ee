// The variables that predict a variable: chosen by a scaled lasso, and fitted again by least squares.

import type { Backend, Dense } from "@covarium/core";
import { dot, rowOf, selectRows } from "@covarium/core/internal";
import { type Correlations, residualRows, scaledLassos } from "@covarium/solvers/internal";

/** λ over √(log p/n). With less, chance neighbours hide which of two sets is the smaller; with more, true ones are missed. */
const LEVEL = 1.25;
const STOPPING = { tolerance: 1e-6, maxIterations: 50 };

export interface Neighbors {
  readonly variable: number;
  /** The strongest first. */
  readonly support: readonly number[];
  readonly coefficients: readonly number[];
  /** The size of each coefficient in standard errors. */
  readonly sizes: readonly number[];
}

/**
 * @param vectors A row of length 1 for each variable.
 * @param n The independent rows that they are worth.
 * @param most The most neighbours to keep. A test needs degrees of freedom left.
 */
export function chooseNeighbors(
  vectors: Dense,
  variables: readonly number[],
  n: number,
  backend: Backend,
  most = Math.max(1, Math.floor(n / 4)),
): Neighbors[] {
  const correlations: Correlations = {
    block: (members) => backend.gram(selectRows(vectors, members), { of: "rows" }),
    gradients: (regressions) => backend.multiply(residualRows(vectors, regressions), vectors, { b: true }),
  };
  const lambda = LEVEL * Math.sqrt(Math.log(vectors.rows) / n);
  return scaledLassos(correlations, variables, { lambda, ...STOPPING }).map((fit) => {
    const { variable, support: all, coefficients: lasso } = fit;
    const strongest = [...all.keys()].sort((a, b) => Math.abs(lasso[b]) - Math.abs(lasso[a])).slice(0, most);
    const support = strongest.map((k) => all[k]);
    const factor = support.length > 0 && backend.cholesky(correlations.block(support), 1e-9);
    if (!factor) return { variable, support: [], coefficients: [], sizes: [] };
    const data = Float64Array.from(support, (k) => dot(rowOf(vectors, k), rowOf(vectors, variable)));
    const solved = backend.choleskySolve(factor, { rows: support.length, columns: 1, data });
    const [coefficients, inverse] = [[...solved.data], backend.choleskyInverse(factor).data];
    const noise = Math.max(1 - dot(coefficients, data), 1e-12) / Math.max(n - 1 - support.length, 1);
    const sizes = coefficients.map(
      (value, k) => Math.abs(value) / Math.sqrt(noise * inverse[k * (support.length + 1)]),
    );
    return { variable, support, coefficients, sizes };
  });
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

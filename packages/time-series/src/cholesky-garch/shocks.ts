// The residual series T·y of one order.

import { invertFactor } from "@covarium/cholesky-regression/internal";
import { type Backend, type Dense, DenseMatrix, NumericalError, SparseMatrix } from "@covarium/core";
import type { CompressedRows } from "@covarium/linalg";
import { hasFullRank, permuted } from "@covarium/solvers/internal";

/** A factor whose row and column a belong to the variable `order[a]`, in the order of the data and times its `scale`. */
export function inDataOrder(factor: DenseMatrix, order: ArrayLike<number>, scale?: Float64Array): CompressedRows {
  const p = factor.rows;
  const position = new Int32Array(p);
  for (let a = 0; a < p; a++) position[order[a]] = a;
  const { offsets, indices, data } = SparseMatrix.fromEntries(p, p, (emit) =>
    permuted(factor, position).forEachNonzero((value, i, j) =>
      emit(scale ? value * (scale[i] / scale[j]) : value, i, j),
    ),
  );
  return { rows: p, offsets, indices, data };
}

/** T of the least-squares regressions, from the Gram matrix of the rows. It is dense, so results do not keep it. */
export function leastSquaresFactor(gram: Dense, order: ArrayLike<number>, backend: Backend): CompressedRows {
  const s = permuted(gram, order);
  const u = hasFullRank(s, backend) ? backend.cholesky(s)?.data : undefined;
  if (!u) {
    const problem = "Least squares fits some variable exactly: there are too few rows, or dependent columns.";
    throw new NumericalError("exact-fit", problem, 'Use `residuals: "penalized"`.');
  }
  const p = s.rows;
  const loadings = new DenseMatrix(p, p);
  for (let i = 0; i < p; i++) for (let j = i; j < p; j++) loadings.set(j, i, u[i * p + j] / u[i * p + i]);
  return inDataOrder(invertFactor(loadings), order);
}

/** T·Y, where Y and the result hold one series a row. */
export function shocksOf({ offsets, indices, data }: CompressedRows, series: Dense): DenseMatrix {
  const { rows: p, columns: n, data: y } = series;
  const shocks = new Float64Array(p * n);
  for (let i = 0; i < p; i++) {
    for (let k = offsets[i]; k < offsets[i + 1]; k++) {
      const weight = data[k];
      for (let to = i * n, from = indices[k] * n; to < (i + 1) * n; ) shocks[to++] += weight * y[from++];
    }
  }
  return new DenseMatrix(p, n, shocks);
}

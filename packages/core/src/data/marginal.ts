// Parts of a matrix in low-rank-plus-sparse storage, in the same storage.
import { DenseMatrix, selectBlock } from "../matrix/dense.js";
import { LowRankMatrix, range } from "../matrix/low-rank.js";
import { SparseMatrix } from "../matrix/sparse.js";

/** A sparse matrix is one without factors. */
export const asLowRank = (a: LowRankMatrix | SparseMatrix): LowRankMatrix =>
  a instanceof LowRankMatrix ? a : new LowRankMatrix(new DenseMatrix(0, a.rows), a);

/** The rows and columns at increasing indices: of a covariance, that of those variables alone. */
export function marginal(
  { rows, factors, weights, residual }: LowRankMatrix,
  members: readonly number[],
): LowRankMatrix {
  const { offsets, indices, data } = residual;
  const place = new Int32Array(rows).fill(-1);
  for (const [a, i] of members.entries()) place[i] = a;
  const own = SparseMatrix.fromEntries(members.length, members.length, (emit) => {
    for (const [a, i] of members.entries())
      for (let k = offsets[i]; k < offsets[i + 1]; k++) if (place[indices[k]] >= 0) emit(data[k], a, place[indices[k]]);
  });
  return new LowRankMatrix(selectBlock(factors, range(weights.length), members), own, weights);
}

/** In consecutive runs of at most `size`. */
export const bandsOf = (members: readonly number[], size: number): number[][] =>
  range(Math.ceil(members.length / size)).map((k) => members.slice(k * size, (k + 1) * size));

/** The variables that are not among `members`. */
export function others(order: number, members: readonly number[]): number[] {
  const taken = new Uint8Array(order);
  for (const j of members) taken[j] = 1;
  return range(order).filter((j) => !taken[j]);
}

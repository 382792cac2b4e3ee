import { type Backend, type Dense, DenseMatrix } from "@covarium/core";

export function diagonalMatrix(diagonal: readonly number[]): DenseMatrix {
  const matrix = new DenseMatrix(diagonal.length, diagonal.length);
  for (const [j, value] of diagonal.entries()) matrix.set(j, j, value);
  return matrix;
}

export const identity = (p: number): DenseMatrix => diagonalMatrix(Array<number>(p).fill(1));

/** Without its class, so that it can go to a worker. */
export const plainDense = ({ rows, columns, data }: Dense): Dense => ({ rows, columns, data });

/** Undefined unless the matrix is positive definite. */
export function inverseOf(matrix: Dense, backend: Backend): DenseMatrix | undefined {
  const factor = backend.cholesky(matrix);
  return factor && DenseMatrix.wrap(backend.choleskyInverse(factor));
}

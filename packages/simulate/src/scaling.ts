import { DenseMatrix, type SymmetricMatrix } from "@covarium/core";

/** Entry (i, j) over scale[i]·scale[j]. */
export function divideBy(a: SymmetricMatrix, scale: ArrayLike<number>): DenseMatrix {
  return DenseMatrix.symmetric(a.rows, (i, j) => a.get(i, j) / (scale[i] * scale[j]));
}

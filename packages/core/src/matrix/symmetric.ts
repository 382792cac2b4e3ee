// Operations on a symmetric matrix in either storage.
import { mirrorUpper } from "@covarium/linalg/internal";
import { DenseMatrix } from "./dense.js";
import { SparseMatrix } from "./sparse.js";

export type SymmetricMatrix = DenseMatrix | SparseMatrix;

/** Below this order a dense matrix costs too little for sparse storage to pay. */
const SPARSE_FROM_ORDER = 1000;
const SPARSE_UP_TO_DENSITY = 0.25;

/** Maps the diagonal and the nonzero entries; other zeros stay. `map` is always given row ≤ column. */
export function mapEntries(
  a: SymmetricMatrix,
  map: (value: number, row: number, column: number) => number,
): SymmetricMatrix {
  const p = a.rows;
  if (a instanceof DenseMatrix) {
    const { data } = a;
    return DenseMatrix.symmetric(p, (i, j) => (i === j || data[i * p + j] !== 0 ? map(data[i * p + j], i, j) : 0));
  }
  return SparseMatrix.fromEntries(p, p, (emit) => {
    let next = 0;
    const emitDiagonalsUpTo = (last: number): void => {
      for (; next <= last; next++) emit(map(a.get(next, next), next, next), next, next);
    };
    a.forEachNonzero((value, i, j) => {
      emitDiagonalsUpTo(j < i ? i - 1 : i);
      if (i !== j) emit(map(value, Math.min(i, j), Math.max(i, j)), i, j);
    });
    emitDiagonalsUpTo(p - 1);
  });
}

/** The number of pairs i < j with a nonzero entry. */
export function countPairs(a: SymmetricMatrix): number {
  let count = 0;
  a.forEachNonzero((_value, i, j) => {
    if (i < j) count++;
  });
  return count;
}

export function largestOffDiagonal(a: SymmetricMatrix): number {
  let largest = 0;
  a.forEachNonzero((value, i, j) => {
    if (i < j && Math.abs(value) > largest) largest = Math.abs(value);
  });
  return largest;
}

export function meanDiagonal(a: Pick<SymmetricMatrix, "diag" | "rows">): number {
  return a.diag().reduce((sum, value) => sum + value) / a.rows;
}

/** The same matrix, in sparse storage if it is large and mostly zero. */
export function compact(a: SymmetricMatrix): SymmetricMatrix {
  const p = a.rows;
  if (a instanceof SparseMatrix || p < SPARSE_FROM_ORDER || 2 * countPairs(a) > SPARSE_UP_TO_DENSITY * p * p) return a;
  return SparseMatrix.fromEntries(p, p, (emit) => a.forEachNonzero(emit));
}

/** The same matrix, in dense storage if it is too small, or has too few zeros, for sparse storage to pay. */
export function expandIfDense(a: SymmetricMatrix): SymmetricMatrix {
  const p = a.rows;
  return p < SPARSE_FROM_ORDER || 2 * countPairs(a) > SPARSE_UP_TO_DENSITY * p * p ? toDense(a) : a;
}

export function toDense(a: SymmetricMatrix): DenseMatrix {
  if (a instanceof DenseMatrix) return a;
  const dense = new DenseMatrix(a.rows, a.columns);
  a.forEachNonzero((value, i, j) => dense.set(i, j, value));
  return dense;
}

/** A covariance over two standard deviations, or 0 if either is 0. */
export function correlationOf(covariance: number, first: number, second: number): number {
  const ratio = first > 0 && second > 0 ? covariance / (first * second) : 0;
  // Rounding must not carry the correlation of two equal columns past 1.
  return Math.abs(ratio) > 1 && Math.abs(ratio) < 1 + 1e-14 ? Math.sign(ratio) : ratio;
}

/** Entry (i, j) over √(aᵢᵢ·aⱼⱼ). The diagonal becomes exactly 1, and a variable without variance gets zeros. */
export function toUnitDiagonal<Storage extends SymmetricMatrix>(a: Storage): Storage {
  const root = Float64Array.from(a.diag(), Math.sqrt);
  if (a instanceof DenseMatrix) {
    const p = a.rows;
    const [from, to] = [a.data, new Float64Array(p * p)];
    for (let i = 0; i < p; i++) {
      to[i * p + i] = 1;
      for (let j = i + 1; j < p; j++) to[i * p + j] = correlationOf(from[i * p + j], root[i], root[j]) + 0;
    }
    return new DenseMatrix(p, p, mirrorUpper(p, to)) as Storage;
  }
  return mapEntries(a, (value, i, j) => (i === j ? 1 : correlationOf(value, root[i], root[j]))) as Storage;
}

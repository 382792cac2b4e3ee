// Sparse symmetric matrices from their pieces.
import type { Dense } from "@covarium/linalg";
import { DenseMatrix, type EntryVisitor } from "./dense.js";
import type { Entries } from "./entry-list.js";
import { SparseMatrix } from "./sparse.js";
import type { SymmetricMatrix } from "./symmetric.js";

/** `produce` is called twice, to count and to fill. Rows may come in any order, and each keeps that of its entries. */
export function sparseFromVisits(order: number, produce: (emit: EntryVisitor) => void): SparseMatrix {
  const offsets = new Int32Array(order + 1);
  produce((_value, row) => {
    offsets[row + 1]++;
  });
  for (let i = 0; i < order; i++) offsets[i + 1] += offsets[i];
  const [next, indices, data] = [offsets.slice(), new Int32Array(offsets[order]), new Float64Array(offsets[order])];
  produce((value, row, column) => {
    indices[next[row]] = column;
    data[next[row]++] = value;
  });
  return new SparseMatrix(order, order, offsets, indices, data);
}

/** From the entries on and above the diagonal, in any order. */
export function fromUpperEntries(order: number, pieces: readonly Entries[]): SparseMatrix {
  const unsorted = sparseFromVisits(order, (emit) => {
    for (const { rows, columns, values } of pieces) {
      for (let k = 0; k < rows.length; k++) {
        emit(values[k], rows[k], columns[k]);
        if (rows[k] !== columns[k]) emit(values[k], columns[k], rows[k]);
      }
    }
  });
  // The transpose is the same matrix, and it comes out with each row in order.
  return sparseFromVisits(order, (emit) => unsorted.forEachNonzero((value, i, j) => emit(value, j, i)));
}

/** The matrix that is zero outside these blocks. Each lists its variables in increasing order, and none is in two. */
export function blockDiagonal(
  order: number,
  blocks: readonly { readonly members: readonly number[]; readonly matrix: SymmetricMatrix | Dense }[],
): SparseMatrix {
  return sparseFromVisits(order, (emit) => {
    for (const { members, matrix } of blocks) {
      const block = "forEachNonzero" in matrix ? matrix : DenseMatrix.wrap(matrix);
      block.forEachNonzero((value, i, j) => emit(value, members[i], members[j]));
    }
  });
}

import { DenseMatrix } from "./dense.js";
import { SparseMatrix } from "./sparse.js";
import type { SymmetricMatrix } from "./symmetric.js";

/** The groups of variables that nonzero entries link, each in increasing order. The matrix is block diagonal on them. */
export function connectedComponents(a: SymmetricMatrix): number[][] {
  const parent = Int32Array.from({ length: a.rows }, (_, i) => i);
  const find = (start: number): number => {
    let i = start;
    for (; parent[i] !== i; i = parent[i]) parent[i] = parent[parent[i]];
    return i;
  };
  a.forEachNonzero((_value, i, j) => {
    if (i < j && parent[i] !== parent[j]) parent[find(j)] = find(i);
  });
  const groups = new Map<number, number[]>();
  for (let i = 0; i < a.rows; i++) {
    const group = groups.get(find(i));
    if (group) group.push(i);
    else groups.set(find(i), [i]);
  }
  return [...groups.values()];
}

/** The rows and columns at increasing indices, dense. It may be `a` itself. */
export function denseBlock(a: SymmetricMatrix, members: readonly number[]): DenseMatrix {
  if (a instanceof DenseMatrix && members.length === a.rows) return a;
  return DenseMatrix.symmetric(members.length, (i, j) => a.get(members[i], members[j]));
}

/** The rows and columns of one component, sparse. */
export function sparseBlock(a: SparseMatrix, members: readonly number[]): SparseMatrix {
  if (members.length === a.rows) return a;
  const position = new Int32Array(a.rows);
  for (const [k, member] of members.entries()) position[member] = k;
  return SparseMatrix.fromEntries(members.length, members.length, (emit) => {
    for (const [i, member] of members.entries()) {
      for (let k = a.offsets[member]; k < a.offsets[member + 1]; k++) {
        if (a.data[k] !== 0) emit(a.data[k], i, position[a.indices[k]]);
      }
    }
  });
}

/** Writes a block back to the rows and columns that it came from. */
export function setBlock(a: DenseMatrix, members: readonly number[], block: DenseMatrix): void {
  const size = members.length;
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) a.data[members[i] * a.columns + members[j]] = block.data[i * size + j];
  }
}

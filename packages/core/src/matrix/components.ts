import { DenseMatrix } from "./dense.js";
import { SparseMatrix } from "./sparse.js";
import type { SymmetricMatrix } from "./symmetric.js";

/** Variables in groups that can be joined. */
export class DisjointSets {
  /** The size of the largest group. */
  largest = 1;
  readonly #parent: Int32Array;
  readonly #size: Int32Array;

  constructor(order: number) {
    this.#parent = new Int32Array(order).map((_, i) => i);
    this.#size = new Int32Array(order).fill(1);
  }

  #find(start: number): number {
    const parent = this.#parent;
    let i = start;
    for (; parent[i] !== i; i = parent[i]) parent[i] = parent[parent[i]];
    return i;
  }

  /** Whether they were apart until now. */
  join(i: number, j: number): boolean {
    if (this.#parent[i] === this.#parent[j]) return false;
    const [root, other] = [this.#find(i), this.#find(j)];
    if (root === other) return false;
    this.#parent[other] = root;
    this.#size[root] += this.#size[other];
    this.largest = Math.max(this.largest, this.#size[root]);
    return true;
  }

  /** Each in increasing order, and in the order of their first members. */
  groups(): number[][] {
    const groups = new Map<number, number[]>();
    for (let i = 0; i < this.#parent.length; i++) {
      const group = groups.get(this.#find(i));
      if (group) group.push(i);
      else groups.set(this.#find(i), [i]);
    }
    return [...groups.values()];
  }
}

/** The groups of variables that nonzero entries link, each in increasing order. The matrix is block diagonal on them. */
export function connectedComponents(a: SymmetricMatrix): number[][] {
  const sets = new DisjointSets(a.rows);
  if (a instanceof DenseMatrix) {
    const { rows: p, data } = a;
    for (let i = 0; i < p && sets.largest < p; i++) {
      for (let j = i + 1; j < p; j++) if (data[i * p + j] !== 0) sets.join(i, j);
    }
  } else {
    a.forEachNonzero((_value, i, j) => {
      if (i < j) sets.join(i, j);
    });
  }
  return sets.groups();
}

/** The rows and columns at increasing indices, dense. It may be `a` itself. */
export function denseBlock(a: SymmetricMatrix, members: readonly number[]): DenseMatrix {
  const size = members.length;
  if (a instanceof DenseMatrix)
    return size === a.rows ? a : DenseMatrix.symmetric(size, (i, j) => a.get(members[i], members[j]));
  const block = new DenseMatrix(size, size);
  for (const [i, member] of members.entries()) {
    for (let k = a.offsets[member], j = 0; k < a.offsets[member + 1] && j < size; ) {
      if (a.indices[k] === members[j]) block.data[i * size + j++] = a.data[k++];
      else if (a.indices[k] < members[j]) k++;
      else j++;
    }
  }
  return block;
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

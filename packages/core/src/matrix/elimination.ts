// Sparse Cholesky in the order of minimum degree (Tinney and Walker 1967), for as long as what is left stays sparse.
import { range } from "./low-rank.js";
import type { SparseMatrix } from "./sparse.js";

/** One entry of a sparse update costs about this many of a dense one. */
const DENSE_SPEED = 20;

/**
 * A variable that was eliminated keeps its column of L, with A = LLᵀ. The others keep their rows of the Schur complement.
 * Neither is in any order, and the diagonal is held apart.
 */
export class Elimination {
  readonly sequence: number[] = [];
  readonly eliminated: Uint8Array;
  readonly diagonal: Float64Array;
  readonly lengths: Int32Array;
  readonly indices: Int32Array[];
  readonly values: Float64Array[];
  /** The entries that have been visited, and that there is room for. */
  work = 0;
  room = 0;
  /** Those of the Schur complement. */
  #entries = 0;
  /** The variables by their degree, now or earlier. */
  readonly #byDegree: number[][];
  #least = 0;
  /** One more than each variable's place in the pivot's column. */
  readonly #place: Int32Array;

  constructor(a: SparseMatrix) {
    const all = range(a.rows);
    this.eliminated = new Uint8Array(a.rows);
    this.diagonal = Float64Array.from(a.diag());
    this.indices = all.map((i) => a.indices.slice(a.offsets[i], a.offsets[i + 1]));
    this.values = all.map((i) => a.data.slice(a.offsets[i], a.offsets[i + 1]));
    this.lengths = Int32Array.from(this.indices, ({ length }) => length);
    this.#entries = this.room = a.data.length;
    this.#byDegree = all.map(() => []);
    this.#place = new Int32Array(a.rows);
    for (const i of all) {
      this.#remove(i, i);
      this.#byDegree[this.lengths[i]].push(i);
    }
  }

  get left(): number {
    return this.lengths.length - this.sequence.length;
  }

  /** A variable of least degree, unless a dense factorisation of the rest is by now quicker. */
  next(): number | undefined {
    const { left } = this;
    while (left > 0) {
      const degree = this.#least;
      if (DENSE_SPEED * degree * (degree + this.#entries / left) > left * left) break;
      const v = this.#byDegree[degree].at(-1);
      if (v === undefined) this.#least++;
      else if (this.eliminated[v] || this.lengths[v] !== degree) this.#byDegree[degree].pop();
      else return v;
    }
    return undefined;
  }

  /** Whether its pivot is positive. */
  eliminate(v: number): boolean {
    if (!(this.diagonal[v] > 0)) return false;
    const [root, d, place] = [Math.sqrt(this.diagonal[v]), this.lengths[v], this.#place];
    const [neighbours, column, met] = [this.indices[v], this.values[v], new Int32Array(d).fill(-1)];
    this.diagonal[v] = root;
    for (let k = 0; k < d; k++) {
      column[k] /= root;
      place[neighbours[k]] = k + 1;
    }
    for (let k = 0; k < d; k++) {
      const u = neighbours[k];
      const own = column[k];
      this.#remove(u, v);
      this.#reserve(u, d);
      const [indices, values, before] = [this.indices[u], this.values[u], this.lengths[u]];
      this.diagonal[u] -= own * own;
      met[k] = k;
      for (let e = 0; e < before; e++) {
        const q = place[indices[e]] - 1;
        if (q < 0) continue;
        values[e] -= own * column[q];
        met[q] = k;
      }
      let length = before;
      for (let q = 0; q < d; q++) {
        if (met[q] === k) continue;
        indices[length] = neighbours[q];
        values[length++] = -own * column[q];
      }
      this.lengths[u] = length;
      this.#entries += length - before;
      this.work += length + d;
      this.#byDegree[length].push(u);
      this.#least = Math.min(this.#least, length);
    }
    for (let k = 0; k < d; k++) place[neighbours[k]] = 0;
    this.#entries -= d;
    this.eliminated[v] = 1;
    this.sequence.push(v);
    return true;
  }

  #remove(row: number, column: number): void {
    const [e, last] = [this.indices[row].indexOf(column), this.lengths[row] - 1];
    if (e < 0) return;
    this.indices[row][e] = this.indices[row][last];
    this.values[row][e] = this.values[row][last];
    this.lengths[row]--;
    this.#entries--;
  }

  #reserve(row: number, more: number): void {
    const [needed, size] = [this.lengths[row] + more, this.indices[row].length];
    if (needed <= size) return;
    const [indices, values] = [new Int32Array(needed + (size >> 1)), new Float64Array(needed + (size >> 1))];
    indices.set(this.indices[row]);
    values.set(this.values[row]);
    [this.indices[row], this.values[row]] = [indices, values];
    this.room += indices.length - size;
  }
}

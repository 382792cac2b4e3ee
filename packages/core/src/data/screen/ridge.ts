// A rough normal model of standardised rows, to predict a value from its row and to measure how far out a row lies.

import type { Backend, Dense } from "@covarium/linalg";
import { DenseMatrix, selectBlock } from "../../matrix/dense.js";
import { spreadOver } from "../pilots/profile.js";

/** The rows to learn from: all, or evenly spaced ones where more would cost much and teach little. */
export function trainingRows(candidates: readonly number[], p: number): number[] {
  return spreadOver(candidates.length, p > 1000 ? 1000 : 4000).map((k) => candidates[k]);
}

/** Σ = a·ZᵀZ + δI, and Ω its inverse. With more variables than rows nothing p x p is formed: Ω = (I − ZᵀK⁻¹Z)/δ. */
export class RidgeModel {
  readonly #rows: Dense;
  readonly #backend: Backend;
  readonly #ridge: number;
  readonly #rowWeight: number;
  /** Ω, or K⁻¹Z. */
  readonly #solved: Dense;

  constructor(rows: Dense, backend: Backend) {
    const { rows: n, columns: p } = rows;
    [this.#rows, this.#backend] = [rows, backend];
    this.#ridge = p / (2 * (n + p));
    this.#rowWeight = (1 - this.#ridge) / n;
    const gram = backend.gram(rows, { of: this.#wide ? "rows" : "columns" });
    const factor = backend.cholesky(gram, this.#ridge / this.#rowWeight) as Dense;
    this.#solved = this.#wide
      ? backend.choleskySolve(factor, rows)
      : DenseMatrix.wrap(backend.choleskyInverse(factor)).div(this.#rowWeight);
  }

  get #wide(): boolean {
    return this.#rows.columns > this.#rows.rows;
  }

  /** XΩ. */
  pull(x: Dense): Dense {
    const backend = this.#backend;
    if (!this.#wide) return backend.multiply(x, this.#solved);
    const { data } = backend.multiply(backend.multiply(x, this.#rows, { b: true }), this.#solved);
    for (let k = 0; k < data.length; k++) data[k] = (x.data[k] - data[k]) / this.#ridge;
    return { rows: x.rows, columns: x.columns, data };
  }

  /** Ω on these variables. */
  block(members: readonly number[]): DenseMatrix {
    if (!this.#wide) return selectBlock(this.#solved, members, members);
    const all = [...Array(this.#rows.rows).keys()];
    const [z, solved] = [this.#rows, this.#solved].map((matrix) => selectBlock(matrix, all, members));
    const { data } = this.#backend.multiply(z, solved, { a: true });
    return DenseMatrix.symmetric(
      members.length,
      (i, j) => (Number(i === j) - data[i * members.length + j]) / this.#ridge,
    );
  }

  /** The share of the ridge in the variance of a variable given all the others. */
  ridgeShare(j: number): number {
    return this.#ridge * this.block([j]).data[0];
  }

  /**
   * A training row x is judged by the model without it, whose precision is Ω + γ·uuᵀ for u = Ωx (Sherman and Morrison).
   * This gives γ from xᵀΩx.
   */
  withoutRow(squaredDistance: number): number {
    return this.#rowWeight / Math.max(1 - this.#rowWeight * squaredDistance, 1e-12);
  }
}

// Low-rank-plus-sparse storage, for estimates from fewer rows than variables.
import type { Backend, Dense } from "@covarium/linalg";
import { dot } from "@covarium/linalg/internal";
import { shareIdentity } from "../base/identity.js";
import { DenseMatrix, selectBlock } from "./dense.js";
import { SparseMatrix } from "./sparse.js";
import { mapEntries } from "./symmetric.js";

/** Up to this order a dense matrix is small, so an estimate is held as one. */
export const LOW_RANK_ABOVE = 1000;

export const range = (count: number): number[] => Array.from({ length: count }, (_, k) => k);

function sparseDiagonal(values: Float64Array): SparseMatrix {
  return SparseMatrix.fromEntries(values.length, values.length, (emit) => {
    for (let j = 0; j < values.length; j++) emit(values[j], j, j);
  });
}

/** The symmetric matrix Σₖ weightₖ·fₖfₖᵀ + residual, where fₖ is row k of `factors`. A weight may be negative. */
export class LowRankMatrix {
  static {
    shareIdentity(LowRankMatrix, "LowRankMatrix");
  }

  readonly rows: number;
  readonly columns: number;
  readonly factors: DenseMatrix;
  readonly weights: Float64Array;
  readonly residual: SparseMatrix;

  /** Wraps its arguments without a copy. A residual may be given as its diagonal, and the weights are 1 by default. */
  constructor(factors: Dense, residual: SparseMatrix | Float64Array, weights?: Float64Array) {
    this.factors = DenseMatrix.wrap(factors);
    this.residual = residual instanceof Float64Array ? sparseDiagonal(residual) : residual;
    this.weights = weights ?? new Float64Array(factors.rows).fill(1);
    this.rows = this.columns = factors.columns;
    if (this.residual.rows !== this.rows || this.residual.columns !== this.rows || this.weights.length !== factors.rows)
      throw new RangeError(
        `The residual and the weights do not match ${factors.rows} factors of ${this.rows} variables.`,
      );
  }

  diag(): number[] {
    const [diagonal, p, { data }] = [Float64Array.from(this.residual.diag()), this.rows, this.factors];
    for (const [k, weight] of this.weights.entries())
      for (let j = 0; j < p; j++) diagonal[j] += weight * data[k * p + j] * data[k * p + j];
    return Array.from(diagonal);
  }

  get(row: number, column: number): number {
    const [p, { data }] = [this.rows, this.factors];
    let total = this.residual.get(row, column);
    for (let k = 0; k < this.weights.length; k++) total += this.weights[k] * (data[k * p + row] * data[k * p + column]);
    return total;
  }

  /** The entries of these rows and columns. With the same of each, the result is exactly symmetric. */
  block(rows: readonly number[], columns: readonly number[], backend: Backend): DenseMatrix {
    const [all, m, { residual }] = [range(this.weights.length), columns.length, this];
    const left = selectBlock(this.factors, all, rows);
    for (const k of all) for (let a = 0; a < rows.length; a++) left.data[k * rows.length + a] *= this.weights[k];
    const { data } =
      all.length > 0 && rows.length * m > 0
        ? backend.multiply(left, selectBlock(this.factors, all, columns), { a: true })
        : new DenseMatrix(rows.length, m);
    const entry = (a: number, b: number): number => data[a * m + b] + residual.get(rows[a], columns[b]);
    if (rows === columns) return DenseMatrix.symmetric(m, entry);
    for (let a = 0; a < rows.length; a++) for (let b = 0; b < m; b++) data[a * m + b] = entry(a, b);
    return new DenseMatrix(rows.length, m, data);
  }

  /** `factor` times the matrix, with these amounts added to the diagonal. It shares the factors. */
  shifted(amounts: ArrayLike<number>, factor = 1): LowRankMatrix {
    const residual = mapEntries(this.residual, (value, i, j) => factor * value + (i === j ? amounts[i] : 0));
    return new LowRankMatrix(
      this.factors,
      residual as SparseMatrix,
      this.weights.map((weight) => factor * weight),
    );
  }

  /** Entry (i, j) times unitsᵢ·unitsⱼ, in new storage. */
  scaled(units: Float64Array): LowRankMatrix {
    const [p, count, data] = [this.rows, this.weights.length, this.factors.data.slice()];
    for (let k = 0; k < count; k++) for (let j = 0; j < p; j++) data[k * p + j] *= units[j];
    const residual = mapEntries(this.residual, (value, i, j) => value * (units[i] * units[j])) as SparseMatrix;
    return new LowRankMatrix({ rows: count, columns: p, data }, residual, this.weights.slice());
  }
}

/** The rows of one table and then those of another. */
export function stacked(top: Dense, bottom: Dense): DenseMatrix {
  const both = new DenseMatrix(top.rows + bottom.rows, top.columns);
  both.data.set(top.data);
  both.data.set(bottom.data, top.data.length);
  return both;
}

/** Σ aᵢⱼ·bᵢⱼ. */
function innerProduct(a: LowRankMatrix, b: LowRankMatrix, backend: Backend): number {
  const [p, m] = [a.rows, b.weights.length];
  let total = 0;
  if (a.weights.length * m > 0) {
    const { data } = backend.multiply(a.factors, b.factors, { b: true });
    total = dot(
      data,
      data.map((value, k) => value * a.weights[Math.floor(k / m)] * b.weights[k % m]),
    );
  }
  for (const [{ factors, weights }, { residual }] of [
    [a, b],
    [b, a],
  ]) {
    for (const [k, weight] of weights.entries())
      residual.forEachNonzero((value, i, j) => {
        total += weight * factors.data[k * p + i] * value * factors.data[k * p + j];
      });
  }
  a.residual.forEachNonzero((value, i, j) => {
    total += value * b.residual.get(i, j);
  });
  return total;
}

export const squaredNorm = (a: LowRankMatrix, backend: Backend): number => innerProduct(a, a, backend);

/** ‖A − B‖², in the Frobenius norm. */
export const squaredDistance = (a: LowRankMatrix, b: LowRankMatrix, backend: Backend): number =>
  Math.max(0, squaredNorm(a, backend) - 2 * innerProduct(a, b, backend) + squaredNorm(b, backend));

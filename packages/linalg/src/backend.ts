/** A dense matrix: entry (i, j) is `data[i * columns + j]`. */
export interface Dense {
  readonly rows: number;
  readonly columns: number;
  readonly data: Float64Array;
}

/** A sparse matrix: row i has `data[k]` in column `indices[k]` for `offsets[i] <= k < offsets[i + 1]`. */
export interface CompressedRows {
  readonly rows: number;
  readonly offsets: Int32Array;
  readonly indices: Int32Array;
  readonly data: Float64Array;
}

/** Chooses the eigenpairs to compute. It is called like the callback of `filter`, on the ascending spectrum. */
export type EigenvalueFilter = (value: number, index: number, spectrum: Float64Array) => boolean;

export interface Eigenpairs {
  /** The chosen eigenvalues, ascending. */
  readonly values: Float64Array;
  /** Row k is the unit eigenvector of `values[k]`. */
  readonly vectors: Dense;
}

/**
 * The dense O(p³) operations. None changes its arguments. A symmetric argument is stored in full, and a symmetric
 * result is exactly symmetric.
 */
export interface Backend {
  readonly name: string;
  /** The largest order of matrix that every operation can take. */
  readonly maxOrder: number;
  /** A·B, with either operand transposed first. `into` is storage to reuse for the result. */
  multiply(a: Dense, b: Dense, transpose?: { readonly a?: boolean; readonly b?: boolean }, into?: Float64Array): Dense;
  /** AᵀA, the inner products of the columns, or AAᵀ, those of the rows. `into` is storage to reuse for the result. */
  gram(a: Dense, options?: { readonly of?: "columns" | "rows"; readonly into?: Float64Array }): Dense;
  /** The upper triangular U with UᵀU = A + shift·I, or undefined if that matrix is not positive definite. */
  cholesky(a: Dense, shift?: number): Dense | undefined;
  /** Whether `cholesky` would succeed, without the cost of returning the factor. */
  isPositiveDefinite(a: Dense, shift?: number): boolean;
  /** (UᵀU)⁻¹B. */
  choleskySolve(factor: Dense, b: Dense): Dense;
  /** (UᵀU)⁻¹. */
  choleskyInverse(factor: Dense): Dense;
  /** The eigenvalues of a symmetric matrix, ascending. */
  eigenvalues(a: Dense): Float64Array;
  /** The eigenpairs of a symmetric matrix. Those that `keep` turns down cost almost nothing. */
  eigen(a: Dense, keep?: EigenvalueFilter): Eigenpairs;
}

/** A kernel could not finish: its input was not finite or too large, or an iteration did not settle. */
export class KernelError extends Error {
  override readonly name = "KernelError";

  constructor(
    readonly code: "not-finite" | "out-of-memory" | "not-converged",
    message: string,
  ) {
    super(message);
  }
}

import type { DenseMatrix } from "@covarium/core";

/** The nonzero entries of a vector. */
export interface SparseVector {
  readonly indices: readonly number[];
  readonly values: readonly number[];
}

/** How far |Sv − e| exceeds the bound. Where the terms of an entry are larger than 1, it is relative to their size. */
function excess(
  { data, rows: p }: DenseMatrix,
  { indices, values }: SparseVector,
  unit: number,
  bound: number,
): number {
  let worst = 0;
  for (let i = 0; i < p; i++) {
    let sum = i === unit ? -1 : 0;
    let size = 0;
    for (let k = 0; k < indices.length; k++) {
      const term = data[i * p + indices[k]] * values[k];
      sum += term;
      size += Math.abs(term);
    }
    worst = Math.max(worst, (Math.abs(sum) - bound) / Math.max(1, size));
  }
  return worst;
}

const norm = ({ values }: SparseVector): number => values.reduce((sum, value) => sum + Math.abs(value), 0);

/**
 * By duality b solves column j if ‖Sb − eⱼ‖∞ ≤ λ, ‖Sy‖∞ ≤ 1 and ‖b‖₁ = yⱼ − λ‖y‖₁. Returns the largest relative
 * violation of the three, from S itself and with no trust in the solver's basis.
 */
export function columnResidual(s: DenseMatrix, j: number, lambda: number, b: SparseVector, y: SparseVector): number {
  const own = y.values[y.indices.indexOf(j)] ?? 0;
  const gap = norm(b) - (own - lambda * norm(y));
  return Math.max(
    excess(s, b, j, lambda),
    excess(s, y, -1, 1),
    gap && Math.abs(gap) / Math.max(norm(b), Math.abs(own)),
  );
}

// Held-out rows, less the training mean, under one covariance.
import { type Backend, createRandom, type Dense, DenseMatrix } from "@covarium/core";
import {
  COMPARISON_LOSSES,
  complete,
  gapPatterns,
  logDeterminant,
  notPositiveDefinite,
  selectBlock,
} from "@covarium/core/internal";

export function lawOf(covariance: Dense, backend: Backend): { precision: DenseMatrix; logDet: number } | undefined {
  const factor = backend.cholesky(covariance);
  return factor && { precision: DenseMatrix.wrap(backend.choleskyInverse(factor)), logDet: logDeterminant(factor) };
}

function requireLaw(covariance: Dense, backend: Backend): NonNullable<ReturnType<typeof lawOf>> {
  const law = lawOf(covariance, backend);
  if (!law) throw notPositiveDefinite();
  return law;
}

/** The score of `compare`. */
export function heldOutLoss(
  covariance: DenseMatrix,
  rows: DenseMatrix,
  weights: Float64Array | undefined,
  backend: Backend,
): number {
  const estimate = { covariance: () => covariance, gaussian: () => requireLaw(covariance, backend) };
  return COMPARISON_LOSSES.likelihood(estimate, { rows, weights }, backend);
}

/** The rows, and then one draw from this covariance. */
export function withDraw(
  rows: DenseMatrix,
  covariance: Dense,
  [seed, fold]: readonly number[],
  backend: Backend,
): DenseMatrix {
  const [factor, p] = [backend.cholesky(covariance), rows.columns];
  if (!factor) throw notPositiveDefinite();
  const noise = Float64Array.from({ length: p }, createRandom(seed, "unforeseen row", fold).normal);
  const longer = new DenseMatrix(rows.rows + 1, p);
  longer.data.set(rows.data);
  longer.data.set(backend.multiply({ rows: 1, columns: p, data: noise }, factor).data, rows.data.length);
  return longer;
}

/** The rows with a draw in their gaps, given their other values. Conditional means would favour too little variance. */
export function drawGaps(
  covariance: Dense,
  rows: DenseMatrix,
  [seed, fold]: readonly number[],
  backend: Backend,
): DenseMatrix {
  const law = requireLaw(covariance, backend);
  const { deviations } = complete(law, new Float64Array(rows.columns), rows, backend);
  const { normal } = createRandom(seed, "held-out gaps", fold);
  for (const { gaps, members } of gapPatterns(rows)) {
    const factor = backend.cholesky(selectBlock(law.precision, gaps, gaps));
    if (!factor) throw notPositiveDefinite();
    // With Ω = UᵀU on the gaps, Ω⁻¹Uᵀz has their conditional covariance.
    const data = Float64Array.from({ length: gaps.length * members.length }, normal);
    const noise = { rows: gaps.length, columns: members.length, data };
    const draws = backend.choleskySolve(factor, backend.multiply(factor, noise, { a: true })).data;
    for (const [a, j] of gaps.entries())
      for (const [b, i] of members.entries()) deviations.data[i * rows.columns + j] += draws[a * members.length + b];
  }
  return deviations;
}

// How well an estimate from some rows describes others. Lower is better, and each score is a mean over the held-out rows.
import { type Backend, DenseMatrix, type Estimate, NumericalError } from "@covarium/core";
import { invert, pairwisePilot } from "@covarium/core/internal";

export const SCORES = ["likelihood", "frobenius", "risk"] as const;
export type Score = (typeof SCORES)[number];

export interface HeldOut {
  /** Less the training mean. A missing value is NaN. */
  readonly rows: DenseMatrix;
  readonly weights: Float64Array | undefined;
}

function inverseOf(matrix: Estimate["covariance"], backend: Backend): NonNullable<ReturnType<typeof invert>> {
  const found = invert(matrix, backend);
  if (found) return found;
  const problem = "The estimate is not positive definite, which this score needs.";
  throw new NumericalError("not-positive-definite", problem, 'Use `repair: "fspd"`.');
}

function precisionOf(estimate: Estimate, backend: Backend): { precision: DenseMatrix; logDet: number } {
  const own = estimate[estimate.estimates];
  const { inverse, logDet } = inverseOf(own, backend);
  if (estimate.estimates === "covariance") return { precision: inverse, logDet };
  return { precision: DenseMatrix.symmetric(own.rows, (i, j) => own.get(i, j)), logDet: -logDet };
}

/** Minus the Gaussian log-likelihood of a row, or of the part of it that is there. */
function likelihood(estimate: Estimate, { rows, weights }: HeldOut, backend: Backend): number {
  const { precision, logDet } = precisionOf(estimate, backend);
  const { rows: n, columns: p } = rows;
  const filled = rows.data.map((value) => value || 0);
  const pulls = backend.multiply({ rows: n, columns: p, data: filled }, precision).data;
  let [sum, total] = [0, 0];
  for (let i = 0; i < n; i++) {
    const missing: number[] = [];
    let deviance = logDet;
    for (let j = 0; j < p; j++) {
      deviance += filled[i * p + j] * pulls[i * p + j];
      if (Number.isNaN(rows.data[i * p + j])) missing.push(j);
    }
    if (missing.length > 0) {
      // The precision of the values present is the Schur complement of the block of those missing.
      const block = inverseOf(
        DenseMatrix.symmetric(missing.length, (a, b) => precision.get(missing[a], missing[b])),
        backend,
      );
      deviance += block.logDet;
      block.inverse.forEachNonzero((value, a, b) => {
        deviance -= value * pulls[i * p + missing[a]] * pulls[i * p + missing[b]];
      });
    }
    const weight = weights?.[i] ?? 1;
    sum += (weight * (deviance + (p - missing.length) * Math.log(2 * Math.PI))) / 2;
    total += weight;
  }
  return sum / total;
}

function scatterOf({ rows, weights }: HeldOut, backend: Backend): DenseMatrix {
  return pairwisePilot(rows, weights, { center: false, ddof: 0 }, backend).matrix;
}

/** ‖Σ − S‖ for the held-out S, in the data's units. */
function frobenius({ covariance }: Estimate, held: HeldOut, backend: Backend): number {
  const { rows: p, data } = scatterOf(held, backend);
  return Math.sqrt(data.reduce((sum, value, k) => sum + (value - covariance.get(Math.floor(k / p), k % p)) ** 2, 0));
}

/** The standard deviation of the minimum-variance portfolio, Ω1/1ᵀΩ1. */
function risk(estimate: Estimate, held: HeldOut, backend: Backend): number {
  const { precision } = precisionOf(estimate, backend);
  const [sums, total] = [precision.sum("row"), precision.sum()];
  let variance = 0;
  scatterOf(held, backend).forEachNonzero((value, i, j) => {
    variance += (sums[i] / total) * value * (sums[j] / total);
  });
  return Math.sqrt(Math.max(variance, 0));
}

export const scoreOf: Record<Score, (estimate: Estimate, held: HeldOut, backend: Backend) => number> = {
  likelihood,
  frobenius,
  risk,
};

// How well an estimate from some rows describes others. Lower is better, and each score is a mean over the held-out rows.
import type { Backend, DenseMatrix, Estimate } from "@covarium/core";
import { pairwisePilot } from "@covarium/core/internal";
import { logDensities, shapeOf } from "../gaussian.js";

export const SCORES = ["likelihood", "frobenius", "risk"] as const;
export type Score = (typeof SCORES)[number];

export interface HeldOut {
  /** Less the training mean. A missing value is NaN. */
  readonly rows: DenseMatrix;
  readonly weights: Float64Array | undefined;
}

/** Minus the Gaussian log-likelihood of a row, or of the part of it that is there. */
function likelihood(estimate: Estimate, { rows, weights }: HeldOut, backend: Backend): number {
  const densities = logDensities(shapeOf(estimate, backend), new Float64Array(rows.columns), rows, backend);
  const total = weights?.reduce((sum, weight) => sum + weight) ?? rows.rows;
  return -densities.reduce((sum, density, i) => sum + (weights?.[i] ?? 1) * density, 0) / total;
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
  const { precision } = shapeOf(estimate, backend);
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

// Every score of held-out data. Lower is better.

import type { Backend } from "@covarium/linalg";
import type { MatrixKind, Moments } from "../contract/solution.js";
import { type Gaussian, logDensities } from "../data/gaussian.js";
import { asLowRank } from "../data/marginal.js";
import { pairwisePilot } from "../data/pilots/pairwise.js";
import { distanceToScatter, scatterAlong, type WeightedRows } from "../data/scatter.js";
import { DenseMatrix } from "../matrix/dense.js";
import type { StoredMatrix } from "../matrix/linear-map.js";
import { definitenessOf, invert, logDeterminantOf, spectralFactor } from "../matrix/spectrum.js";
import { type SymmetricMatrix, toDense } from "../matrix/symmetric.js";

/** Infinity where it needs an inverse that the estimate lacks. */
type Loss = (matrix: SymmetricMatrix, kind: MatrixKind, target: DenseMatrix, backend: Backend) => number;

/** ‖Σ − S‖², for the estimated covariance Σ. */
const frobeniusLoss: Loss = (matrix, kind, target, backend) => {
  const covariance = kind === "covariance" ? toDense(matrix) : invert(matrix, backend)?.inverse;
  if (!covariance) return Number.POSITIVE_INFINITY;
  const { data } = covariance;
  let sum = 0;
  for (let k = 0; k < data.length; k++) sum += (data[k] - target.data[k]) ** 2;
  return sum;
};

/** tr(Σ⁻¹S) + log det Σ: minus twice the Gaussian log-likelihood of a row, up to a constant. */
const likelihoodLoss: Loss = (matrix, kind, target, backend) => {
  const found = kind === "covariance" ? invert(matrix, backend) : undefined;
  const logDet = kind === "covariance" ? found?.logDet : logDeterminantOf(matrix, backend);
  if (logDet === undefined) return Number.POSITIVE_INFINITY;
  let trace = 0;
  (found?.inverse ?? matrix).forEachNonzero((value, i, j) => {
    trace += value * target.get(i, j);
  });
  return trace + (kind === "covariance" ? logDet : -logDet);
};

/** Tuning sets one method against itself, so it scores on the working scale, against the held-out pilot. */
export const TUNING_LOSSES = {
  frobenius: frobeniusLoss,
  "rescaled-frobenius": frobeniusLoss,
  likelihood: likelihoodLoss,
};

type RowLoss = (
  estimate: { covariance(): StoredMatrix; gaussian(): Gaussian },
  /** Less the training mean. */
  heldOut: WeightedRows,
  backend: Backend,
) => number;

const scatterOf = ({ rows, weights }: Parameters<RowLoss>[1], backend: Backend): DenseMatrix =>
  pairwisePilot(rows, weights, { center: false, ddof: 0 }, backend).matrix;

/** Methods differ in their scales and pilots, so a comparison scores in the data's units, against the rows themselves. */
export const COMPARISON_LOSSES: Record<"likelihood" | "frobenius" | "risk", RowLoss> = {
  /** Minus the Gaussian log-likelihood of a row, or of the part of it that is there. */
  likelihood(estimate, { rows, weights }, backend) {
    const densities = logDensities(estimate.gaussian(), new Float64Array(rows.columns), rows, backend);
    const total = weights?.reduce((sum, weight) => sum + weight) ?? rows.rows;
    return -densities.reduce((sum, density, i) => sum + (weights?.[i] ?? 1) * density, 0) / total;
  },
  frobenius(estimate, heldOut, backend) {
    const covariance = estimate.covariance();
    return Math.sqrt(
      covariance instanceof DenseMatrix
        ? frobeniusLoss(covariance, "covariance", scatterOf(heldOut, backend), backend)
        : distanceToScatter(asLowRank(covariance), heldOut, backend),
    );
  },
  /** The standard deviation of the minimum-variance portfolio, Ω1/1ᵀΩ1. */
  risk(estimate, heldOut, backend) {
    const shape = estimate.gaussian();
    if ("operator" in shape) {
      const p = shape.operator.order;
      const { data } = shape.operator.solve(new DenseMatrix(p, 1, new Float64Array(p).fill(1)));
      const total = data.reduce((sum, x) => sum + x);
      return Math.sqrt(
        Math.max(
          scatterAlong(
            data.map((x) => x / total),
            heldOut,
            backend,
          ),
          0,
        ),
      );
    }
    const { precision } = shape;
    const [sums, total] = [precision.sum("row"), precision.sum()];
    let variance = 0;
    scatterOf(heldOut, backend).forEachNonzero((value, i, j) => {
      variance += (sums[i] / total) * value * (sums[j] / total);
    });
    return Math.sqrt(Math.max(variance, 0));
  },
};

/**
 * Against an indefinite matrix the likelihood loss has no lower bound, and the most nearly singular fit would win. So the
 * eigenvalues of such a matrix are raised to a floor, which may depend on the least of them.
 */
export function likelihoodTarget(s: DenseMatrix, floorOf: (least: number) => number, backend: Backend): DenseMatrix {
  if (definitenessOf(s, backend) !== "indefinite") return s;
  const floor = floorOf(backend.eigenvalues(s)[0]);
  const lift = backend.gram(spectralFactor(s, (value) => floor - value, backend));
  return DenseMatrix.symmetric(s.rows, (i, j) => s.get(i, j) + lift.data[i * s.rows + j]);
}

/** The second moments of test rows about the training centre and on the training scale. `test` is not standardised. */
export function heldOutScatter(train: Moments, test: Moments): DenseMatrix {
  const shift = Array.from(
    { length: train.pilot.rows },
    (_, j) => (test.location?.[j] ?? 0) - (train.location?.[j] ?? 0),
  );
  // A variable that is constant in training has no scale. It then adds the same to every candidate's score.
  const weight = shift.map((_, j) => (train.scale ? train.scale[j] && 1 / train.scale[j] : 1));
  return DenseMatrix.symmetric(
    shift.length,
    (i, j) => (test.pilot.get(i, j) + shift[i] * shift[j]) * weight[i] * weight[j],
  );
}

export function meanOverFolds(scores: readonly number[]): { mean: number; standardError: number } {
  const count = scores.length;
  const mean = scores.reduce((sum, x) => sum + x) / count;
  return { mean, standardError: Math.hypot(...scores.map((x) => x - mean)) / Math.sqrt(count * (count - 1)) };
}

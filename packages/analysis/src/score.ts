// All that an estimate says of each new row.
import { DataError, type DenseMatrix, type Estimate } from "@covarium/core";
import { complete, rowOf, squaredDistances } from "@covarium/core/internal";
import { gaussianOf } from "./algebra.js";
import { type DistanceOptions, settle } from "./distances.js";
import { numberOf, preparedRows, type Rows, tagged } from "./rows.js";
import { whiten } from "./whiten.js";

export interface ScoreOptions extends DistanceOptions {
  /** Also give the whitened rows, which cost an eigendecomposition or, in sparse or low-rank storage, some tens of solves. */
  readonly whiten?: boolean;
}

/** Each figure is over the values that its row has. */
export interface RowScores {
  /** Mahalanobis distances, not squared. */
  readonly distances: Float64Array;
  /** How many values each row has. */
  readonly degreesOfFreedom: Int32Array;
  /** The upper tail of chi-squared at the squared distance, which takes the estimate for the truth. */
  readonly pValues: Float64Array;
  readonly logLikelihoods: Float64Array;
  /** Σ^(−1/2)(x − μ), with a column for each variable. A gap first takes its conditional mean, so a row's length is its distance. */
  readonly whitened?: DenseMatrix;
}

/** Prepares new rows as the estimate's own were, but for cleaning, and scores each under the Gaussian law that it defines. */
export async function scoreRows(
  estimate: Estimate<unknown>,
  input: Rows,
  { whiten: whitening, ...options }: ScoreOptions = {},
): Promise<RowScores> {
  const { location, backend } = settle(estimate, options);
  const gaussian = gaussianOf(estimate, backend);
  const rows = preparedRows(input, estimate, backend);
  const completed = complete(gaussian, location, rows, backend);
  const squares = squaredDistances(gaussian, completed, backend);
  const i = squares.findIndex((square) => !Number.isFinite(square));
  if (i >= 0) {
    const problem = `Row ${numberOf(tagged(input), i)} is too far out to compute with.`;
    throw new DataError("not-finite", problem, "Correct its values.");
  }
  const counts = Int32Array.from(squares, (_, k) => rowOf(rows, k).filter((value) => !Number.isNaN(value)).length);
  const { default: gammainc } = await import("@stdlib/math-base-special-gammainc");
  return {
    distances: squares.map(Math.sqrt),
    degreesOfFreedom: counts,
    pValues: squares.map((square, k) => (square > 0 ? gammainc(square / 2, counts[k] / 2, true, true) : 1)),
    logLikelihoods: squares.map((square, k) => -(square + completed.logVolumes[k]) / 2),
    ...(whitening && { whitened: whiten(gaussian, estimate.diagnostics, completed.deviations, backend) }),
  };
}

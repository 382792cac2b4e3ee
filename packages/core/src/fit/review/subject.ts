// What the checks of a fit look at.

import type { Backend, Dense } from "@covarium/linalg";
import type { Warn } from "../../base/errors.js";
import type { Estimator } from "../../contract/estimator.js";
import type { AnyOptions } from "../../contract/options/common.js";
import type { Fitted } from "../../contract/solution.js";
import type { Sample } from "../../data/input/sample.js";
import { combinedWeights } from "../../data/input/weights.js";
import { type Profile, spreadOver } from "../../data/pilots/profile.js";
import { countOf } from "../../data/pilots/sample.js";
import type { Scan } from "../../data/screen/scan.js";
import { DenseMatrix } from "../../matrix/dense.js";
import type { StoredMatrix } from "../../matrix/linear-map.js";

/** A fit with its matrix in the storage that it has. */
export type Answer = Omit<Fitted, "matrix" | "lowRank"> & { readonly matrix: StoredMatrix };

export interface Review {
  readonly estimator: Estimator;
  /** As they were asked for. */
  readonly options: AnyOptions;
  /** Undefined if the method failed. */
  readonly fitted: Answer | undefined;
  readonly backend: Backend;
  readonly warn: Warn;
  /** The same fit to four fifths of the rows, and some of the others less its location. Undefined if there is none. */
  refit?(): Promise<{ readonly fitted: Answer; readonly heldOut: DenseMatrix } | undefined>;
  /** Whether the fit already has a warning with one of these codes. */
  has(...codes: readonly string[]): boolean;
}

export interface Columns {
  readonly means: Float64Array;
  readonly deviations: Float64Array;
  /** So many of the rows, centred, weighted and with zero in each gap. Each column has the length 1. */
  standardized(count: number): DenseMatrix;
}

function standardize(
  { rows: n, columns: p, data }: Dense,
  means: Float64Array,
  weights: Float64Array | undefined,
  count: number,
): DenseMatrix {
  const chosen = spreadOver(n, count);
  const z = new Float64Array(chosen.length * p);
  const factors = new Float64Array(p);
  for (let k = 0; k < chosen.length; k++) {
    const root = weights ? Math.sqrt(weights[chosen[k]]) : 1;
    const first = chosen[k] * p;
    for (let j = 0; j < p; j++) {
      const value = (data[first + j] - means[j]) * root;
      if (Number.isNaN(value)) continue;
      z[k * p + j] = value;
      factors[j] += value * value;
    }
  }
  for (let j = 0; j < p; j++) factors[j] = factors[j] > 0 ? 1 / Math.sqrt(factors[j]) : 0;
  for (let k = 0; k < chosen.length; k++) for (let j = 0; j < p; j++) z[k * p + j] *= factors[j];
  return new DenseMatrix(chosen.length, p, z);
}

/** From the sums of a weighted scan, which are about the medians, so that a large mean costs no digits. */
export function columnsOf(sample: Sample, profiles: readonly Profile[], scan: Scan, center: boolean): Columns {
  const { columns: p, data } = sample.rows;
  const weights = combinedWeights(sample);
  const units = Float64Array.from(profiles, ({ spread }) => (Number.isFinite(spread) ? spread : 0));
  const sums = scan.columnSums.map((sum, j) => sum * units[j]);
  const squares = scan.columnSquares.map((sum, j) => sum * units[j] ** 2);
  for (const k of scan.far) {
    const [weight, value] = [weights ? weights[Math.floor(k / p)] : 1, data[k] - profiles[k % p].median];
    sums[k % p] += weight * value;
    squares[k % p] += weight * value * value;
  }
  const total = countOf(sample.rows, weights);
  const shifts = sums.map((sum, j) => sum / (total - scan.columnGaps[j]));
  const centres = shifts.map((shift, j) => profiles[j].median + shift);
  const variances = squares.map(
    (sum, j) => sum / (total - scan.columnGaps[j]) - shifts[j] ** 2 + (center ? 0 : centres[j] ** 2),
  );
  const means = center ? centres : new Float64Array(p);
  return {
    means,
    deviations: variances.map((variance) => Math.sqrt(variance) || 0),
    standardized: (count) => standardize(sample.rows, means, weights, count),
  };
}

export const percent = (share: number): string => (share > 0.995 ? "nearly all" : `${Math.round(100 * share)}%`);

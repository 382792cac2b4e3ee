// What the estimators of this family ask of their input.
import {
  type Backend,
  type CommonOptions,
  type Dense,
  DenseMatrix,
  type Moments,
  type SolveContext,
  UsageError,
} from "@covarium/core";
import { arrange } from "@covarium/solvers/internal";
import { type Eigenbasis, NEGLIGIBLE, wideEigenbasis } from "./spectral.js";

/** A covariance matrix, and the rows of which it is XᵀX/divisor if there are such. */
export interface Sample {
  readonly covariance: DenseMatrix;
  readonly rows?: Dense;
  readonly divisor: number;
}

export type SampleOptions = Pick<CommonOptions, "pilot" | "ddof">;

export function sampleOf({ pilot, observations, n = 0 }: Moments, options: SampleOptions): Sample {
  return { covariance: pilot, rows: options.pilot === "sample" ? observations : undefined, divisor: n - options.ddof };
}

export function requireRows(problem: Moments, options: SampleOptions, id: string, cure: string): Required<Sample> {
  const { rows, ...rest } = sampleOf(problem, options);
  if (rows) return { rows, ...rest };
  const fault = `${id} estimates its intensity from complete, unweighted rows and their sample covariance.`;
  throw new UsageError("wrong-input", fault, cure);
}

/** Entry (i, j) over √(aᵢᵢ·aⱼⱼ). A variable without variance is uncorrelated with the others. */
export function correlationsOf(a: DenseMatrix): DenseMatrix {
  const { rows: p, data } = a;
  const weights = a.diag().map((variance) => (variance > 0 ? 1 / Math.sqrt(variance) : 0));
  return DenseMatrix.symmetric(p, (i, j) => (i === j ? 1 : data[i * p + j] * weights[i] * weights[j]));
}

/** The pilot, without the negative eigenvalues that a robust, pairwise or supplied one can have. */
export function semidefinitePilot(
  problem: Moments,
  { pilot }: SampleOptions,
  { backend, warn }: SolveContext,
): DenseMatrix {
  const s = arrange(problem, { pilot }, { backend }).pilot;
  if (s !== problem.pilot) {
    const message =
      "The matrix to shrink has a negative eigenvalue. Its small eigenvalues were raised first, and its variances kept.";
    warn("indefinite-pilot", message);
  }
  return s;
}

/** At most the `count` largest eigenpairs, ascending, and none that is zero. Wide rows give them from their n x n Gram matrix. */
export function leadingEigenbasis({ covariance, rows, divisor }: Sample, count: number, backend: Backend): Eigenbasis {
  const p = covariance.rows;
  if (count === 0) return { values: new Float64Array(), vectors: new DenseMatrix(0, p) };
  if (!rows || rows.rows >= p)
    return backend.eigen(covariance, (value, k, all) => k >= p - count && value > NEGLIGIBLE * all[p - 1]);
  const { values, vectors } = wideEigenbasis(rows, backend, count);
  return { values: values.map((value) => value / divisor), vectors };
}

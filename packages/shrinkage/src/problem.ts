// What the estimators of this family ask of their input.
import {
  type Backend,
  type CommonOptions,
  type Dense,
  DenseMatrix,
  type Moments,
  type SolveContext,
  UsageError,
  type WideMoments,
} from "@covarium/core";
import { arrange } from "@covarium/solvers/internal";
import { type Covariance, GramMatrix, scaledColumns } from "./gram.js";
import { type Eigenbasis, NEGLIGIBLE, wideEigenbasis } from "./spectral.js";

/** Each method has one function for its ordinary `solve` and its `wide` rule. */
export type Problem = Moments | WideMoments;

/** A covariance matrix, and the rows of which it is XᵀX/divisor if there are such. */
export interface Sample<Matrix extends Covariance = Covariance> {
  readonly covariance: Matrix;
  readonly rows?: Dense;
  readonly divisor: number;
  /** The effective number of the rows, if that is not their number. */
  readonly count?: number;
  /** Each row carries the root of its own. */
  readonly weights?: Float64Array;
  /** The rows show the noise of the matrix, but may lack some of its rank. */
  readonly approximate?: boolean;
}

export type SampleOptions = Pick<CommonOptions, "pilot" | "ddof">;

export function pilotOf(problem: Problem, { ddof }: SampleOptions, backend: Backend): Covariance {
  if ("pilot" in problem) return problem.pilot;
  const { rows, count } = problem.root();
  return new GramMatrix(rows, count - ddof, problem.variances, backend);
}

/** A robust pilot comes without rows, and so does one with gaps unless `approximate` rows will do. */
export function sampleOf(
  problem: Problem,
  options: SampleOptions,
  backend: Backend,
  { approximate = false } = {},
): Sample {
  const { pilot, ddof } = options;
  const root = pilot === "sample" && (approximate || !problem.incomplete) ? problem.root?.() : undefined;
  const divisor = (root?.count ?? problem.n ?? 0) - ddof;
  return { covariance: pilotOf(problem, options, backend), ...root, divisor, approximate: problem.incomplete };
}

/** The pilot's root, which shows the noise of one row. */
export interface Noise extends Required<Pick<Sample, "rows" | "divisor" | "count">> {
  /** How much noisier the pilot is than a covariance of `count` rows, for what gaps and covariates took from it. */
  readonly inflation: number;
}

export function requireRoot(problem: Problem, { ddof }: SampleOptions, id: string, cure: string): Noise {
  const root = problem.root?.();
  if (!root)
    throw new UsageError("wrong-input", `${id} estimates its intensity from the rows, and the input has none.`, cure);
  const divisor = root.count - ddof;
  return { ...root, divisor, inflation: divisor / ((problem.n as number) - ddof) };
}

/** Entry (i, j) over √(aᵢᵢ·aⱼⱼ). A variable without variance is uncorrelated with the others. */
export function correlationsOf(a: DenseMatrix): DenseMatrix;
export function correlationsOf(a: Covariance): Covariance;
export function correlationsOf(a: Covariance): Covariance {
  const p = a.rows;
  const weights = a.diag().map((variance) => (variance > 0 ? 1 / Math.sqrt(variance) : 0));
  if (a instanceof GramMatrix)
    return new GramMatrix(scaledColumns(a.root, weights), a.divisor, new Float64Array(p).fill(1), a.backend);
  const { data } = a;
  return DenseMatrix.symmetric(p, (i, j) => (i === j ? 1 : data[i * p + j] * weights[i] * weights[j]));
}

/** The pilot, without the negative eigenvalues that a robust, pairwise or supplied one can have. */
export function semidefinitePilot(
  problem: Problem,
  options: SampleOptions,
  { backend, warn }: Pick<SolveContext, "backend" | "warn">,
): Covariance {
  if (!("pilot" in problem)) return pilotOf(problem, options, backend);
  const s = arrange(problem, { pilot: options.pilot }, { backend }).pilot;
  if (s !== problem.pilot) {
    const message =
      "The matrix to shrink has a negative eigenvalue. Its small eigenvalues were raised first, and its variances kept.";
    warn("indefinite-pilot", message);
  }
  return s;
}

/** At most the `count` largest eigenpairs, ascending, and none that is zero. Wide rows give them from their n x n Gram matrix. */
export function leadingEigenbasis(
  { covariance, rows, divisor, approximate }: Sample,
  count: number,
  backend: Backend,
): Eigenbasis {
  const p = covariance.rows;
  if (count === 0) return { values: new Float64Array(), vectors: new DenseMatrix(0, p) };
  if (!rows || approximate || rows.rows >= p)
    return backend.eigen(
      covariance as DenseMatrix,
      (value, k, all) => k >= p - count && value > NEGLIGIBLE * all[p - 1],
    );
  const { values, vectors } = wideEigenbasis(rows, backend, count);
  return { values: values.map((value) => value / divisor), vectors };
}

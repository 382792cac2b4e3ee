import {
  type Dense,
  DenseMatrix,
  defineEstimator,
  LowRankMatrix,
  onlyWith,
  type SolveContext,
  type SparseMatrix,
  variablesOption,
} from "@covarium/core";
import { diagonalMatrix, positionOf, requireCount, type Settling } from "@covarium/solvers/internal";
import { z } from "zod";
import { GramMatrix } from "../gram.js";
import {
  correlationsOf,
  type Problem,
  type Sample,
  type SampleOptions,
  sampleOf,
  semidefinitePilot,
} from "../problem.js";
import { resultOf, type Stored } from "../result.js";
import { stacked } from "../spectral.js";
import { type Criterion, chooseFactors, mostFactors } from "./count.js";
import { loadingsOf } from "./loadings.js";
import {
  MARGIN,
  raiseConstant,
  removeComponents,
  removeVariable,
  replaceResidual,
  type Threshold,
  thresholder,
} from "./residual.js";
import { sparseResidual } from "./sparse-residual.js";

/** In the data's units. The covariance is loadings·loadingsᵀ + residualCovariance. */
export interface PoetDetails {
  /** Observed and latent together. */
  readonly factors: number;
  /** p x factors, on uncorrelated factors of unit variance, the observed ones first. Absent if there are none. */
  readonly loadings?: DenseMatrix;
  /** Beside `estimate.lowRank`, which holds it sparse, it is formed on first use and is not enumerable. */
  readonly residualCovariance: DenseMatrix;
}

interface Options extends SampleOptions {
  readonly factors?: number | Criterion;
  readonly observedFactors?: readonly (string | number)[];
  readonly constant?: number;
  readonly rule: Threshold["rule"] | "diagonal";
}

/** The default C is the first that leaves the residual part safely positive definite. */
async function thresholded(
  residual: Sample,
  threshold: Threshold,
  given: number | undefined,
  context: SolveContext,
): Promise<{ constant: number; kept: DenseMatrix | SparseMatrix }> {
  const [{ backend, checkpoint }, { covariance, count }] = [context, residual];
  if (covariance instanceof GramMatrix) return sparseResidual(covariance, count as number, threshold, given, context);
  const thresholdAt = thresholder(residual, threshold, backend);
  const isSafe = (constant: number): boolean =>
    backend.isPositiveDefinite(correlationsOf(thresholdAt(constant)), -MARGIN);
  const constant = given ?? (await raiseConstant(isSafe, checkpoint));
  return { constant, kept: thresholdAt(constant) };
}

function detailsOf(
  factors: Dense,
  kept: DenseMatrix | SparseMatrix,
  { scale }: Problem,
  { requireBytes }: SolveContext,
): PoetDetails {
  const p = kept.rows;
  const details = { factors: factors.rows, ...(factors.rows > 0 && { loadings: loadingsOf(factors, scale) }) };
  const inUnits = (): DenseMatrix =>
    DenseMatrix.symmetric(p, (i, j) => kept.get(i, j) * (scale?.[i] ?? 1) * (scale?.[j] ?? 1));
  if (kept instanceof DenseMatrix) return { ...details, residualCovariance: scale ? inUnits() : kept };
  let formed: DenseMatrix | undefined;
  const get = (): DenseMatrix => {
    const subject = `A dense residual covariance of ${p.toLocaleString("en")} variables`;
    requireBytes?.(8 * p * p, subject, "Use `estimate.lowRank.residual`, which is the same matrix in sparse storage.");
    formed ??= inUnits();
    return formed;
  };
  return Object.defineProperty(details, "residualCovariance", { get }) as PoetDetails;
}

async function solve<Kind extends Problem>(
  problem: Kind,
  options: Options,
  context: SolveContext,
): Promise<Stored<Kind> & { details: PoetDetails; resolved: { factors: number } }> {
  const { backend } = context;
  const { observedFactors, rule } = options;
  const n = requireCount(problem, "poet");
  const s = semidefinitePilot(problem, options, context);
  const parts: Dense[] = [];
  let sample: Sample = { ...sampleOf(problem, options, backend, { approximate: true }), covariance: s };
  for (const variable of observedFactors ?? []) {
    const position = positionOf(variable, problem.variables, "observedFactors");
    const { loadings, ...left } = removeVariable(sample, position, problem.variables[position], backend);
    parts.push(loadings);
    sample = left;
  }
  const given = options.factors ?? (observedFactors ? 0 : "robust");
  const { count, basis } = chooseFactors(sample, n, given, backend);
  if (typeof given === "string" && count > 0 && count === mostFactors(n, s.rows)) {
    context.warn(
      "edge-of-grid",
      `The criterion chose ${count} ${count > 1 ? "factors" : "factor"}, the most that it tries for data of this size. The eigenvalues show no clear gap, or more lie beyond it: \`factors\` sets the number.`,
    );
  }
  const residual = removeComponents(sample, basis, count, backend);
  const factors = stacked([...parts, residual.loadings]);
  const { constant, kept } =
    rule === "diagonal" ? {} : await thresholded(residual, { n, latent: count > 0, rule }, options.constant, context);
  const variances = residual.covariance.diag();
  const resolved = { factors: count, ...(options.constant === undefined && constant !== undefined && { constant }) };
  if (s instanceof GramMatrix) {
    const matrix = new LowRankMatrix(factors, (kept as SparseMatrix | undefined) ?? Float64Array.from(variances));
    return {
      ...resultOf(matrix, problem, context),
      details: detailsOf(factors, matrix.residual, problem, context),
      resolved,
    };
  }
  const dense = (kept as DenseMatrix | undefined) ?? diagonalMatrix(variances);
  const matrix = replaceResidual(s, residual, dense);
  return { ...resultOf(matrix, problem, context), details: detailsOf(factors, dense, problem, context), resolved };
}

/**
 * The leading principal components of S, plus the rest of S with each covariance thresholded by its own noise.
 * Only the leading eigenvectors are formed, from the n x n Gram matrix if that is smaller.
 */
export const poet = defineEstimator({
  id: "poet",
  summary: "A few factors, plus a sparse covariance of the residuals",
  citation: "Fan, Liao and Mincheva (2011, 2013)",
  needs: "moments",
  estimates: "covariance",
  guarantees: ["permutation-equivariant"],
  outputs: { residualCovariance: "the thresholded covariance of the residuals" },
  options: z.object({
    factors: z
      .union([z.int().min(0), z.enum(["robust", "bai-ng"])])
      .optional()
      .describe(
        "The number of latent factors, or the criterion that picks it (default: robust, or 0 with observed factors)",
      ),
    observedFactors: variablesOption.optional().describe("The columns that are factors; they stay in the estimate"),
    constant: onlyWith(
      "rule",
      ["soft", "hard", "scad"],
      z
        .number()
        .min(0)
        .optional()
        .describe("The threshold, in units of each entry's noise (default: 0.5, raised until positive definite)"),
    ),
    rule: z
      .enum(["soft", "hard", "scad", "diagonal"])
      .default("soft")
      .describe("How residual covariances are thresholded; diagonal drops them all, for a strict factor model"),
  }),
  defaults: { standardize: false },
  solve: (problem, options, context): Promise<Settling<PoetDetails, { factors: number }>> =>
    solve(problem, options, context),
  wide: { solve },
  describe: ({ details }) => ({ findings: { Factors: String(details.factors) } }),
});

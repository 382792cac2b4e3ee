import {
  type Dense,
  DenseMatrix,
  defineEstimator,
  type Moments,
  onlyWith,
  type SolveContext,
  variablesOption,
} from "@covarium/core";
import { diagonalMatrix, positionOf, requireCount, type Settling } from "@covarium/solvers/internal";
import { z } from "zod";
import { correlationsOf, sampleOf, semidefinitePilot } from "../problem.js";
import { resultOf } from "../result.js";
import { chooseFactors, mostFactors } from "./count.js";
import { removeComponents, removeVariable, replaceResidual, thresholder, USUAL_CONSTANT } from "./residual.js";

/** In the data's units. The covariance is loadings·loadingsᵀ + residualCovariance. */
export interface PoetDetails {
  /** Observed and latent together. */
  readonly factors: number;
  /** p x factors, on uncorrelated factors of unit variance, the observed ones first. Absent if there are none. */
  readonly loadings?: DenseMatrix;
  readonly residualCovariance: DenseMatrix;
}

/** The least eigenvalue asked of the residual correlations. One barely above zero would rule the inverse. */
const MARGIN = 0.1;
const GROWTH = 1.2;
/** Only a product of residuals that is the same in every row outlasts this. */
const LARGEST_CONSTANT = 1e4;

/** The first of 0.5, 0.6, 0.72, … that leaves the residual part safely positive definite. */
async function raiseConstant(
  thresholdAt: (constant: number) => DenseMatrix,
  { backend, checkpoint }: SolveContext,
): Promise<{ constant: number; kept: DenseMatrix }> {
  for (let constant = USUAL_CONSTANT; ; constant = Number((GROWTH * constant).toPrecision(2))) {
    await checkpoint();
    const kept = thresholdAt(constant);
    if (constant > LARGEST_CONSTANT || backend.isPositiveDefinite(correlationsOf(kept), -MARGIN))
      return { constant, kept };
  }
}

function detailsOf(parts: readonly Dense[], kept: DenseMatrix, { scale }: Moments): PoetDetails {
  const p = kept.rows;
  const columns = parts.flatMap(({ rows, data }) =>
    Array.from({ length: rows }, (_, k) => data.subarray(k * p, (k + 1) * p)),
  );
  const loadings = new DenseMatrix(p, columns.length);
  for (const [k, column] of columns.entries())
    for (let j = 0; j < p; j++) loadings.set(j, k, column[j] * (scale?.[j] ?? 1));
  return {
    factors: columns.length,
    ...(columns.length > 0 && { loadings }),
    residualCovariance: scale ? DenseMatrix.symmetric(p, (i, j) => kept.get(i, j) * scale[i] * scale[j]) : kept,
  };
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
  async solve(problem, options, context): Promise<Settling<PoetDetails, { factors: number }>> {
    const { backend } = context;
    const { observedFactors, rule } = options;
    const n = requireCount(problem, "poet");
    const s = semidefinitePilot(problem, options, context);
    const parts: Dense[] = [];
    let sample = { ...sampleOf(problem, options, backend, { approximate: true }), covariance: s as DenseMatrix };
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
    const threshold = async (): Promise<{ constant?: number; kept: DenseMatrix }> => {
      if (rule === "diagonal") return { kept: diagonalMatrix(residual.covariance.diag()) };
      const thresholdAt = thresholder(residual, { n, latent: count > 0, rule }, backend);
      if (options.constant === undefined) return raiseConstant(thresholdAt, context);
      return { kept: thresholdAt(options.constant) };
    };
    const { kept, ...raised } = await threshold();
    const matrix = replaceResidual(s as DenseMatrix, residual.covariance, kept);
    return {
      ...resultOf(matrix, problem, context),
      details: detailsOf([...parts, residual.loadings], kept, problem),
      resolved: { factors: count, ...raised },
    };
  },
  describe: ({ details }) => ({ findings: { Factors: String(details.factors) } }),
});

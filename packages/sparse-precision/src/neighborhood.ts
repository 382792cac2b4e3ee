import { DenseMatrix, defineEstimator, denseBlock } from "@covarium/core";
import {
  arrange,
  byResidual,
  type Correlations,
  requireCount,
  residualRows,
  scaledLassos,
} from "@covarium/solvers/internal";
import { z } from "zod";

/** On the correlation scale. With these anyone can recompute the certificate. */
export interface NeighborhoodDetails {
  /** Row j holds the coefficients of variable j on the others. */
  readonly coefficients: DenseMatrix;
  /** The standard deviation of each regression's residual. */
  readonly sigma: Float64Array;
}

const WORKING_MATRICES = 4;
const BATCH = 32;

/**
 * Neighbourhood selection by the scaled lasso: regress each standardised variable on the others, minimising
 * RSS/(2σ) + σ/2 + λ‖β‖₁ over β and σ. Then Θⱼⱼ = 1/σⱼ², and Θᵢⱼ is the mean of −βᵢⱼ/σᵢ² and −βⱼᵢ/σⱼ² where the rule keeps
 * the pair. A round costs O(pk) for a variable with k neighbours.
 */
export const neighborhood = defineEstimator({
  id: "neighborhood",
  summary: "Sparse precision by a scaled lasso of each variable on the others, with nothing to tune",
  citation: "Meinshausen and Bühlmann (2006); Sun and Zhang (2012)",
  needs: "moments",
  estimates: "precision",
  guarantees: ["sparse", "certified", "permutation-equivariant", "scale-equivariant"],
  options: z.object({
    lambda: z
      .number()
      .positive()
      .optional()
      .describe("The penalty, in standard deviations of the residual: larger is sparser (default: sqrt(2 log p / n))"),
    rule: z.enum(["or", "and"]).default("or").describe("Keep a pair if either regression has it, or only if both do"),
  }),
  defaults: { tolerance: 1e-10, maxIterations: 1000 },
  async solve(problem, { lambda: given, rule, pilot, tolerance, maxIterations }, context) {
    const p = problem.variables.length;
    context.requireMemory(WORKING_MATRICES, p);
    const lambda = given ?? Math.sqrt((2 * Math.log(Math.max(p, 2))) / requireCount(problem, "The default `lambda`"));
    const s = arrange(problem, { pilot }, context).pilot;
    const scale = s.diag().map(Math.sqrt);
    const r = DenseMatrix.symmetric(p, (i, j) => (i === j ? 1 : s.get(i, j) / (scale[i] * scale[j])));
    const correlations: Correlations = {
      block: (members) => denseBlock(r, members),
      gradients: (regressions) => residualRows(r, regressions),
    };
    const [coefficients, sigma] = [new DenseMatrix(p, p), new Float64Array(p)];
    let [residual, iterations] = [0, 0];
    for (let first = 0; first < p; first += BATCH) {
      const batch = Array.from({ length: Math.min(BATCH, p - first) }, (_, k) => first + k);
      for (const fit of scaledLassos(correlations, batch, { lambda, tolerance, maxIterations })) {
        for (const [k, j] of fit.support.entries()) coefficients.set(fit.variable, j, fit.coefficients[k]);
        sigma[fit.variable] = fit.sigma;
        [residual, iterations] = [Math.max(residual, fit.violation), Math.max(iterations, fit.rounds)];
      }
      context.progress(first + batch.length, p);
      await context.checkpoint();
    }
    const entry = (i: number, j: number): number => {
      if (i === j) return 1 / sigma[i] ** 2;
      const [a, b] = [coefficients.get(i, j) / sigma[i] ** 2, coefficients.get(j, i) / sigma[j] ** 2];
      return rule === "and" && (a === 0 || b === 0) ? 0 : 0 - (a + b) / 2;
    };
    const details: NeighborhoodDetails = { coefficients, sigma };
    return {
      matrix: DenseMatrix.symmetric(p, (i, j) => entry(i, j) / (scale[i] * scale[j])),
      details,
      convergence: byResidual("kkt-residual", residual, tolerance, iterations),
      resolved: { lambda },
    };
  },
});

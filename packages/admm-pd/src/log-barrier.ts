import { defineEstimator, penaltyLevel } from "@covarium/core";
import { l1, penaltyWeights } from "@covarium/solvers";
import { z } from "zod";
import { iterative, sparseDefinite } from "./family.js";
import { meanVariance } from "./options/bounds.js";
import { lambdaGrid, weightsOf } from "./options/weights.js";
import { solveProximal } from "./proximal/solve.js";
import { barrier } from "./spectrum/terms.js";

/**
 * Sparse covariance kept positive definite by a barrier:
 * minimise ½‖X − S‖² − τ log det X + λ Σ_{i≠j} Wᵢⱼ|Xᵢⱼ|.
 * A few full eigendecompositions per component take the place of the paper's hundreds of lasso sweeps.
 */
export const logBarrier = defineEstimator({
  id: "log-barrier",
  summary: "Sparse covariance kept positive definite by a log-determinant barrier",
  citation: "Rothman (2012)",
  ...sparseDefinite,
  options: z.object({
    lambda: penaltyLevel,
    tau: z
      .number()
      .positive()
      .optional()
      .describe("The weight of the barrier (default: 1e-4 of the squared mean variance)"),
    weights: penaltyWeights,
  }),
  defaults: iterative,
  tuning: {
    grids: { lambda: (problem, options, size = 50) => lambdaGrid(problem, options, size) },
    split: "subsample",
    folds: 10,
    loss: "rescaled-frobenius",
    search: "refine",
    tolerance: 1e-5,
  },
  async solve(problem, options, context) {
    const { lambda, tau = 1e-4 * meanVariance(problem.pilot) ** 2 } = options;
    const entries = { penalty: l1, lambda, weights: weightsOf(problem, options) };
    const solution = await solveProximal({ data: problem, entries, spectrum: barrier(tau) }, options, context);
    return { ...solution, resolved: { tau } };
  },
});

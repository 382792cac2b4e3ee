import { defineEstimator, type Grid, geometricGrid, type Moments } from "@covarium/core";
import { z } from "zod";
import { solveClime } from "./clime/solve.js";

function lambdaGrid(_problem: Moments, _options: unknown, size: number | undefined): Grid {
  return geometricGrid(0.8, 0.0125, size);
}

/**
 * CLIME: column j minimises ‖b‖₁ subject to ‖Sb − eⱼ‖∞ ≤ λ, and of the entries (i, j) and (j, i) the smaller in
 * magnitude is kept. Each column is a linear programme, solved exactly by following its path down from λ = 1.
 */
export const clime = defineEstimator({
  id: "clime",
  summary: "Sparse precision by constrained l1 minimisation, column by column",
  citation: "Cai, Liu and Luo (2011)",
  needs: "moments",
  estimates: "precision",
  guarantees: ["sparse", "certified", "permutation-equivariant", "scale-equivariant"],
  options: z.object({
    lambda: z.number().min(0).describe("How far S times the estimate may be from the identity: larger is sparser"),
    threshold: z.number().min(0).default(0).describe("Set off-diagonal entries smaller than this in magnitude to zero"),
  }),
  // The tolerance judges the result and does not steer the solver. Rounding leaves about 1e-16 times the condition number.
  defaults: { tolerance: 1e-7, maxIterations: 100_000 },
  tuning: { grids: { lambda: lambdaGrid }, loss: "likelihood", search: "refine" },
  solve: solveClime,
});

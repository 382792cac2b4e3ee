import { defineEstimator, penaltyLevel } from "@covarium/core";
import { l1, penaltyWeights } from "@covarium/solvers";
import { z } from "zod";
import { iterative, semidefinite, sparseDefinite } from "./family.js";
import { floorOption, leastVariance, semidefiniteFloor } from "./options/bounds.js";
import { fixedEntries, readFixed } from "./options/entries.js";
import { lambdaGrid, weightsOf } from "./options/weights.js";
import { solveProximal } from "./proximal/solve.js";
import { between } from "./spectrum/terms.js";

/**
 * Sparse correlation with known entries:
 * minimise ½‖X − R‖² + λ Σ Wᵢⱼ|Xᵢⱼ| over the free entries, subject to Xᵢᵢ = 1, the fixed entries and X ⪰ floor·I.
 * The shared iteration takes the place of the paper's accelerated gradient on the dual, which needs more steps.
 */
export const sec = defineEstimator({
  id: "sec",
  summary: "Sparse, positive definite correlation, with adaptive weights and known entries",
  citation: "Cui, Leng and Sun (2016)",
  ...sparseDefinite,
  options: z.object({
    lambda: penaltyLevel,
    floor: floorOption("default: 1e-5 of the least variance"),
    adaptive: z.boolean().default(false).describe("Weight each entry by one over its size in the pilot"),
    weights: penaltyWeights,
    fixed: fixedEntries,
  }),
  defaults: { ...iterative, ddof: 1 },
  tuning: { grids: { lambda: lambdaGrid }, search: "refine", tolerance: 1e-6 },
  async solve(problem, options, context) {
    const { pilot, variables } = problem;
    const { lambda, floor = 1e-5 * leastVariance(pilot) } = options;
    const diagonal = pilot.diag();
    const fixed = readFixed(options.fixed, variables, diagonal);
    const entries = { penalty: l1, lambda, weights: weightsOf(problem, options), diagonal, fixed };
    const solution = await solveProximal({ data: problem, entries, spectrum: between(floor) }, options, context);
    return { ...solution, resolved: { floor } };
  },
});

/** `sec` without a penalty: minimise ½‖X − R‖² subject to Xᵢᵢ = 1, the fixed entries and X ⪰ floor·I. */
export const nearestCorrelation = defineEstimator({
  id: "nearest-correlation",
  summary: "The valid correlation matrix nearest to an indefinite one, with any known entries kept",
  citation: "Higham (2002); Cui, Leng and Sun (2016)",
  ...semidefinite,
  options: z.object({ floor: semidefiniteFloor, fixed: fixedEntries }),
  defaults: { ...iterative, ddof: 1 },
  async solve(problem, options, context) {
    const { floor = 1e-5 } = options;
    const diagonal = problem.variables.map(() => 1);
    const entries = { penalty: l1, lambda: 0, diagonal, fixed: readFixed(options.fixed, problem.variables, diagonal) };
    const solution = await solveProximal({ data: problem, entries, spectrum: between(floor) }, options, context);
    return { ...solution, resolved: { floor } };
  },
});

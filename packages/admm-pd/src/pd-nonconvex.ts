import { defineEstimator, geometricGrid, largestOffDiagonal, penaltyLevel } from "@covarium/core";
import { z } from "zod";
import { iterative, sparseDefinite } from "./family.js";
import { floorOption, leastVariance } from "./options/bounds.js";
import { anyPenaltyOptions, penaltyOf } from "./options/penalty.js";
import { solveNonconvex } from "./proximal/nonconvex.js";
import { solveProximal } from "./proximal/solve.js";
import { between } from "./spectrum/terms.js";

/**
 * Sparse correlation that spares its large entries:
 * minimise ½‖X − R‖² + Σ_{i≠j} p(Xᵢⱼ; λ) subject to Xᵢᵢ = 1 and X ⪰ floor·I.
 * Only l0 and lq make that nonconvex. The others get the global optimum, which the paper's penalty method misses.
 */
export const pdNonconvex = defineEstimator({
  id: "pd-nonconvex",
  summary: "Sparse, positive definite correlation by a penalty that spares large entries",
  citation: "Wen, Yang, Liu and Qiu (2016)",
  ...sparseDefinite,
  options: z.object({
    lambda: penaltyLevel,
    floor: floorOption("default: 0.001 of the least variance"),
    ...anyPenaltyOptions("scad"),
  }),
  defaults: iterative,
  tuning: {
    grids: {
      lambda: ({ pilot, scale }, _options, size) => geometricGrid(scale ? 1 : largestOffDiagonal(pilot), 0.01, size),
    },
    split: "subsample",
    loss: "rescaled-frobenius",
    search: "refine",
    tolerance: 1e-5,
  },
  async solve(problem, options, context) {
    const { lambda, floor = 1e-3 * leastVariance(problem.pilot) } = options;
    const entries = { penalty: penaltyOf(options), lambda, diagonal: problem.pilot.diag() };
    const solver = entries.penalty.concavity <= 1 ? solveProximal : solveNonconvex;
    return {
      ...(await solver({ data: problem, entries, spectrum: between(floor) }, options, context)),
      resolved: { floor },
    };
  },
});

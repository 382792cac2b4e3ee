import { defineEstimator, formatCount, penaltyLevel } from "@covarium/core";
import { z } from "zod";
import { solveLatent } from "./latent/solve.js";
import { gridAround, noiseOf } from "./splitting/grid.js";

/**
 * The graphical lasso with hidden variables: over Θ = A − L positive definite and L positive semidefinite, minimise
 * tr(SΘ) − log det Θ + λ Σ_{i≠j} |Aᵢⱼ| + γ tr L. An iteration costs one whole eigendecomposition and one partial.
 */
export const latentGlasso = defineEstimator({
  id: "latent-glasso",
  summary: "Sparse minus low-rank precision: a graph given hidden variables",
  citation: "Chandrasekaran, Parrilo and Willsky (2012); Ma, Xue and Zou (2013)",
  needs: "moments",
  estimates: "precision",
  guarantees: ["positive-definite", "certified", "permutation-equivariant", "scale-equivariant"],
  options: z.object({
    lambda: penaltyLevel,
    rankLambda: z
      .number()
      .min(0)
      .describe("The penalty on the trace of the low-rank part: larger leaves fewer hidden variables"),
  }),
  defaults: { tolerance: 1e-10, maxIterations: 5000 },
  // The rates at which the largest entry and the largest eigenvalue of the noise fall.
  tuning: {
    grids: {
      lambda: (moments, _options, size) =>
        gridAround(0.75 * Math.sqrt(Math.log(moments.pilot.rows + 1)) * noiseOf(moments, moments.n), size),
      rankLambda: (moments, _options, size) =>
        gridAround(Math.sqrt(moments.pilot.rows) * noiseOf(moments, moments.n), size),
    },
    // Cross-validation keeps several times too many hidden variables.
    by: "bic",
    loss: "likelihood",
    tolerance: 1e-5,
  },
  outputs: {
    edges: "the pairs with a nonzero entry in the sparse part",
    sparse: "the sparse part",
    lowRank: "the low-rank part",
  },
  solve: (moments, options, context) => solveLatent(moments, options, context),
  describe: ({ variables: { length: p }, details: { edges, rank } }) => ({
    edges,
    findings: {
      "Sparse part": `${formatCount(edges.length, "edge")} among ${formatCount((p * (p - 1)) / 2, "pair")}`,
      "Hidden part": `rank ${rank}`,
    },
  }),
});

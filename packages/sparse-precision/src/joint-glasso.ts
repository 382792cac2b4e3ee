import { defineEstimator, formatCount, formatNumber, type Moments, penaltyLevel } from "@covarium/core";
import { z } from "zod";
import { solveJoint } from "./joint/solve.js";
import { gridAround, noiseOf } from "./splitting/grid.js";

/** The noise in an entry of the pilot of a group of the mean size. */
const groupNoise = (moments: Moments): number => noiseOf(moments, (moments.n ?? 1) / (moments.strata?.length ?? 1));

/**
 * The graphical lasso for several groups of rows: minimise Σₖ wₖ(tr(SₖΘₖ) − log det Θₖ) + λ Σₖ Σ_{i≠j} |Θₖᵢⱼ| + λ₂P,
 * where P is Σ_{k<l} Σᵢⱼ |Θₖᵢⱼ − Θₗᵢⱼ| or Σ_{i≠j} √(Σₖ Θₖᵢⱼ²). The estimate is the mean of the Θₖ over the rows. An
 * iteration costs an eigendecomposition for each group and connected component.
 */
export const jointGlasso = defineEstimator({
  id: "joint-glasso",
  summary: "Sparse precisions of several groups of rows, which share their edges",
  citation: "Danaher, Wang and Witten (2014)",
  needs: "moments",
  readsStrata: true,
  estimates: "precision",
  guarantees: ["positive-definite", "sparse", "certified", "permutation-equivariant", "scale-equivariant"],
  options: z.object({
    groupBy: z.string().optional().describe("The column whose labels divide the rows into groups"),
    penalty: z
      .enum(["fused", "group"])
      .default("fused")
      .describe("What the groups share: fused draws their entries to one value, and group to one pattern of zeros"),
    lambda: penaltyLevel,
    groupLambda: z.number().min(0).describe("The strength of the penalty across groups: larger makes them more alike"),
    groupWeights: z
      .enum(["size", "equal"])
      .default("size")
      .describe("Whether the likelihood of a group counts by its rows, or all count alike"),
  }),
  defaults: { tolerance: 1e-12, maxIterations: 5000 },
  tuning: {
    grids: {
      lambda: (moments, _options, size) =>
        gridAround(0.4 * Math.sqrt(Math.log(moments.pilot.rows + 1)) * groupNoise(moments), size),
      groupLambda: (moments, { penalty }, size) => {
        const others = (moments.strata?.length ?? 1) - 1;
        if (others === 0) return undefined;
        // Under fusion every other group pulls on an entry.
        return gridAround(groupNoise(moments) / (penalty === "fused" ? 2 * others : 1), size);
      },
    },
    loss: "likelihood",
    tolerance: 1e-6,
  },
  outputs: {
    precisions: "the precision of each group",
    groupEdges: "the edges of each group",
    differingEdges: "the edges that differ between groups",
  },
  solve: (moments, options, context) => solveJoint(moments, options, context),
  describe: ({ options, details: { precisions, groupEdges, differingEdges } }) => {
    const groups = precisions.map(({ label, n }) => {
      const edges = formatCount(groupEdges.filter(({ group }) => group === label).length, "edge");
      return `${JSON.stringify(label)} has ${edges}${n ? ` (n = ${formatNumber(n, 6)})` : ""}`;
    });
    const differing = formatCount(differingEdges.length / precisions.length, "edge");
    const how = options.penalty === "fused" ? "of unequal weight" : "in some groups only";
    return precisions.length > 1
      ? {
          findings: {
            Groups: `${groups.join(", ")}; the estimate is their mean`,
            Differences: `${differing} ${how}, by the penalty and not by a test`,
          },
        }
      : {};
  },
});

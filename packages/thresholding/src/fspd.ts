import {
  defineEstimator,
  eigenvalueFloor,
  estimatorOption,
  LowRankMatrix,
  repairMatrix,
  repairStored,
  warnOfRepair,
} from "@covarium/core";
import { z } from "zod";
import { threshold } from "./threshold.js";

/**
 * Fits any estimator, tuned by its own rule, then returns α·A + (1 − α)·μ·I with the α that lifts the least eigenvalue
 * of its estimate A to the floor. A covariance stays a covariance and a precision a precision.
 * The cost is that of two extreme eigenvalues.
 */
export const fspd = defineEstimator({
  id: "fspd",
  summary: "Any estimate made positive definite with its zeros kept",
  citation: "Choi, Lim, Roy and Park",
  needs: "any",
  estimates: "covariance",
  guarantees: ["positive-definite"],
  options: z.object({
    base: estimatorOption.default(threshold.id).describe("The estimator to repair"),
    target: z
      .union([z.enum(["sf", "spectral", "frobenius", "infinity", "unit-diagonal"]), z.number().positive()])
      .default("sf")
      .describe("The multiple of the identity to shrink toward, or the rule that picks it"),
    floor: eigenvalueFloor,
    unitFree: z
      .boolean()
      .optional()
      .describe(
        "Repair at unit diagonal, where floor and target then apply (default: unless the base is standardised, or either is given as a number)",
      ),
  }),
  uses: [threshold],
  tiled: "wrapped",
  async solve(input, { base, target, floor, unitFree: given }, context) {
    const first = await context.fit(base, input);
    const unitFree = given ?? (!first.scale && floor === undefined && typeof target !== "number");
    const request = { by: "fspd", target, floor, unitFree } as const;
    const { matrix, repair } = repairStored(first.lowRank ?? first.matrix, request, context.backend);
    warnOfRepair(first, { matrix, repair }, context.warn);
    const factored = matrix instanceof LowRankMatrix;
    return {
      get matrix() {
        return factored ? repairMatrix(first.matrix, request, context.backend).matrix : matrix;
      },
      lowRank: factored ? matrix : undefined,
      wraps: first,
      repair,
      details: first.details,
      resolved: {
        base: { method: first.method, options: first.options },
        floor: repair.floor,
        ...(unitFree && { unitFree }),
      },
    };
  },
  describe: ({ options, details }, wrapped) => ({ ...wrapped(options.base, details), bounded: true }),
});

import { defineEstimator, onlyWith, type Solution, type SolveContext } from "@covarium/core";
import { positionOf } from "@covarium/solvers/internal";
import { z } from "zod";
import { type Problem, requireRoot, type SampleOptions, semidefinitePilot } from "../problem.js";
import { resultOf, type Stored } from "../result.js";
import { blendOf, intensityOf, intensityOption, type ShrinkageDetails } from "./blend.js";
import { describeShrinkage } from "./describe.js";
import { targets } from "./targets.js";

function shrink<Kind extends Problem>(
  problem: Kind,
  options: SampleOptions & { target: keyof typeof targets; intensity?: number; market?: string },
  context: SolveContext,
): Stored<Kind> & { details: ShrinkageDetails } {
  const market = options.market === undefined ? undefined : positionOf(options.market, problem.variables, "market");
  const s = semidefinitePilot(problem, options, context);
  const target = targets[options.target](s, market);
  const blend = blendOf(s, target);
  const estimated = (): number => {
    const { rows, divisor, inflation } = requireRoot(problem, options, "ledoit-wolf", "Give `intensity`, or use oas.");
    const noise = (inflation * target.noise(rows, divisor)) / divisor;
    return intensityOf(noise + blend.repaired(problem), blend.distance());
  };
  const intensity = options.intensity ?? estimated();
  return { ...resultOf(blend.at(intensity), problem, context), details: { intensity } };
}

/**
 * (1 − w)·S + w·F, with w = (π − ρ)/(n·‖S − F‖²), the estimated minimiser of the expected squared Frobenius error.
 * With `ddof: 1` every n is n − 1, as in the authors' code. O(np + p²) beyond forming S.
 */
export const ledoitWolf = defineEstimator({
  id: "ledoit-wolf",
  summary: "The sample covariance shrunk linearly toward a simple target",
  citation: "Ledoit and Wolf (2003, 2004)",
  needs: "moments",
  estimates: "covariance",
  guarantees: ["positive-semidefinite", "permutation-equivariant"],
  options: z.object({
    target: z
      .enum(["identity", "diagonal", "constant-correlation", "single-factor"])
      .default("identity")
      .describe("What to shrink toward; all but identity keep the variances"),
    intensity: intensityOption.describe("The weight of the target (default: estimated from the rows)"),
    market: onlyWith(
      "target",
      ["single-factor"],
      z
        .string()
        .optional()
        .describe("For single-factor: the name of the column that is the factor (default: the mean of each row)"),
    ),
  }),
  defaults: { standardize: false },
  solve: (problem, options, context): Solution<ShrinkageDetails> => shrink(problem, options, context),
  wide: { solve: shrink },
  describe: describeShrinkage,
});

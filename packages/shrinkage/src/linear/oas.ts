import { defineEstimator, type Solution, type SolveContext } from "@covarium/core";
import { requireCount } from "@covarium/solvers/internal";
import { z } from "zod";
import { type Problem, type SampleOptions, semidefinitePilot } from "../problem.js";
import { resultOf, type Stored } from "../result.js";
import { allSquares, blendOf, intensityOf, type ShrinkageDetails, scaledIdentity } from "./blend.js";
import { describeShrinkage } from "./describe.js";

/** With a = tr S² and b = (tr S)², the intensity is this over a − b/p. */
const formulas = {
  published: (a: number, b: number, n: number, p: number): number => ((1 - 2 / p) * a + b) / (n + 1 - 2 / p),
  "scikit-learn": (a: number, b: number, n: number): number => (a + b) / (n + 1),
  rblw: (a: number, b: number, n: number): number => ((Math.max(n - 2, 0) / n) * a + b) / (n + 2),
};

function shrink<Kind extends Problem>(
  problem: Kind,
  options: SampleOptions & { formula: keyof typeof formulas },
  context: SolveContext,
): Stored<Kind> & { details: ShrinkageDetails } {
  const n = requireCount(problem, "oas");
  const s = semidefinitePilot(problem, options, context);
  const blend = blendOf(s, scaledIdentity(s));
  const intensity = intensityOf(formulas[options.formula](allSquares(s), s.trace() ** 2, n, s.rows), blend.distance());
  return { ...resultOf(blend.at(intensity), problem, context), details: { intensity } };
}

/** Shrinkage toward the mean variance times the identity, with an intensity that assumes Gaussian rows. O(p²). */
export const oas = defineEstimator({
  id: "oas",
  summary: "Linear shrinkage for Gaussian data, from a matrix and its n alone",
  citation: "Chen, Wiesel, Eldar and Hero (2010)",
  needs: "moments",
  estimates: "covariance",
  guarantees: ["positive-definite", "permutation-equivariant"],
  options: z.object({
    formula: z
      .enum(["published", "scikit-learn", "rblw"])
      .default("published")
      .describe("The paper's formula, the same without its 2/p terms, or Rao-Blackwell Ledoit-Wolf"),
  }),
  defaults: { standardize: false },
  solve: (problem, options, context): Solution<ShrinkageDetails> => shrink(problem, options, context),
  wide: { solve: shrink },
  describe: describeShrinkage,
});

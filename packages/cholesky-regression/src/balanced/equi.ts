import { defineEstimator, geometricGrid, penaltyLevel } from "@covarium/core";
import { orderOption, refuseTwins } from "@covarium/solvers/internal";
import { z } from "zod";
import { emptyFrom, GRID_SIZE, perRow, pose, shared } from "./pose.js";
import { equalAngles, equalShares } from "./rules.js";
import { heldOutLosses, solveBalanced } from "./solve.js";

/** λⱼ = λσⱼ, which minimises the convex 2√(n·RSS) + λ Σ wₖ|φₖ|. Every regressor kept has correlation λ/2n with the residual. */
export const equiAngular = defineEstimator({
  id: "equi-angular",
  summary: "Precision of ordered variables by lassos whose regressors all meet their residuals at one angle",
  ...shared,
  options: z.object({
    lambda: penaltyLevel.describe("The paper's eta, from 0 to 2n: larger is sparser"),
    order: orderOption,
  }),
  tuning: {
    grids: {
      lambda(problem, options, size = GRID_SIZE, backend) {
        const posed = pose(problem, options, { backend }, equalAngles);
        // A twin is fitted exactly under any penalty that lets in anything, so tuning could only give the diagonal.
        refuseTwins(posed.pilot, posed.variables);
        return geometricGrid(emptyFrom(posed) / perRow(1, problem), 0.02, size);
      },
    },
    loss: "likelihood",
    likelihoodCurve: (train, test, candidates, options, context) =>
      heldOutLosses(
        pose(train, options, context, equalAngles),
        test,
        candidates.map(({ lambda }) => perRow(lambda, train)),
        context,
      ),
  },
  solve(problem, options, context) {
    const settings = { constant: perRow(options.lambda, problem), option: "lambda", tolerance: options.tolerance };
    return solveBalanced(problem, pose(problem, options, context, equalAngles), settings, context);
  },
});

/** λⱼ is the share `relativeLambda` of the least penalty that empties row j. */
export const equiSparse = defineEstimator({
  id: "equi-sparse",
  summary: "Precision of ordered variables by lassos that all go the same share of the way along their paths",
  ...shared,
  options: z.object({
    relativeLambda: z
      .number()
      .min(0)
      .max(1)
      .describe("The paper's nu: each penalty over the least that empties its row"),
    order: orderOption,
  }),
  tuning: {
    grids: { relativeLambda: (_problem, _options, size = GRID_SIZE) => geometricGrid(1, 0.01, size) },
    loss: "likelihood",
    likelihoodCurve: (train, test, candidates, options, context) =>
      heldOutLosses(
        pose(train, options, context, equalShares),
        test,
        candidates.map(({ relativeLambda }) => relativeLambda),
        context,
      ),
  },
  solve(problem, options, context) {
    const settings = { constant: options.relativeLambda, option: "relativeLambda", tolerance: options.tolerance };
    return solveBalanced(problem, pose(problem, options, context, equalShares), settings, context);
  },
});

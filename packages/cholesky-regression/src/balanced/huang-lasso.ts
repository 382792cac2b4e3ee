import {
  type Backend,
  defineEstimator,
  geometricGrid,
  type Moments,
  NumericalError,
  penaltyLevel,
} from "@covarium/core";
import { type Arranged, hasFullRank, orderOption, refuseTwins, requireCount } from "@covarium/solvers/internal";
import { z } from "zod";
import { type Context, emptyFrom, GRID_SIZE, type Options, perRow, pose, shared } from "./pose.js";
import type { Balanced } from "./rows.js";
import { firstMinimum, leastMinimum } from "./rules.js";
import { heldOutLosses, type PathDetails, solveBalanced } from "./solve.js";

export interface HuangLassoDetails extends PathDetails {
  /** Every local minimum of each row that has several: its λⱼ and n·log(RSS/n) + λ Σ wₖ|φₖ|, on the working scale. */
  readonly localMinima: readonly { readonly variable: string; readonly lambda: number; readonly objective: number }[];
}

function leastSquaresRss({ pilot }: Arranged, backend: Backend): Float64Array | undefined {
  const u = hasFullRank(pilot, backend) ? backend.cholesky(pilot) : undefined;
  return u && Float64Array.from({ length: u.rows }, (_, j) => u.data[j * u.rows + j] ** 2);
}

type HuangOptions = Options & { readonly scaled: boolean; readonly minimum: "global" | "sparsest" };

/** Undefined if the objective has no global minimum and that is asked for. */
function poseHuang(problem: Moments, options: HuangOptions, context: Context): (Balanced & Arranged) | undefined {
  const global = options.minimum === "global";
  const posed = pose(problem, options, context, global ? leastMinimum : firstMinimum, options.scaled);
  if (!global) return posed;
  const leastRss = leastSquaresRss(posed, context.backend);
  return leastRss && { ...posed, leastRss };
}

function requireBounded(problem: Moments, options: HuangOptions, context: Context): Balanced & Arranged {
  const posed = poseHuang(problem, options, context);
  if (posed) return posed;
  const reason =
    "With too few rows or dependent columns a variable can be fitted exactly, so the objective is unbounded below.";
  throw new NumericalError("unbounded", reason, 'Use `minimum: "sparsest"` for a local minimum, or the method cscs.');
}

/** λⱼ = λσⱼ², which minimises n·log RSS + λ Σ wₖ|φₖ|. That is not convex, but the path holds all its local minima. */
export const huangLasso = defineEstimator({
  id: "huang-lasso",
  summary: "Precision of ordered variables by a likelihood with an l1 penalty on the Cholesky factor",
  ...shared,
  citation: "Huang, Liu, Pourahmadi and Liu (2006); Chang and Tsay (2010)",
  options: z.object({
    lambda: penaltyLevel,
    scaled: z.boolean().default(true).describe("Weight each coefficient by the standard deviation of its regressor"),
    minimum: z
      .enum(["global", "sparsest"])
      .default("global")
      .describe("The least of each row's local minima, which needs n > p, or the first on its path"),
    order: orderOption,
  }),
  tuning: {
    grids: {
      lambda(problem, options, size = GRID_SIZE, backend) {
        const posed = requireBounded(problem, options, { backend });
        refuseTwins(posed.pilot, posed.variables);
        return geometricGrid(emptyFrom(posed) / perRow(1, problem), 0.003, size);
      },
    },
    loss: "likelihood",
    async likelihoodCurve(train, test, candidates, options, context) {
      // A fold can have too few rows for a global minimum where the whole table has enough.
      const posed = poseHuang(train, options, context) ?? pose(train, options, context, firstMinimum, options.scaled);
      return heldOutLosses(
        posed,
        test,
        candidates.map(({ lambda }) => perRow(lambda, train)),
        context,
      );
    },
  },
  async solve(problem, options, context) {
    const posed = requireBounded(problem, options, context);
    const n = requireCount(problem, "A penalty on a sum of squares");
    const settings = {
      constant: perRow(options.lambda, problem),
      option: "lambda",
      tolerance: options.tolerance,
      local: true,
    };
    const solution = await solveBalanced(problem, posed, settings, context);
    const localMinima = solution.rows.flatMap(({ roots }, j) =>
      roots.length < 2
        ? []
        : roots.map(({ level, objective }) => ({
            variable: posed.variables[j],
            lambda: 2 * n * level,
            objective: n * objective,
          })),
    );
    const details: HuangLassoDetails = Object.assign(solution.details, { localMinima });
    return { ...solution, details };
  },
});

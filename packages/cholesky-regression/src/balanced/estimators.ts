// Chang and Tsay's estimators: row j of T minimises RSS + λⱼ Σ wₖ|φₖ|, with wₖ the standard deviation of variable k.
// They differ in how one constant sets every λⱼ.
import {
  type Backend,
  defineEstimator,
  geometricGrid,
  type Moments,
  NumericalError,
  penaltyLevel,
} from "@covarium/core";
import { choleskyOutputs } from "@covarium/solvers";
import {
  type Arranged,
  arrange,
  hasFullRank,
  type OrderChoice,
  orderOption,
  refuseTwins,
} from "@covarium/solvers/internal";
import { z } from "zod";
import { requireCount } from "../family.js";
import type { Balanced } from "./rows.js";
import { equalAngles, equalShares, firstMinimum, leastMinimum, type Rule } from "./rules.js";
import { heldOutLosses, type PathDetails, solveBalanced } from "./solve.js";

export interface HuangLassoDetails extends PathDetails {
  /** Every local minimum of each row that has several: its λⱼ and n·log(RSS/n) + λ Σ wₖ|φₖ|, on the working scale. */
  readonly localMinima: readonly { readonly variable: string; readonly lambda: number; readonly objective: number }[];
}

type Context = Parameters<typeof arrange>[2];
interface Options {
  readonly order: OrderChoice;
  readonly pilot: string;
}

const GRID_SIZE = 50;

function pose(problem: Moments, options: Options, context: Context, rule: Rule, scaled = true): Balanced & Arranged {
  const arranged = arrange(problem, options, context);
  const weights = Float64Array.from(arranged.pilot.diag(), (variance) => (scaled ? Math.sqrt(variance) : 1));
  return { ...arranged, weights, rule };
}

/** The least constant at which a factor of zero meets the rule in every row. */
function emptyFrom({ pilot, weights, rule }: Balanced): number {
  let least = 0;
  pilot.forEachNonzero((value, j, k) => {
    if (k < j) least = Math.max(least, Math.abs(value) / weights[k] / rule.wanted(1, pilot.get(j, j), 0));
  });
  return least;
}

/** The constant of a rule, whose loss is RSS/2n, for a penalty on RSS. */
const perRow = (lambda: number, problem: Moments): number => lambda / (2 * requireCount(problem));

const shared = {
  citation: "Chang and Tsay (2010)",
  needs: "moments",
  estimates: "precision",
  guarantees: ["positive-definite", "certified", "scale-equivariant"],
  outputs: choleskyOutputs,
  defaults: { tolerance: 1e-9 },
} as const;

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
    const n = requireCount(problem);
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

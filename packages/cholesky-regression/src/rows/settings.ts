// How each variable is regressed, and on what data.

import { type Dense, type Moments, type SolveContext, UsageError } from "@covarium/core";
import { arrange, refuseOption, requireCount, rootOf } from "@covarium/solvers/internal";
import { z } from "zod";

export const rowShape = {
  rowPenalty: z
    .enum(["lasso", "scaled-lasso", "adaptive-lasso", "ridge", "none"])
    .default("lasso")
    .describe("The penalty of each regression; scaled-lasso weights each regressor by its standard deviation"),
  rowTuning: z
    .enum(["cv", "exhaustive-cv", "one-standard-error", "bic"])
    .optional()
    .describe("How each lasso chooses its own penalty (default: cv, or bic without complete, unweighted rows)"),
  rowFolds: z
    .union([z.int().min(2), z.array(z.int()).min(2)])
    .optional()
    .describe("The number of folds for that, or the fold of each observation (default: 10)"),
};

type RowOptions = z.output<z.ZodObject<typeof rowShape>>;

/** Plain data, which can go to a worker. */
export interface RowProblem {
  readonly variables: readonly string[];
  readonly pilot: Dense;
  /** Z, for which ZᵀZ is `divisor` times the pilot: the observations, or rows that stand in for them. */
  readonly rows: Dense;
  readonly n: number;
  readonly divisor: number;
  readonly centred: boolean;
  readonly penalty: RowOptions["rowPenalty"];
  /** The λ of ‖y − Zb‖² + λ·penalty(b) for every row, or the rule by which each chooses its own. */
  readonly level: number | NonNullable<RowOptions["rowTuning"]>;
  readonly folds: NonNullable<RowOptions["rowFolds"]>;
}

function checkFolds(folds: RowProblem["folds"], n: number): void {
  if (typeof folds === "number") {
    if (folds > n) refuseOption(`${n} rows cannot fill ${folds} folds.`, `Set \`rowFolds\` to ${n} or less.`);
  } else if (folds.length !== n) {
    refuseOption(
      `\`rowFolds\` lists ${folds.length} folds for ${n} observations.`,
      "Give one for each, or their number.",
    );
  } else if (new Set(folds).size < 2)
    refuseOption("`rowFolds` puts every observation in one fold.", "Use two or more.");
}

/** Settles the regressions from the options. `lambda` is the value of the option called `name`. */
export function poseRows(
  problem: Moments,
  options: RowOptions & { readonly pilot: string; readonly ddof: number; readonly center: boolean },
  [name, lambda]: readonly [string, number | undefined],
  context: Pick<SolveContext, "backend" | "warn">,
): RowProblem {
  const { rowPenalty, rowTuning, rowFolds, ddof } = options;
  const penalty = lambda === 0 ? "none" : rowPenalty;
  if (rowPenalty === "none" && lambda) refuseOption(`Without a penalty there is no use for \`${name}\`.`);
  const tuned = lambda === undefined && penalty.endsWith("lasso");
  if (!tuned && rowTuning) refuseOption("`rowTuning` is for a lasso whose penalty is not given.");
  const observations = options.pilot === "sample" ? problem.observations : undefined;
  const rule = rowTuning ?? (observations ? "cv" : "bic");
  if (rowFolds !== undefined && (!tuned || rule === "bic"))
    refuseOption(
      "`rowFolds` is for a lasso whose penalty is chosen by cross-validation, which needs complete, unweighted rows.",
    );
  if (!observations && lambda === undefined && penalty !== "none") {
    const source =
      options.pilot !== "sample"
        ? `The ${options.pilot} pilot`
        : problem.location
          ? "A weighted, incomplete or streamed table"
          : "A matrix";
    if (rule !== "bic" || penalty === "ridge") {
      const cure = `Give \`${name}\`${tuned ? ', or use `rowTuning: "bic"`' : ""}.`;
      throw new UsageError("cannot-tune", `${source} has no rows to cross-validate.`, cure);
    }
    if (!rowTuning) context.warn("tuned-by-bic", `${source} has no rows to cross-validate, so BIC chose each penalty.`);
  }

  const n = penalty === "none" ? (problem.n ?? 2) : requireCount(problem, "A penalty on a sum of squares");
  const count = rowFolds ?? Math.min(10, Math.floor(n));
  checkFolds(count, n);
  // Neighbours in time resemble each other, so a series is held out in runs.
  const inRuns = problem.timeOrdered && typeof count === "number";
  const folds = inRuns ? Array.from({ length: n }, (_, i) => Math.floor((i * count) / n)) : count;
  const divisor = n - ddof;
  // `order` is left out here, since these rows serve every order.
  const { pilot } = arrange(problem, { pilot: options.pilot }, context);
  const rows = observations ?? rootOf(pilot, context.backend).mul(Math.sqrt(divisor));
  return {
    variables: problem.variables,
    pilot,
    rows,
    n,
    divisor,
    centred: options.center,
    penalty,
    level: lambda ?? rule,
    folds,
  };
}

/** For an estimate's options. */
export function resolvedRows({ level, penalty }: RowProblem): Pick<RowOptions, "rowTuning"> {
  return typeof level === "string" && penalty.endsWith("lasso") ? { rowTuning: level } : {};
}

/** One variable of the rows, with the rows in this sequence. */
export function columnOf({ rows, columns, data }: Dense, j: number, sequence?: readonly number[]): Float64Array {
  const column = new Float64Array(rows);
  for (let i = 0; i < rows; i++) column[i] = data[(sequence ? sequence[i] : i) * columns + j];
  return column;
}

// What passes between the pipeline and an estimator when there are many variables and fewer rows.
import type { LowRankMatrix } from "../matrix/low-rank.js";
import type { Moments, Solution, SolveContext } from "./solution.js";

/** Complete rows on the working scale, with the diagonal of the sample pilot in place of the pilot. */
export interface WideMoments extends Omit<Moments, "pilot"> {
  readonly n: number;
  readonly root: NonNullable<Moments["root"]>;
  readonly variances: Float64Array;
}

export interface WideSolution<Details = unknown> extends Omit<Solution<Details>, "matrix"> {
  readonly lowRank: LowRankMatrix;
}

/** How an estimator reaches the answer of its ordinary `solve` from the pilot's root, as factors and a sparse residual. */
export interface WideRule<Options> {
  /** What to change, as "leave out `x`", if these options need the dense pilot after all. */
  unless?(options: Options): string | undefined;
  solve(problem: WideMoments, options: Options, context: SolveContext): WideSolution | Promise<WideSolution>;
}

// Rows are N(0, Σ). Each variance is exponential with rate λ/2, a covariance is N(0, slab²) on an edge and zero
// elsewhere, and the whole is cut to positive definite matrices.
import { type CommonOptions, DenseMatrix, type Moments, type SolveContext } from "@covarium/core";
import { refuseTwins, scatterOf, warnOfPriorScale } from "@covarium/solvers/internal";
import { type Model, modelOf } from "./mode.js";

/** Minus the log posterior given a graph, over n/2. */
export function posteriorModel(
  problem: Moments,
  options: CommonOptions & { readonly lambda: number; readonly slab: number },
  context: SolveContext,
): Model & { readonly n: number } {
  const { scatter, n } = scatterOf(problem, options, context);
  const s = DenseMatrix.symmetric(scatter.rows, (i, j) => scatter.get(i, j) / n);
  refuseTwins(s, problem.variables);
  warnOfPriorScale(problem, context);
  return { ...modelOf(s, options.lambda / n, 1 / (n * options.slab ** 2), context.backend), n };
}

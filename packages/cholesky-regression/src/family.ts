// What the estimators of this package have in common.
import {
  type Backend,
  type Convergence,
  DenseMatrix,
  listNames,
  type Moments,
  NumericalError,
  UsageError,
} from "@covarium/core";

import { hasFullRank } from "@covarium/solvers/internal";

/** A residual variance under this share of the variance is an exact fit, as far as a Gram matrix can tell. */
export const COLLAPSED = 1e-10;

export function identity(p: number): DenseMatrix {
  const matrix = new DenseMatrix(p, p);
  for (let j = 0; j < p; j++) matrix.set(j, j, 1);
  return matrix;
}

/** For a penalty on a sum of squares, or a criterion, that a matrix alone does not determine. */
export function requireCount({ n }: Pick<Moments, "n">): number {
  if (n !== undefined) return n;
  const problem = "The penalty is on a sum of squares, which depends on the number of observations.";
  throw new UsageError("wrong-input", problem, "Give it with the matrix, as `n`.");
}

export function exactFit(variable: string, cure: string): NumericalError {
  const problem = `The variables before ${listNames([variable])} fit it exactly, so its innovation has no variance and the likelihood no maximum.`;
  return new NumericalError("exact-fit", problem, cure, { variables: [variable] });
}

/** A factor with positive variances can still multiply out to a matrix that is singular in floating point. */
export function requireDefinite<Found extends { readonly matrix: DenseMatrix }>(
  solution: Found,
  backend: Backend,
  cure: string,
): Found {
  if (hasFullRank(solution.matrix, backend, 8 * (solution.matrix.rows + 4) * Number.EPSILON)) return solution;
  const problem = "The regressions come so close to exact fits that the estimate is singular to working precision.";
  throw new NumericalError("exact-fit", problem, cure);
}

/** How far a lasso coefficient is from optimal, where `pull` is minus half the gradient of the squares. */
export function lassoViolation(coefficient: number, pull: number, threshold: number): number {
  return coefficient === 0 ? Math.abs(pull) - threshold : Math.abs(pull - Math.sign(coefficient) * threshold);
}

/** An exact path has no iterations to raise, so it reports none. */
export function exactConvergence(kind: "kkt-residual" | "stationarity", value: number, tolerance: number): Convergence {
  return { converged: value <= tolerance, iterations: 0, certificate: { kind, value } };
}

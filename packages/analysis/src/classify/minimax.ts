// The linear minimax probability machine: of all hyperplanes, the one with the best accuracy in the worst case over
// the distributions with these means and covariances. It minimises s₀ + s₁, s_c = √(aᵀΣ_c·a), subject to aᵀ(μ₁ − μ₀) = 1.
import { type Backend, DataError, DenseMatrix, type Estimate, type TaskContext } from "@covarium/core";
import { dot } from "@covarium/core/internal";
import { type Covariance, column, denseOf, type Solver, solverOf, structuredOf, times } from "../algebra.js";
import { blendSolver } from "../structured.js";

/** A row x is of the second class if coefficients·x ≥ threshold. */
export interface Hyperplane {
  readonly coefficients: Float64Array;
  readonly threshold: number;
  /** For either class, if the means and covariances were the true ones. */
  readonly worstCaseAccuracy: number;
}

const MOST_STEPS = 100;

/** Solves with (1 − t)Σ₀ + tΣ₁. The blend of two inverses has no structure, so precisions are made dense. */
function blendsOf(
  estimates: readonly Estimate[],
  backend: Backend,
): { covariances: Covariance[]; solverAt(t: number): Solver } {
  const [a, b] = estimates.map(structuredOf);
  if (a?.holds === "covariance" && b?.holds === "covariance") {
    const solverAt = blendSolver(a.matrix, b.matrix, backend);
    return { covariances: [a, b], solverAt: (t) => (x) => solverAt(t)(column(x)).data };
  }
  const [first, second] = estimates.map((estimate) => denseOf(estimate, "covariance"));
  const blend = (t: number): Float64Array => first.data.map((value, k) => (1 - t) * value + t * second.data[k]);
  return {
    covariances: [first, second],
    solverAt: (t) => solverOf(new DenseMatrix(first.rows, first.rows, blend(t)), backend),
  };
}

/**
 * The optimum has a ∝ ((1 − t)Σ₀ + tΣ₁)⁻¹(μ₁ − μ₀) with t = s₀/(s₀ + s₁). Iterating that converges linearly, so the
 * root is found in its bracket (0, 1) by the Illinois method.
 */
export async function minimaxHyperplane(
  means: readonly Float64Array[],
  estimates: readonly Estimate[],
  { backend, checkpoint }: TaskContext,
): Promise<Hyperplane> {
  const difference = means[1].map((mean, j) => mean - means[0][j]);
  if (difference.every((value) => value === 0))
    throw new DataError(
      "equal-means",
      "The classes have the same means, so no hyperplane separates them.",
      'Use `classifier: "qda"`.',
    );
  const { covariances, solverAt } = blendsOf(estimates, backend);
  const at = (t: number): { t: number; excess: number; plane: Hyperplane } => {
    const direction = solverAt(t)(difference);
    const along = dot(direction, difference);
    const coefficients = direction.map((x) => x / along);
    const [s0, s1] = covariances.map((covariance) => Math.sqrt(dot(coefficients, times(covariance, coefficients))));
    const share = s0 / (s0 + s1);
    const threshold = dot(coefficients, means[0]) + share;
    return { t, excess: t - share, plane: { coefficients, threshold, worstCaseAccuracy: 1 / (1 + (s0 + s1) ** 2) } };
  };
  let [older, newer] = [at(0), at(1)];
  for (
    let step = 0;
    step < MOST_STEPS && Math.min(Math.abs(newer.excess), Math.abs(newer.t - older.t)) > 1e-13;
    step++
  ) {
    await checkpoint();
    const next = at((older.t * newer.excess - newer.t * older.excess) / (newer.excess - older.excess));
    older = next.excess * newer.excess < 0 ? newer : { ...older, excess: older.excess / 2 };
    newer = next;
  }
  return newer.plane;
}

// Minimises wᵀΣw subject to 1ᵀw = 1 and ‖w‖² ≤ δ. With d = w − 1/p the bound is ‖d‖² ≤ δ − 1/p, so this is a
// trust-region problem, and w is the unbounded portfolio of Σ + νI for the ν at which d has that length.
import type { TaskContext } from "@covarium/core";
import { dot, sum } from "@covarium/core/internal";
import { type Covariance, sizeOf, solverOf } from "../algebra.js";

/** 1/‖d(ν)‖ is concave, so Newton's method rises to the root from ν = 0 (Moré and Sorensen 1983), in about six steps. */
export async function withinNorm(
  covariance: Covariance,
  radius: number,
  { backend, checkpoint }: TaskContext,
): Promise<Float64Array> {
  const p = sizeOf(covariance);
  if (radius === 0) return new Float64Array(p).fill(1 / p);
  for (let shift = 0, previous = Number.POSITIVE_INFINITY; ; ) {
    await checkpoint();
    const solve = solverOf(covariance, backend, shift);
    const free = solve(new Float64Array(p).fill(1));
    const total = sum(free);
    const tilt = free.map((x) => x / total - 1 / p);
    const length = Math.sqrt(dot(tilt, tilt));
    // −d′(ν) = Pd, where P is the inverse of Σ + νI on the plane 1ᵀd = 0.
    const along = dot(tilt, free) / total;
    const descent = solve(tilt).map((x, j) => x - along * free[j]);
    const step = (length ** 2 / dot(tilt, descent)) * (length / radius - 1);
    if (!Number.isFinite(step)) return tilt.map((x) => 1 / p + x);
    // The last step is taken along the tangent. Another factorisation would add more rounding than it removes.
    if (length <= radius * (1 + 1e-9) || length >= previous) return tilt.map((x, j) => 1 / p + x - step * descent[j]);
    shift += step;
    previous = length;
  }
}

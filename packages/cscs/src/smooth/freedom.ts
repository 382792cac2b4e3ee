// The degrees of freedom of one fitted subdiagonal, for BIC.
import { differenceOrder, type SmoothPenalty } from "./penalties.js";

/** A difference below this share of the entries of L is a rounding error. */
const FLAT = 1e-9;

/**
 * The dimension of the set of series with the same zeros and the same breaks as x. Without zeros that is the number of
 * constant runs, or the number of kinks plus two. `deviations` gives the unit of each entry, as 1/deviation.
 */
function piecewiseFreedom(x: Float64Array, order: number, deviations: Float64Array): number {
  const breaksAt = (k: number, difference: number): boolean =>
    Math.abs(difference) > FLAT * (Math.abs(x[k]) + 1 / deviations[k]);
  const last = x.length - 1;
  let count = 0;
  let crossings = 0;
  let node = 0;
  for (let k = 0; k <= last; k++) {
    const isNode =
      k === 0 ||
      (order === 1 ? breaksAt(k, x[k] - x[k - 1]) : k === last || breaksAt(k, x[k - 1] - 2 * x[k] + x[k + 1]));
    if (!isNode) {
      if (x[k] === 0) crossings = 1;
      continue;
    }
    // A line that is held to zero between two nonzero ends has one parameter fewer.
    if (x[k] !== 0) count += order === 2 && x[node] !== 0 ? 1 - crossings : 1;
    [node, crossings] = [k, 0];
  }
  return count;
}

/**
 * tr[(C + λDᵀD)⁻¹C] on the nonzero entries, for C = diag(deviations²). By Woodbury's identity that is their number,
 * less the rows of D, plus tr A⁻¹ for A = I + λDC⁻¹Dᵀ, which stays well conditioned as λ grows. A is pentadiagonal, so
 * Takahashi's recurrence gives the diagonal of its inverse in O(m).
 */
function ridgeFreedom(x: Float64Array, lambda: number, deviations: Float64Array): number {
  const rows = Math.max(x.length - 2, 0);
  const weight = x.map((value, k) => (value === 0 ? 0 : lambda / deviations[k] ** 2));
  // A = UᵀPU, with `near` and `far` the two superdiagonals of the unit triangular U. Row j is kept at j + 2.
  const [pivot, near, far] = Array.from({ length: 3 }, () => new Float64Array(rows + 2));
  for (let j = 0; j < rows; j++) {
    const [a, b, c] = [weight[j], weight[j + 1], weight[j + 2]];
    pivot[j + 2] = Math.max(1 + a + 4 * b + c - near[j + 1] ** 2 * pivot[j + 1] - far[j] ** 2 * pivot[j], 1);
    near[j + 2] = (-2 * (b + c) - near[j + 1] * far[j + 1] * pivot[j + 1]) / pivot[j + 2];
    far[j + 2] = c / pivot[j + 2];
  }
  let [trace, next, afterNext, between] = [0, 0, 0, 0];
  for (let j = rows + 1; j >= 2; j--) {
    const beside = -near[j] * next - far[j] * between;
    const beyond = -near[j] * between - far[j] * afterNext;
    [afterNext, between] = [next, beside];
    next = 1 / pivot[j] - near[j] * beside - far[j] * beyond;
    trace += next;
  }
  return x.reduce((count, value) => count + Number(value !== 0), 0) - rows + trace;
}

export function freedomOf(x: Float64Array, penalty: SmoothPenalty, lambda: number, deviations: Float64Array): number {
  return penalty === "hp" || lambda === 0
    ? ridgeFreedom(x, lambda, deviations)
    : piecewiseFreedom(x, differenceOrder(penalty), deviations);
}

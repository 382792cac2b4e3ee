// Minimises wᵀΣw subject to 1ᵀw = 1 and ‖w‖₁ ≤ c by a primal active-set method. c = 1 is long-only.
// At the optimum Σw has one value on the long positions, one no smaller on the short, and lies between them elsewhere.
import { type Dense, NumericalError, type TaskContext } from "@covarium/core";
import { dot, sum } from "@covarium/core/internal";
import { HeldFactor } from "./held-factor.js";

/** The best weights of the assets held if their signs were only used to count the exposure, and Σw on each side. */
interface Face {
  readonly weights: Float64Array;
  readonly long: number;
  readonly short: number;
}

/** Minimises wᵀΣw subject to 1ᵀw = 1 and sᵀw ≤ c: the short side then sums to (1 − c)/2 or more. */
export function solveFace(factor: Pick<HeldFactor, "solve">, signs: readonly number[], bound: number): Face {
  const isShort = Float64Array.from(signs, (sign) => Number(sign < 0));
  const free = factor.solve(new Float64Array(signs.length).fill(1));
  const [total, shorted] = [sum(free), dot(free, isShort)];
  const shortfall = (1 - bound) / 2 - shorted / total;
  if (shortfall <= 0) return { weights: free.map((x) => x / total), long: 1 / total, short: 1 / total };
  const lift = factor.solve(isShort);
  const spread = shortfall / (dot(lift, isShort) - shorted ** 2 / total);
  const long = (1 - spread * sum(lift)) / total;
  return { weights: free.map((x, a) => long * x + spread * lift[a]), long, short: long + spread };
}

/** The asset outside whose marginal variance is furthest out of line, and the side to take, if it is beyond rounding. */
function bestEntry(
  { columns: p, data }: Dense,
  assets: readonly number[],
  { weights, long, short }: Face,
  mayShort: boolean,
): { asset: number; sign: number } | undefined {
  const marginal = new Float64Array(p);
  let size = 0;
  for (const [a, i] of assets.entries()) {
    const weight = weights[a];
    for (let j = 0, k = i * p; j < p; j++, k++) marginal[j] += weight * data[k];
    size += Math.abs(weight) * Math.sqrt(data[i * p + i]);
  }
  for (const i of assets) marginal[i] = long;
  let [asset, most] = [-1, 8 * Number.EPSILON * size];
  for (let j = 0; j < p; j++) {
    const excess = Math.max(long - marginal[j], mayShort ? marginal[j] - short : 0) / Math.sqrt(data[j * p + j]);
    if (excess > most) [asset, most] = [j, excess];
  }
  return asset < 0 ? undefined : { asset, sign: marginal[asset] < long ? 1 : -1 };
}

/** How far the weights can go towards `target` before one of them reaches zero, and which that is. */
export function firstToClose(
  weights: number[],
  target: ArrayLike<number>,
  signs: number[],
): { position: number; step: number } {
  let [position, step] = [-1, Number.POSITIVE_INFINITY];
  for (const [a, weight] of weights.entries()) {
    if (signs[a] * target[a] > 0) continue;
    const reach = signs[a] * weight > 0 ? weight / (weight - target[a]) : 0;
    if (reach < step) [position, step] = [a, reach];
  }
  return { position, step };
}

export function unsettled(): NumericalError {
  const problem = "The estimate is too near to singular for the weights to settle.";
  return new NumericalError("not-converged", problem, "Use a method that shrinks more.");
}

/** Each entry lowers the variance, so no set of signs recurs. The limit on entries only guards against rounding. */
export async function withinGross(
  covariance: Dense,
  bound: number,
  { checkpoint }: TaskContext,
): Promise<Float64Array> {
  const { columns: p, data } = covariance;
  const factor = new HeldFactor(covariance);
  let safest = 0;
  for (let j = 1; j < p; j++) if (data[j * p + j] < data[safest * p + safest]) safest = j;
  factor.add(safest);
  const signs = [1];
  let face = solveFace(factor, signs, bound);
  for (let entries = 0; entries < 50 * p; entries++) {
    await checkpoint();
    const portfolio = new Float64Array(p);
    for (const [a, asset] of factor.assets.entries()) portfolio[asset] = face.weights[a];
    const entry = bestEntry(covariance, factor.assets, face, bound > 1);
    if (!entry) return portfolio;
    let weights = [...face.weights, 0];
    factor.add(entry.asset);
    signs.push(entry.sign);
    face = solveFace(factor, signs, bound);
    // In exact arithmetic the newcomer takes its side. If it does not, what let it in was rounding.
    if (!(entry.sign * face.weights[signs.length - 1] > 0)) return portfolio;
    for (;;) {
      const target = face.weights;
      const { position, step } = firstToClose(weights, target, signs);
      if (position < 0) break;
      weights = weights.map((weight, a) => weight + step * (target[a] - weight));
      for (const list of [weights, signs]) list.splice(position, 1);
      factor.remove(position);
      face = solveFace(factor, signs, bound);
    }
  }
  throw unsettled();
}

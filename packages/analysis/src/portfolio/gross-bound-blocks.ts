// The active-set method of gross-bound.ts for sparse and low-rank storage. There a portfolio may hold most of very many
// assets, and a solve costs the same however many of them change, so they enter and leave in blocks.
import type { TaskContext } from "@covarium/core";
import { dot, type Structured } from "@covarium/core/internal";
import { times } from "../algebra.js";
import { range } from "../rows.js";
import { marginalSolver } from "../structured.js";
import { firstToClose, solveFace, unsettled } from "./gross-bound.js";

/** The best portfolio with these signs, where 0 leaves an asset out. */
interface Holding {
  readonly signs: Int8Array;
  readonly weights: Float64Array;
  readonly long: number;
  readonly short: number;
}

/**
 * Every asset whose marginal variance is out of line enters, and then every one of the wrong sign leaves until none has.
 * If that does not lower the variance, fewer enter. One alone takes the classical step, which always lowers it.
 */
export async function withinGrossByBlocks(
  covariance: Structured,
  bound: number,
  { backend, checkpoint }: TaskContext,
): Promise<Float64Array> {
  const deviations = covariance.operator.diagonal().map(Math.sqrt);
  const all = range(deviations.length);
  const holding = async (signs: Int8Array): Promise<Holding> => {
    await checkpoint();
    const [assets, weights] = [all.filter((j) => signs[j] !== 0), new Float64Array(all.length)];
    const face = solveFace(
      { solve: marginalSolver(covariance, assets, backend) },
      assets.map((j) => signs[j]),
      bound,
    );
    for (const [a, j] of assets.entries()) weights[j] = face.weights[a];
    return { ...face, signs, weights };
  };
  const dropAll = async (start: Holding): Promise<Holding | undefined> => {
    const signs = start.signs.map((sign, j) => (sign * start.weights[j] > 0 ? sign : 0));
    if (signs.every((sign, j) => sign === start.signs[j])) return start;
    return signs.includes(1) ? dropAll(await holding(signs)) : undefined;
  };
  const dropInTurn = async (from: Float64Array, to: Holding): Promise<Holding> => {
    const assets = all.filter((j) => to.signs[j] !== 0);
    const of = (list: ArrayLike<number>): number[] => assets.map((j) => list[j]);
    const { position, step } = firstToClose(of(from), of(to.weights), of(to.signs));
    if (position < 0) return to;
    const weights = from.map((weight, j) => weight + step * (to.weights[j] - weight));
    return dropInTurn(weights, await holding(to.signs.with(assets[position], 0)));
  };

  const safest = all.reduce((best, j) => (deviations[j] < deviations[best] ? j : best));
  let held = await holding(new Int8Array(all.length).with(safest, 1));
  for (let rounds = 0, most = all.length; rounds < 50 * all.length; rounds++) {
    const { signs, weights, long, short } = held;
    const marginal = times(covariance, weights);
    const noise = 8 * Number.EPSILON * dot(weights.map(Math.abs), deviations);
    const excess = marginal.map((x, j) => Math.max(long - x, bound > 1 ? x - short : 0) / deviations[j]);
    const entrants = all
      .filter((j) => signs[j] === 0 && excess[j] > noise)
      .sort((i, j) => excess[j] - excess[i])
      .slice(0, most);
    if (entrants.length === 0) return weights;
    const wider = signs.slice();
    for (const j of entrants) wider[j] = marginal[j] < long ? 1 : -1;
    const start = await holding(wider);
    if (entrants.length === 1) {
      // In exact arithmetic the newcomer takes its side. If it does not, what let it in was rounding.
      if (!(wider[entrants[0]] * start.weights[entrants[0]] > 0)) return weights;
      [held, most] = [await dropInTurn(weights, start), 2];
      continue;
    }
    const next = await dropAll(start);
    // wᵀΣw − vᵀΣv, in a form that does not lose a small difference to rounding.
    const gain =
      next &&
      dot(
        weights.map((w, j) => w - next.weights[j]),
        times(covariance, next.weights).map((x, j) => x + marginal[j] - 2 * long),
      );
    if (next && (gain as number) > 0) [held, most] = [next, 4 * most];
    else most = Math.ceil(entrants.length / 4);
  }
  throw unsettled();
}

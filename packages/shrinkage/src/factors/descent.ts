// Projected L-BFGS on the logarithms of the uniquenesses, scaled by the diagonal of the expected Hessian.
import type { Convergence } from "@covarium/core";
import { byResidual, combine, dot, type Stopping } from "@covarium/solvers/internal";
import type { Evaluate, Profile } from "./profile.js";

const MEMORY = 10;
/** No uniqueness is multiplied or divided by more than this in a step. */
const REACH = 8;
const SUFFICIENT_DECREASE = 1e-4;
const HALVINGS = 20;
/** The accuracy asked of the eigenpairs, as a share of the last certificate. */
const INEXACT = 0.05;

interface Secant {
  readonly step: Float64Array;
  readonly change: Float64Array;
}

const difference = (a: Float64Array, b: Float64Array): Float64Array => combine(1, a, -1, b, new Float64Array(a.length));

/** Alone, a uniqueness would best be multiplied by 1 − gradient/curvature. This is the logarithm of that, over −gradient. */
function stepLength(gradient: number, curvature: number): number {
  const safe = Math.max(curvature, 1e-8);
  const change = Math.min(Math.max(-gradient / safe, 1 / REACH - 1), REACH - 1);
  return gradient === 0 ? 1 / safe : -Math.log1p(change) / gradient;
}

/** The two-loop recursion, on the variables that are not held at the bound. */
function directionOf(
  { gradient, curvature }: Profile,
  held: readonly number[],
  history: readonly Secant[],
): Float64Array {
  const free = (values: Float64Array): Float64Array => {
    const copy = held.length > 0 ? values.slice() : values;
    for (const j of held) copy[j] = 0;
    return copy;
  };
  const secants = history
    .map(({ step, change }) => ({ step: free(step), change: free(change) }))
    .map((secant) => ({ ...secant, overlap: dot(secant.step, secant.change), share: 0 }))
    .filter(({ step, change, overlap }) => overlap > 1e-8 * Math.sqrt(dot(step, step) * dot(change, change)));
  const direction = free(gradient).slice();
  for (const secant of secants.toReversed()) {
    secant.share = dot(secant.step, direction) / secant.overlap;
    combine(1, direction, -secant.share, secant.change, direction);
  }
  for (let j = 0; j < direction.length; j++) direction[j] *= stepLength(gradient[j], curvature[j]);
  for (const { step, change, overlap, share } of secants)
    combine(1, direction, share - dot(change, direction) / overlap, step, direction);
  return direction;
}

/** Minimises over `lowest` ≤ log ψ ≤ 0. The certificate is the largest entry of the projected gradient. A step that gains less than `leastGain` is the last. */
export async function descend(
  evaluate: Evaluate,
  start: Float64Array,
  lowest: number,
  { tolerance, maxIterations, leastGain }: Stopping & { readonly leastGain?: number },
  checkpoint: () => Promise<void>,
): Promise<{ profile: Profile; convergence: Convergence }> {
  const bounded = (value: number): number => Math.min(Math.max(value, lowest), 0);
  const longest = Math.log(REACH);
  let accuracy = INEXACT;
  const search = async (from: Profile, direction: Float64Array): Promise<Profile | undefined> => {
    for (let halvings = 0; halvings < HALVINGS; halvings++) {
      await checkpoint();
      const length = 2 ** -halvings;
      const point = from.point.map((value, j) =>
        bounded(value - length * Math.min(Math.max(direction[j], -longest), longest)),
      );
      const slope = dot(from.gradient, difference(point, from.point));
      if (!(slope < 0)) continue;
      const trial = evaluate(point, accuracy);
      if (trial.objective <= from.objective + SUFFICIENT_DECREASE * slope + from.noise) return trial;
    }
    return undefined;
  };
  let [profile, history]: [Profile, Secant[]] = [evaluate(start.map(bounded), accuracy), []];
  for (let iterations = 0; ; iterations++) {
    const { point, gradient } = profile;
    const held: number[] = [];
    let residual = 0;
    for (let j = 0; j < point.length; j++) {
      if (point[j] === lowest && gradient[j] > 0) held.push(j);
      else residual = Math.max(residual, Math.abs(gradient[j]));
    }
    // Loose eigenpairs cannot vouch for a small gradient.
    if (residual <= tolerance && profile.accuracy > tolerance) {
      accuracy = tolerance;
      profile = evaluate(point, accuracy);
      iterations--;
      continue;
    }
    accuracy = INEXACT * Math.min(residual, 1);
    const convergence = byResidual("stationarity", residual, tolerance, iterations);
    if (convergence.converged || iterations === maxIterations) return { profile, convergence };
    let next = await search(profile, directionOf(profile, held, history));
    if (!next && history.length > 0) {
      history = [];
      next = await search(profile, directionOf(profile, held, history));
    }
    if (!next) return { profile, convergence };
    if (leastGain && profile.objective - next.objective < leastGain) return { profile: next, convergence };
    history = [
      ...history.slice(1 - MEMORY),
      { step: difference(next.point, point), change: difference(next.gradient, gradient) },
    ];
    profile = next;
  }
}

// Minimises f + g from their proximal maps. This is ADMM written as a fixed point, so that it can be extrapolated.
import type { SolveContext } from "@covarium/core";
import { Anderson } from "@covarium/solvers";
import type { Stopping } from "@covarium/solvers/internal";

/** Writes the minimiser of h(x) + ρ‖x − v‖²/2. */
export type Proximal = (v: Float64Array, rho: number, into: Float64Array) => void;

/** A point, a subgradient of f there, and the weight that relates their sizes. */
export interface Iterate {
  readonly x: Float64Array;
  readonly u: Float64Array;
  readonly rho: number;
}

export interface Splitting {
  /** The map of f, whose results have the zeros and the rank that the answer is to have. */
  readonly first: Proximal;
  readonly second: Proximal;
  /** Keeps what is best of this iterate and those before, and returns its gap on the scale of the tolerance. */
  certify(iterate: Iterate): number;
}

const MEMORY = 8;
/** The vectors that a run holds, each as long as `x`. */
export const WORKING_VECTORS = 2 * (MEMORY + 1) + 8;
const CERTIFY_EVERY = 4;
const FIRST_REBALANCE = 8;
/** It gives up after this many iterations without a smaller gap, as where rounding limits that. */
const PATIENCE = 400;

function distance(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += (a[k] - b[k]) ** 2;
  return Math.sqrt(sum);
}

export async function douglasRachford(
  { first, second, certify }: Splitting,
  start: Iterate,
  { tolerance, maxIterations }: Stopping,
  { checkpoint }: Pick<SolveContext, "checkpoint">,
): Promise<{ readonly iterations: number; readonly last: Iterate }> {
  let [least, improved, rho, rebalance] = [certify(start), 0, start.rho, FIRST_REBALANCE];
  if (least <= tolerance) return { iterations: 0, last: start };
  const size = start.x.length;
  const [x, u, image, residual] = Array.from({ length: 4 }, () => new Float64Array(size));
  const z = start.x.map((value, k) => value + start.u[k] / rho);
  const anderson = new Anderson(MEMORY);
  let anchor: Pick<Iterate, "x" | "u"> = start;
  for (let iterations = 1; ; iterations++) {
    await checkpoint();
    first(z, rho, x);
    for (let k = 0; k < size; k++) u[k] = rho * (z[k] - x[k]);
    if (iterations % CERTIFY_EVERY === 0 || iterations === maxIterations) {
      const gap = certify({ x, u, rho });
      if (gap < least) [least, improved] = [gap, iterations];
      if (gap <= tolerance || iterations === maxIterations || iterations - improved >= PATIENCE)
        return { iterations, last: { x, u, rho } };
    }
    // ρ moves toward the ratio at which x and u have lately travelled. It does so ever more rarely, and so settles.
    if (iterations === rebalance) {
      rebalance += Math.max(FIRST_REBALANCE, Math.floor(iterations / 3));
      const factor = Math.min(Math.max(Math.sqrt(distance(u, anchor.u) / distance(x, anchor.x) / rho), 0.2), 5);
      anchor = { x: x.slice(), u: u.slice() };
      if (factor > 1.5 || factor < 1 / 1.5) {
        rho *= factor;
        for (let k = 0; k < size; k++) z[k] = x[k] + u[k] / rho;
        anderson.restart();
      }
    }
    for (let k = 0; k < size; k++) image[k] = 2 * x[k] - z[k];
    second(image, rho, residual);
    for (let k = 0; k < size; k++) {
      residual[k] -= x[k];
      image[k] = z[k] + residual[k];
    }
    anderson.advance(image, residual, z);
  }
}

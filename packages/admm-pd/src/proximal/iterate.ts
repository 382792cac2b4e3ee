// ADMM on one connected component, written as the fixed-point map F(V) = X + Z/rho, where X = prox(V) and Z/rho is
// what projection onto the constraint adds to 2X − V.
import type { DenseMatrix } from "@covarium/core";
import { combine } from "@covarium/solvers";
import type { EigenvalueFloor } from "./floor.js";
import type { Workspace } from "./workspace.js";

export interface Schedule {
  /** How many past steps Anderson acceleration mixes. */
  readonly memory: number;
  /** The penalty parameter for an iteration, counted from 0. */
  rho(iteration: number): number;
}

export const schedules = {
  /** rho = 1 settles the usual problem within 15 steps. The longer one takes, the tighter its floor and the more it wants. */
  anderson: { memory: 10, rho: (iteration) => 4 ** [15, 35, 75, 155, 315].filter((step) => iteration >= step).length },
  /** Algorithm 1 of Xue, Ma and Zou, whose mu = 2 is 1/rho. */
  admm: { memory: 0, rho: () => 0.5 },
} satisfies Record<string, Schedule>;

export interface BlockSettings {
  readonly schedule: Schedule;
  readonly tolerance: number;
  readonly maxIterations: number;
  /** Called before each iteration with a guess at the share of the work done. */
  step(share: number): Promise<void>;
}

export interface BlockSolution {
  /** Feasible, whether or not it converged. */
  readonly matrix: DenseMatrix;
  /** The multiplier is FᵀF. */
  readonly factor: DenseMatrix;
  readonly gap: number;
  readonly converged: boolean;
  readonly iterations: number;
}

/** What a gap is measured against: the objective, and a little of ‖S‖² in case that is near zero. */
export function gapScale(objective: number, targetSquares: number): number {
  return objective + 1e-8 * targetSquares;
}

/** Iterates from the multiplier Z, which it overwrites, until the duality gap of a feasible matrix is within the tolerance. */
export async function iterate(
  constraint: EigenvalueFloor,
  z: Float64Array,
  settings: BlockSettings,
  { packed, anderson }: Workspace,
): Promise<BlockSolution> {
  const { f } = constraint;
  const { schedule, tolerance, maxIterations } = settings;
  const [v, x, image, residual, scratch] = packed;
  const squares = f.inner(f.target, f.target);
  const norm = (a: Float64Array): number => Math.sqrt(f.inner(a, a));
  const allowedGap = (objective: number): number => tolerance * gapScale(objective, squares);
  const gapOf = (point: Float64Array): number => f.excess(point, z, scratch) + constraint.slackness(point, z);

  let rho = schedule.rho(0);
  combine(1, f.response(z, x), 1 / rho, z, v);
  let [objective, firstDistance, share] = [0, 0, 0];
  for (let iterations = 1; ; iterations++) {
    await settings.step(share);
    f.prox(v, rho, x);
    const factor = constraint.correction(combine(2, x, -1, v, scratch), rho, z);
    combine(1, x, 1 / rho, z, image);
    combine(1, image, -1, v, residual);
    const change = norm(residual);

    // The gap is about ‖residual‖·‖Z‖ and falls geometrically. That tells when to look at it, and how far along we are.
    if (iterations <= 2) objective = f.value(x);
    const distance = (change * norm(z)) / allowedGap(objective);
    firstDistance ||= distance;
    share = Math.max(share, Math.min(0.99, 1 - Math.log(distance) / Math.log(firstDistance)) || 0);
    const exhausted = iterations === maxIterations || change <= 2 * Number.EPSILON * (Math.sqrt(squares) + norm(z));
    if (exhausted || distance < 30 || iterations % 8 === 0) {
      // The sparse candidate is a little infeasible. Lifting its least eigenvalue by δ adds about δ·tr Z to the gap, so
      // a Cholesky factorisation tells whether the lift can be afforded before an eigenvalue is spent on finding it.
      const candidate = f.prox(image, rho, x);
      objective = f.value(candidate);
      const spare = allowedGap(objective) - gapOf(candidate);
      if (exhausted || (spare >= 0 && constraint.holds(candidate, spare / (f.trace(z) || 1)))) {
        constraint.restore(candidate);
        const gap = Math.max(0, gapOf(candidate));
        const converged = gap <= allowedGap(f.value(candidate));
        if (converged || exhausted) return { matrix: constraint.dense(candidate), factor, gap, converged, iterations };
      }
    }

    if (schedule.rho(iterations) === rho) {
      // A packed triangle holds each off-diagonal pair once, so this weight makes its norm the Frobenius norm.
      for (const k of f.diagonal) residual[k] *= Math.SQRT1_2;
      anderson.advance(image, residual, v);
    } else {
      combine(1, image, 1 / schedule.rho(iterations) - 1 / rho, z, v);
      rho = schedule.rho(iterations);
      anderson.restart();
    }
  }
}

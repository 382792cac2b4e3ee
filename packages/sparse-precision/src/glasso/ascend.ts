import type { Backend, Dense } from "@covarium/core";
import type { GlassoAscent } from "@covarium/linalg";
import type { Block } from "./block.js";
import { type Certified, certify, gapFromDefect } from "./certificate.js";

export interface GlassoSettings {
  readonly tolerance: number;
  readonly maxIterations: number;
}

/** The lassos of a sweep are solved to this share of the typical change in the sweep before. */
const FORCING = 0.3;
const FIRST_TOLERANCE = 1e-2;
/** The gap costs about half a sweep, so it is computed when it is likely to be small enough, and at least this often. */
const CHECK_EVERY = 10;
/** Sweeps without a new smallest change, after which rounding has the last word. */
const PATIENCE = 30;

/** Sweeps from the positive definite `start` until the gap is at most `tolerance` for each variable. */
export async function ascend(
  block: Block,
  ascent: GlassoAscent,
  start: Dense,
  { tolerance, maxIterations }: GlassoSettings,
  backend: Backend,
  report: (share: number) => void,
): Promise<Certified & { readonly iterations: number }> {
  const p = start.rows;
  const goal = tolerance * p;
  ascent.covariance.data.set(start.data);
  let accuracy = FIRST_TOLERANCE;
  /** The gap over the squared change, which settles once convergence is linear. */
  let ratio = p * p;
  let [checked, smallest, improved] = [0, Number.POSITIVE_INFINITY, 0];
  for (let iterations = 1; ; iterations++) {
    const { change, refused } = await ascent.sweep(accuracy);
    accuracy = refused > 0 ? accuracy / 100 : Math.min(accuracy, FORCING * change);
    if (change < smallest) [smallest, improved] = [change, iterations];
    const last = iterations >= maxIterations || iterations - improved >= PATIENCE;
    const likely = ratio * change ** 2;
    report(Math.min(1, Math.max(0, Math.log(likely / p) / Math.log(tolerance) || 0)));
    if (!last && likely > goal && iterations - checked < CHECK_EVERY) continue;

    const defect = await ascent.pair();
    if (last || gapFromDefect(defect) <= goal) {
      const certified = certify(block, ascent, defect, start, backend);
      if (last || certified.gap <= goal) return { ...certified, iterations };
    }
    checked = iterations;
    ratio = Math.abs(defect) / 2 / change ** 2;
  }
}

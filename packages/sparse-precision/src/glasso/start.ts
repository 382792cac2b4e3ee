// The problem has a solution exactly when the dual's box holds a positive definite W, and the ascent must start at one.
import { type Backend, type Dense, DenseMatrix } from "@covarium/core";
import type { GlassoAscent } from "@covarium/linalg";
import { type Block, intoBox, linearPart } from "./block.js";

/** A W of unit diagonal whose least eigenvalue is under this is too near singular for the gap to be computed. */
export const SINGULAR = 1e-11;
/** A start with less room than this is worse than one found by `searchBox`. */
const COMFORTABLE = 1e-7;
/** The share of the least eigenvalue of W that a stage of the search takes off its diagonal. */
const STAGE_SHARE = 0.8;
const MAX_STAGES = 200;
const MAX_SWEEPS_PER_STAGE = 20;

/** The solution at another λ, in the units of this block. */
export interface Earlier {
  readonly precision: DenseMatrix;
  readonly dual: DenseMatrix;
  /** The present λ over that one. */
  readonly ratio: number;
}

/** S moved toward its diagonal as far as the box allows. Positive definite if S is semidefinite and no level is zero. */
function shrunk(block: Block): DenseMatrix {
  const [s, levels] = [block.s.data, block.levels.data];
  let share = 1;
  for (let k = 0; k < s.length; k++) {
    if (levels[k] < share * Math.abs(s[k]) && k % (block.s.rows + 1) !== 0) share = levels[k] / Math.abs(s[k]);
  }
  return intoBox(block, (k) => (1 - share) * s[k]);
}

/** A positive definite point of the box that takes no search, if there is one. */
export function directStart(block: Block, earlier: Earlier | undefined, backend: Backend): DenseMatrix | undefined {
  const s = block.s.data;
  if (earlier) {
    // The box shrinks about S. Shrinking W with it mixes a definite matrix with S, and keeps the tight entries tight.
    const { dual, ratio } = earlier;
    const warm = intoBox(block, (k) => s[k] + ratio * (dual.data[k] - s[k]));
    if (backend.isPositiveDefinite(warm, -COMFORTABLE)) return warm;
  }
  const cold = shrunk(block);
  return backend.isPositiveDefinite(cold, -COMFORTABLE) ? cold : undefined;
}

export type Search =
  | { readonly start: DenseMatrix }
  /** `proven` is false where the search ran out of steps first. `direction` is large at the variables at fault. */
  | { readonly proven: boolean; readonly direction: Float64Array };

function addToDiagonal({ rows, data }: Dense, amount: number): void {
  for (let i = 0; i < rows; i++) data[i * rows + i] += amount;
}

/**
 * A barrier method for the W of the box with the greatest least eigenvalue: ascend with the diagonal raised by a
 * shift, lower the shift as far as W allows, and repeat. It ends when W can do without the shift, or when Θ proves that
 * no W can: for Θ ⪰ 0, every W of the box has λ_min(W)·tr Θ ≤ tr(WΘ) ≤ tr(SΘ) + penalty.
 */
export async function searchBox(block: Block, ascent: GlassoAscent, backend: Backend): Promise<Search> {
  const p = block.s.rows;
  const fixed = block.levels.data.every((level) => level === 0);
  let point = intoBox(block, () => 0);
  let [shift, proven] = [Number.NaN, false];
  for (let stage = 0; stage < MAX_STAGES && !proven; stage++) {
    const [least] = backend.eigenvalues(point);
    // The ascent itself finds the centre fastest, once W is positive definite by a fair share of the room in sight.
    if (least > SINGULAR && (least > COMFORTABLE || least > shift || fixed)) return { start: point };
    const room = stage === 0 ? 0.1 + Math.abs(least) : (1 - STAGE_SHARE) * (least + shift);
    proven = fixed || (room > 0 && room < 0.01 * SINGULAR);
    if (proven || !(room > 0)) break;
    shift = room - least;
    ascent.covariance.data.set(point.data);
    addToDiagonal(ascent.covariance, shift);
    for (let sweep = 0; sweep < MAX_SWEEPS_PER_STAGE; sweep++) {
      await ascent.sweep((1e-3 * room) / p);
      if (Math.abs(await ascent.pair()) < 0.1) break;
    }
    const { precision, covariance } = ascent;
    const trace = DenseMatrix.wrap(precision)
      .diag()
      .reduce((sum, value) => sum + value);
    point = intoBox(block, (k) => covariance.data[k]);
    proven = linearPart(block, precision.data) <= SINGULAR * trace && backend.isPositiveDefinite(precision);
  }
  return { proven, direction: backend.eigen(point, (_value, index) => index === 0).vectors.data };
}

import { applyRuleInPlace, type Piece, type ThresholdRule } from "./rules.js";

/** A penalty p(x; λ), concave in |x| and scaled so that its proximal map at curvature 1 has the threshold λ. */
export interface Penalty {
  /** The least c for which c·x²/2 + p(x) is convex. Infinity if there is none. */
  readonly concavity: number;
  value(x: number, lambda: number): number;
  /** The derivative from the right at |x|, which may be infinite at zero. */
  slope(x: number, lambda: number): number;
  /** Replaces each z by the minimiser of curvature/2·(x − z)² + p(x; λ), at its own λ. */
  shrink(values: Float64Array, levels: Float64Array, curvature: number): void;
}

export interface PiecewisePenalty extends Penalty {
  /** The map that `shrink` applies, which is linear in pieces. */
  prox(curvature: number): ThresholdRule;
}

function withRule(penalty: Omit<PiecewisePenalty, "shrink">): PiecewisePenalty {
  return { ...penalty, shrink: (values, levels, c) => applyRuleInPlace(penalty.prox(c), values, levels) };
}

const piecewise = (...pieces: Piece[]): ThresholdRule => ({ pieces, eta: 0 });
const unchangedFrom = (from: number): Piece => ({ from, slope: 1, shift: 0 });
const softAt = (c: number): Piece => ({ from: 1 / c, slope: 1, shift: 1 / c });

/** λ·|x|, whose map is soft thresholding. */
export const l1 = withRule({
  concavity: 0,
  value: (x, lambda) => lambda * Math.abs(x),
  slope: (_x, lambda) => lambda,
  prox: (c) => piecewise(softAt(c)),
});

/** λ²/2 for any x but zero, whose map is hard thresholding. */
export const l0 = withRule({
  concavity: Number.POSITIVE_INFINITY,
  value: (x, lambda) => (x === 0 ? 0 : (lambda * lambda) / 2),
  slope: (x, lambda) => (x === 0 && lambda > 0 ? Number.POSITIVE_INFINITY : 0),
  prox: (c) => piecewise(unchangedFrom(1 / Math.sqrt(c))),
});

/** The smoothly clipped absolute deviation, for a > 2. Its map at curvature c is not the map at 1 with λ/c. */
export function scad(a: number): PiecewisePenalty {
  return withRule({
    concavity: 1 / (a - 1),
    value(x, lambda) {
      const size = Math.min(Math.abs(x), a * lambda);
      return size <= lambda ? lambda * size : (2 * a * lambda * size - size * size - lambda * lambda) / (2 * (a - 1));
    },
    slope: (x, lambda) => Math.min(lambda, Math.max(0, a * lambda - Math.abs(x)) / (a - 1)),
    prox(c) {
      const q = c * (a - 1);
      if (q > 1)
        return piecewise(softAt(c), { from: 1 + 1 / c, slope: q / (q - 1), shift: a / (q - 1) }, unchangedFrom(a));
      // Under the concavity the map jumps, at the point where leaving z alone becomes the cheaper.
      if (c * (a + 1) > 1) return piecewise(softAt(c), unchangedFrom((a + 1 + 1 / c) / 2));
      return piecewise(unchangedFrom(Math.sqrt((a + 1) / c)));
    },
  });
}

/** The minimax concave penalty, for gamma ≥ 1. At 1 it is the hard-thresholding penalty of Antoniadis (1997). */
export function mcp(gamma: number): PiecewisePenalty {
  return withRule({
    concavity: 1 / gamma,
    value(x, lambda) {
      const size = Math.min(Math.abs(x), gamma * lambda);
      return lambda * size - (size * size) / (2 * gamma);
    },
    slope: (x, lambda) => Math.max(0, lambda - Math.abs(x) / gamma),
    prox(c) {
      if (c * gamma <= 1) return piecewise(unchangedFrom(Math.sqrt(gamma / c)));
      const slope = 1 / (1 - 1 / (c * gamma));
      return piecewise({ from: 1 / c, slope, shift: slope * (1 / c) }, unchangedFrom(gamma));
    },
  });
}

/** α·|x|^q for 0 < q < 1, with the α that puts the threshold at λ. */
export function lq(q: number): Penalty {
  // At λ = 1 the map jumps from zero to this size.
  const jump = (2 * (1 - q)) / (2 - q);
  const alpha = ((1 - jump) * jump ** (1 - q)) / q;
  return {
    concavity: Number.POSITIVE_INFINITY,
    value: (x, lambda) => x && lambda && alpha * lambda * lambda * (Math.abs(x) / lambda) ** q,
    slope: (x, lambda) => lambda && alpha * q * lambda * (Math.abs(x) / lambda) ** (q - 1),
    shrink(values, levels, c) {
      const threshold = c ** (-1 / (2 - q));
      for (let k = 0; k < values.length; k++) {
        const size = Math.abs(values[k]) / levels[k];
        if (!(size > threshold)) values[k] = 0;
        else if (size < Number.POSITIVE_INFINITY) {
          // e + (α·q/c)·e^(q − 1) is convex, so Newton's method from e = size falls to its larger root.
          let e = size;
          for (let step = e; step > 1e-9 * e; e -= step) {
            const pull = ((alpha * q) / c) * e ** (q - 1);
            step = (e - size + pull) / (1 + ((q - 1) * pull) / e);
          }
          values[k] *= e / size;
        }
      }
    },
  };
}

/** Soft thresholding at λ·(λ/|z|)^eta. The weight depends on z, so this is a rule and not a penalty. */
export function adaptiveLasso(eta: number): ThresholdRule {
  return { pieces: l1.prox(1).pieces, eta };
}

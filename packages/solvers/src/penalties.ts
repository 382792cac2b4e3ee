/** For |z| above `from`·λ, and up to the next piece, the output has the size slope·|z| − shift·λ. */
export interface Piece {
  readonly from: number;
  readonly slope: number;
  readonly shift: number;
}

/** An odd function that is zero up to its first piece. With `eta`, each shift is weighted by (λ/|z|)^eta. */
export interface ThresholdRule {
  readonly pieces: readonly Piece[];
  readonly eta: number;
}

/** A penalty p(x; λ), scaled so that its proximal map at curvature 1 has the threshold λ. */
export interface Penalty {
  value(x: number, lambda: number): number;
  /** The minimiser of curvature/2·(x − z)² + p(x; λ), for a curvature of at least 1. */
  prox(curvature: number): ThresholdRule;
}

export function applyRule({ pieces, eta }: ThresholdRule, z: number, lambda: number): number {
  const size = Math.abs(z);
  for (let k = pieces.length - 1; k >= 0; k--) {
    const { from, slope, shift } = pieces[k];
    if (size > from * lambda) {
      const shrunk = slope * size - shift * lambda * (eta === 0 ? 1 : (lambda / size) ** eta);
      return z < 0 ? -shrunk : shrunk;
    }
  }
  return 0;
}

/** The rule on each entry, at its own level. Soft thresholding, the usual rule, has a loop that needs no branches. */
export function applyRuleInPlace(rule: ThresholdRule, values: Float64Array, levels: Float64Array): void {
  const [{ from, slope, shift }] = rule.pieces;
  if (rule.pieces.length > 1 || rule.eta !== 0 || slope !== 1 || shift !== from) {
    for (let k = 0; k < values.length; k++) values[k] = applyRule(rule, values[k], levels[k]);
    return;
  }
  for (let k = 0; k < values.length; k++) {
    // max(x, 0) is (x + |x|)/2 exactly, so a zero is an exact zero.
    const above = values[k] - shift * levels[k];
    const below = values[k] + shift * levels[k];
    values[k] = 0.5 * (above + Math.abs(above) + (below - Math.abs(below)));
  }
}

const piecewise = (...pieces: Piece[]): ThresholdRule => ({ pieces, eta: 0 });
const unchangedFrom = (from: number): Piece => ({ from, slope: 1, shift: 0 });

/** λ·|x|, whose map is soft thresholding. */
export const l1: Penalty = {
  value: (x, lambda) => lambda * Math.abs(x),
  prox: (c) => piecewise({ from: 1 / c, slope: 1, shift: 1 / c }),
};

/** λ²/2 for any x but zero, whose map is hard thresholding. */
export const l0: Penalty = {
  value: (x, lambda) => (x === 0 ? 0 : (lambda * lambda) / 2),
  prox: (c) => piecewise(unchangedFrom(1 / Math.sqrt(c))),
};

/** The smoothly clipped absolute deviation, for a > 2. Its map at curvature c is not the map at 1 with λ/c. */
export function scad(a: number): Penalty {
  return {
    value(x, lambda) {
      const size = Math.min(Math.abs(x), a * lambda);
      return size <= lambda ? lambda * size : (2 * a * lambda * size - size * size - lambda * lambda) / (2 * (a - 1));
    },
    prox(c) {
      const q = c * (a - 1);
      return piecewise(
        { from: 1 / c, slope: 1, shift: 1 / c },
        { from: 1 + 1 / c, slope: q / (q - 1), shift: a / (q - 1) },
        unchangedFrom(a),
      );
    },
  };
}

/** The minimax concave penalty, for gamma > 1. */
export function mcp(gamma: number): Penalty {
  return {
    value(x, lambda) {
      const size = Math.min(Math.abs(x), gamma * lambda);
      return lambda * size - (size * size) / (2 * gamma);
    },
    prox(c) {
      const slope = 1 / (1 - 1 / (c * gamma));
      return piecewise({ from: 1 / c, slope, shift: slope * (1 / c) }, unchangedFrom(gamma));
    },
  };
}

/** Soft thresholding at λ·(λ/|z|)^eta. The weight depends on z, so this is a rule and not a penalty. */
export function adaptiveLasso(eta: number): ThresholdRule {
  return { pieces: l1.prox(1).pieces, eta };
}

// Ledoit and Wolf's estimates of uᵢᵀΣuᵢ from the nonzero eigenvalues l of S, which ascend. c is p/n.
import { sum } from "@covarium/solvers/internal";

/** A value for each of `l`, and one for the null space when c > 1. */
export interface Shrunk {
  readonly values: Float64Array;
  readonly rest: number;
}

/** `leastWidth` widens the kernel of qis beyond that of its authors. */
type Formula = (l: Float64Array, n: number, p: number, leastWidth?: number) => Shrunk;

const meanInverse = (l: Float64Array): number => sum(l.map((value) => 1 / value)) / l.length;

/** The smoothed Stein shrinker t of 1/lᵢ, and its squared amplitude t² + k², with a Cauchy kernel. */
function steinShrinker(
  l: Float64Array,
  i: number,
  c: number,
  p: number,
  leastWidth = 0,
): { t: number; amplitude: number } {
  const h = Math.max((Math.min(c, 1 / c) ** 2 / p) ** 0.35, leastWidth);
  let t = 0;
  let k = 0;
  for (let j = 0; j < l.length; j++) {
    const gap = 1 - l[j] / l[i];
    t += gap / (gap * gap + h * h);
    k += h / (gap * gap + h * h);
  }
  return { t: t / l.length, amplitude: (t * t + k * k) / l.length ** 2 };
}

const quadraticInverse: Formula = (l, n, p, leastWidth) => {
  const c = p / n;
  const values = l.map((value, i) => {
    const { t, amplitude } = steinShrinker(l, i, c, p, leastWidth);
    return value / (c > 1 ? amplitude : (1 - c) ** 2 + 2 * c * (1 - c) * t + c * c * amplitude);
  });
  return { values, rest: c > 1 ? 1 / ((c - 1) * meanInverse(l)) : 0 };
};

/** Quadratic-inverse shrinkage, rescaled to keep the trace. */
const qis: Formula = (l, n, p, leastWidth) => {
  const { values, rest } = quadraticInverse(l, n, p, leastWidth);
  const factor = sum(l) / (sum(values) + (p - l.length) * rest);
  return { values: values.map((value) => factor * value), rest: factor * rest };
};

/** Linear-inverse shrinkage, for Stein's loss. No value exceeds the largest of `l`. */
const lis: Formula = (l, n, p) => {
  const c = p / n;
  const inverseAt = (i: number): number => (1 - c + 2 * c * steinShrinker(l, i, c, p).t) / l[i];
  return { values: l.map((_, i) => 1 / Math.max(inverseAt(i), 1 / l[p - 1])), rest: 0 };
};

/** Geometric-inverse shrinkage, for the symmetrised Kullback-Leibler loss. */
const gis: Formula = (l, n, p) => {
  const quadratic = quadraticInverse(l, n, p).values;
  return { values: lis(l, n, p).values.map((value, i) => Math.sqrt(value * quadratic[i])), rest: 0 };
};

const ROOT_5 = Math.sqrt(5);

/** π times the Hilbert transform of the Epanechnikov kernel. Far out its closed form cancels, and the series is exact. */
function hilbert(x: number): number {
  if (Math.abs(x) > 50) {
    const u = 1 / (x * x);
    return -(1 + u * (1 + u * (15 / 7 + u * (125 / 21)))) / x;
  }
  const logarithm = Math.abs(x) === ROOT_5 ? 0 : Math.log(Math.abs((ROOT_5 - x) / (ROOT_5 + x)));
  return -0.3 * x + (0.75 / ROOT_5) * (1 - (x * x) / 5) * logarithm;
}

/** The oracle formula, with kernel estimates of the density of `l` and of its Hilbert transform. */
const analytical: Formula = (l, n, p) => {
  const [c, h] = [p / n, n ** (-1 / 3)];
  const values = l.map((value) => {
    // Both are multiplied by π·lᵢ, which frees them of units.
    let density = 0;
    let transform = 0;
    for (let j = 0; j < l.length; j++) {
      const ratio = value / l[j];
      const x = (ratio - 1) / h;
      const weight = ratio / (h * l.length);
      density += weight * Math.PI * (0.75 / ROOT_5) * Math.max(1 - (x * x) / 5, 0);
      transform += weight * hilbert(x);
    }
    return value / (c > 1 ? density ** 2 + transform ** 2 : (c * density) ** 2 + (1 - c - c * transform) ** 2);
  });
  return { values, rest: c > 1 ? h / ((c - 1) * hilbert(-1 / h) * meanInverse(l)) : 0 };
};

export const formulas = { qis, lis, gis, analytical };

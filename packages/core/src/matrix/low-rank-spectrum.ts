// What the eigenvalues of a low-rank-plus-sparse matrix say, from its products and solves alone.
import type { Backend } from "@covarium/linalg";
import { dot } from "@covarium/linalg/internal";
import { createRandom } from "../base/random.js";
import { DenseMatrix } from "./dense.js";
import { inverseMapOf, mapOf } from "./linear-map.js";
import { LowRankMatrix } from "./low-rank.js";
import type { SparseMatrix } from "./sparse.js";
import { type Definiteness, type Extremes, roundingLevel } from "./spectrum.js";
import { mapEntries } from "./symmetric.js";

const MOST_STEPS = 150;
/** The relative change in a step at which a Ritz value will do. */
const SETTLED = 1e-9;

/** The greatest eigenvalue, by Lanczos. Lost orthogonality only repeats a Ritz value, so three vectors do. */
function greatest(order: number, times: (x: Float64Array) => Float64Array, backend: Backend): number {
  const [diagonal, beside]: number[][] = [[], []];
  let next: Float64Array = Float64Array.from({ length: order }, createRandom(0, "lanczos").normal);
  let [previous, value]: [Float64Array, number] = [new Float64Array(order), Number.NaN];
  for (let steps = 1, length = Math.sqrt(dot(next, next)); ; steps++) {
    const x = next.map((entry) => entry / length);
    next = times(x);
    const [along, before] = [dot(x, next), steps > 1 ? length : 0];
    for (let j = 0; j < order; j++) next[j] -= along * x[j] + before * previous[j];
    diagonal.push(along);
    const t = DenseMatrix.symmetric(steps, (i, j) => (i === j ? diagonal[i] : j === i + 1 ? beside[i] : 0));
    const [last, values] = [value, backend.eigenvalues(t)];
    [previous, value, length] = [x, values[steps - 1], Math.sqrt(dot(next, next))];
    beside.push(length);
    const exhausted = length <= 1e-13 * Math.max(-values[0], value);
    if (exhausted || steps === MOST_STEPS || Math.abs(value - last) <= SETTLED * Math.abs(value)) return value;
  }
}

/** Of U·A·U, for the diagonal U of `units`. The least of a positive definite matrix comes from its inverse. */
export function lowRankExtremes(a: LowRankMatrix, units: Float64Array | undefined, backend: Backend): Extremes {
  const p = a.rows;
  const [direct, inverse] = [mapOf(a, backend), inverseMapOf(a, backend)];
  const top = (map: typeof direct, factors: Float64Array, sign = 1): number =>
    greatest(
      p,
      (x) => {
        const { data } = map.times({ rows: p, columns: 1, data: x.map((entry, j) => entry * factors[j]) });
        return data.map((entry, j) => sign * entry * factors[j]);
      },
      backend,
    );
  const factors = units ?? new Float64Array(p).fill(1);
  const reciprocals = factors.map((unit) => 1 / unit);
  return {
    smallest: inverse ? 1 / top(inverse, reciprocals) : -top(direct, factors, -1),
    largest: top(direct, factors),
  };
}

/** Judged at unit diagonal, so that the answer does not depend on the units of the variables. */
export function lowRankDefiniteness(a: LowRankMatrix, backend: Backend): Definiteness {
  const [variances, own, noise] = [a.diag(), a.residual.diag(), roundingLevel(a.weights.length)];
  if (variances.some((variance) => variance < 0)) return "indefinite";
  const exceeds = (level: number): boolean => {
    const residual = mapEntries(a.residual, (value, i, j) => (i === j ? value - level * (variances[i] || 1) : value));
    return inverseMapOf(new LowRankMatrix(a.factors, residual as SparseMatrix, a.weights), backend) !== undefined;
  };
  const plain = a.weights.every((weight) => weight >= 0) && a.residual.data.length <= a.rows;
  if ((plain && own.every((value, j) => value > noise * variances[j])) || exceeds(noise)) return "positive-definite";
  // A shift of the size of rounding would leave Woodbury's formula no digits.
  return (plain && own.every((value) => value >= 0)) || exceeds(-1e-8) ? "singular" : "indefinite";
}

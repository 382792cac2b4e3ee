// The inverse of a matrix whose Cholesky factor is costly. Solves need only its products.
import type { Dense } from "@covarium/linalg";
import { NumericalError, ResourceError } from "../base/errors.js";
import { DenseMatrix } from "./dense.js";
import { blockBy, type InverseMap, type LinearMap } from "./maps.js";
import { ritzValue } from "./ritz.js";

/** Up to this order a dense factorisation takes a fraction of a second. */
export const QUICK_ORDER = 2000;
const MOST_STEPS = 3000;
/** The residual of a solve at unit diagonal, relative to its right side. */
const TOLERANCE = 1e-13;
/** For more right sides than this at once, the factor pays. */
const MANY = 200;

/** Σᵢ weightᵢ·aᵢc·bᵢc for each column c. */
function columnProducts(a: Float64Array, b: Float64Array, m: number, weights?: Float64Array): Float64Array {
  const sums = new Float64Array(m);
  for (let i = 0, k = 0; k < a.length; i++)
    for (let c = 0; c < m; c++, k++) sums[c] += (weights ? weights[i] : 1) * a[k] * b[k];
  return sums;
}

/** Conjugate gradients on each column, preconditioned by the diagonal. Undefined if they do not converge. */
function conjugateGradients(map: LinearMap, weights: Float64Array, b: Dense): DenseMatrix | undefined {
  const [{ rows: p, columns: m }, residual] = [b, b.data.slice()];
  const [x, direction] = [new DenseMatrix(p, m), new DenseMatrix(p, m)];
  const [solution, d] = [x.data, direction.data];
  let sizes = columnProducts(residual, residual, m, weights);
  const goals = sizes.map((size) => TOLERANCE ** 2 * size);
  for (let step = 0, before = sizes; step < MOST_STEPS; step++) {
    if (sizes.every((size, c) => size <= goals[c])) return x;
    const kept = sizes.map((size, c) => (size > goals[c] ? size / before[c] : 0));
    for (let i = 0, k = 0; i < p; i++)
      for (let c = 0; c < m; c++, k++) d[k] = weights[i] * residual[k] + kept[c] * d[k];
    const image = map.times(direction).data;
    const lengths = columnProducts(d, image, m).map((curvature, c) => kept[c] && sizes[c] / curvature);
    for (let k = 0; k < d.length; )
      for (let c = 0; c < m; c++, k++) {
        solution[k] += lengths[c] * d[k];
        residual[k] -= lengths[c] * image[k];
      }
    [before, sizes] = [sizes, columnProducts(residual, residual, m, weights)];
  }
  return undefined;
}

/**
 * Undefined unless the matrix is positive definite, which Lanczos decides. `factorize` is called only for the determinant,
 * the diagonal, many solves at once, or where the iterations fail.
 */
export function iterativeInverse(map: LinearMap, factorize: () => InverseMap | undefined): InverseMap | undefined {
  const weights = map.diagonal().map((variance) => 1 / variance);
  if (!weights.every((weight) => weight > 0 && Number.isFinite(weight))) return undefined;
  const enough = (value: number, residual: number): boolean => value <= 0 || residual < 1e-3 * value;
  const least = ritzValue(map, weights.map(Math.sqrt), { end: "least", steps: MOST_STEPS, enough });
  if (least.value <= 1e-13 * least.norm) return undefined;
  if (!least.converged) return factorize();

  let factor: InverseMap | undefined;
  const exact = (): InverseMap => {
    factor ??= factorize();
    if (factor) return factor;
    throw new NumericalError(
      "not-positive-definite",
      "The estimate is too nearly singular to factorise.",
      'Use `repair: "fspd"`.',
    );
  };
  const iterated = (b: Dense): DenseMatrix => conjugateGradients(map, weights, b) ?? exact().times(b);
  const solverFor = (count: number): LinearMap["times"] => {
    try {
      return count > MANY ? exact().times : iterated;
    } catch (error) {
      if (error instanceof ResourceError) return iterated;
      throw error;
    }
  };
  return {
    get logDet() {
      return exact().logDet;
    },
    diagonal: () => exact().diagonal(),
    times: (b) => solverFor(b.columns)(b),
    block: (rows, columns) => blockBy(weights.length, solverFor(Math.min(rows.length, columns.length)))(rows, columns),
  };
}

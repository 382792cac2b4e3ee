// A small quadratic programme over nonnegative weights that sum to 1.
import { type Backend, DenseMatrix } from "@covarium/core";
import { dot, range, rowOf, sum } from "@covarium/core/internal";

/** Added to the curvature at unit diagonal, since candidates can be all but equal. */
const DAMPING = 1e-6;

/**
 * The w that minimises gᵀ(w − start) + ½(w − start)ᵀH(w − start), by active sets. H is scaled to unit diagonal, since a
 * weight of 1e-8 on one candidate can matter as much as a half on another.
 */
export function simplexMinimum(
  { gradient, curvature }: { readonly gradient: Float64Array; readonly curvature: DenseMatrix },
  start: Float64Array,
  backend: Backend,
): Float64Array {
  const size = start.length;
  const units = start.map((_, k) => 1 / Math.sqrt(curvature.get(k, k)));
  const h = DenseMatrix.symmetric(size, (k, l) => (k === l ? 1 + DAMPING : curvature.get(k, l) * units[k] * units[l]));
  const weights = start.slice();
  let free = range(size).filter((k) => start[k] > 0);
  for (let round = 0; round < 10 * size && units.every(Number.isFinite); round++) {
    const moved = weights.map((weight, k) => (weight - start[k]) / units[k]);
    const slopes = gradient.map((slope, k) => slope * units[k] + dot(rowOf(h, k), moved));
    const [m, members] = [free.length, free];
    const factor = backend.cholesky(DenseMatrix.symmetric(m, (a, b) => h.get(members[a], members[b])));
    if (!factor) break;
    const [descent, balance] = [slopes, units].map(
      (side) =>
        backend.choleskySolve(
          factor,
          new DenseMatrix(
            m,
            1,
            Float64Array.from(members, (k) => side[k]),
          ),
        ).data,
    );
    const own = members.map((k) => units[k]);
    const multiplier = dot(own, descent) / dot(own, balance);
    const steps = own.map((unit, a) => unit * (multiplier * balance[a] - descent[a]));
    const reaches = steps.map((step, a) => (step < 0 ? -weights[members[a]] / step : Number.POSITIVE_INFINITY));
    const length = Math.min(1, ...reaches);
    for (const [a, k] of members.entries()) weights[k] = reaches[a] <= length ? 0 : weights[k] + length * steps[a];
    if (length < 1) {
      free = members.filter((_, a) => reaches[a] > length);
      continue;
    }
    const after = weights.map((weight, k) => (weight - start[k]) / units[k]);
    const gains = gradient.map((slope, k) =>
      members.includes(k) ? 0 : (multiplier - slope) * units[k] - dot(rowOf(h, k), after),
    );
    const most = Math.max(...gains);
    if (!(most > 1e-9)) break;
    free = [...members, gains.indexOf(most)];
  }
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}

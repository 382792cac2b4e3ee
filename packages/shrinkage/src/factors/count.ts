// How many latent factors to take.
import { type Backend, UsageError } from "@covarium/core";
import { leadingEigenbasis, type Sample } from "../problem.js";
import type { Eigenbasis } from "../spectral.js";

/** The criterion falls without bound as the factors near the rank, so it may look only so far. */
export const mostFactors = (n: number, p: number): number => Math.min(20, Math.floor(Math.min(n, p) / 4));

/** Bai and Ng's first criterion: the K with the least log(residual variance) + K·log(m)/m, where m = np/(n + p). */
function baiNg(values: Float64Array, trace: number, n: number, p: number): number {
  const m = (n * p) / (n + p);
  let [best, least, left] = [0, Math.log(trace), trace];
  for (let count = 1; count <= values.length; count++) {
    left -= values[values.length - count];
    if (!(left > 1e-10 * trace)) break;
    const score = Math.log(left) + (count * Math.log(m)) / m;
    if (score < least) [best, least] = [count, score];
  }
  return best;
}

/** The number of factors, as given or by the criterion, and eigenpairs that include theirs. */
export function chooseFactors(
  sample: Sample,
  n: number,
  given: number | undefined,
  backend: Backend,
): { count: number; basis: Eigenbasis } {
  const p = sample.covariance.rows;
  // One more than is asked shows whether anything would be left.
  const basis = leadingEigenbasis(sample, given === undefined ? mostFactors(n, p) : given && given + 1, backend);
  const found = basis.values.length;
  if (given === undefined) return { count: baiNg(basis.values, sample.covariance.trace(), n, p), basis };
  if (given === 0 || found > given) return { count: given, basis };
  const problem = `\`factors: ${given}\` leaves no residual, since the data have rank ${found}.`;
  throw new UsageError("bad-option", problem, `Use ${Math.max(found - 1, 0)} or fewer.`);
}

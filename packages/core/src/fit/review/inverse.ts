// Whether the inverse of a positive definite estimate can be used. A matrix that is close to the data entry by entry can
// still give some direction next to no variance, and a portfolio or a distance then sees little but that direction.
import type { Backend, Dense } from "@covarium/linalg";
import { dot, sum, upperMedian } from "@covarium/linalg/internal";
import { createRandom } from "../../base/random.js";
import { formatCount, formatNumber } from "../../base/words.js";
import { shifted } from "../../data/pilots/sample.js";
import { DenseMatrix } from "../../matrix/dense.js";
import { pairsOf } from "../../matrix/linear-map.js";
import { type Evidence, quadraticForms, retune } from "./evidence.js";
import type { Answer, Review } from "./subject.js";

/** The squared distance of each row from zero, over the number of variables. It is near 1 under a sound estimate. */
function relativeDistances(
  { matrix, estimates, scale }: Answer,
  rows: Dense,
  backend: Backend,
): Float64Array | undefined {
  const working = shifted(rows, new Float64Array(rows.columns), scale);
  return quadraticForms(matrix, working, estimates === "covariance", backend)?.map((form) => form / rows.columns);
}

/** The mean diagonal of the inverse on the correlation scale, by random signs (Hutchinson 1990). */
function meanInflation(fitted: Answer, { deviations }: Evidence, backend: Backend): number {
  const [p, random] = [deviations.length, createRandom(0, "inflation")];
  const data = Float64Array.from({ length: 8 * p }, (_, k) => deviations[k % p] * (2 * random.integer(2) - 1));
  return sum(relativeDistances(fitted, new DenseMatrix(8, p, data), backend) ?? []) / 8;
}

/** The variance of the sum of the variables, over the sum of what it would be for each alone. */
function sumVariance({ matrix, estimates, scale }: Answer, { deviations }: Evidence, backend: Backend): number {
  const ones = new DenseMatrix(1, matrix.rows, scale ?? new Float64Array(matrix.rows).fill(1));
  return (
    (quadraticForms(matrix, ones, estimates === "precision", backend)?.[0] ?? Number.NaN) / dot(deviations, deviations)
  );
}

/** On the correlation scale. */
const DEFAULT_FLOOR = 1e-5;

/** What shows that the inverse is not to be used, if anything does. */
async function faultOf(
  fitted: Answer,
  evidence: Evidence,
  along: number | undefined,
  review: Review,
): Promise<string | undefined> {
  const { matrix, tuning, options, repair } = fitted;
  const { probes, n = Number.POSITIVE_INFINITY, leading, hasRows } = evidence;
  const { backend, estimator } = review;
  const p = matrix.rows;
  const tooFar = (rows: string, ratio: number): string =>
    `The estimate leaves too little variance in some directions: the squared distances of ${rows} are ${formatNumber(ratio, 2)} times what it expects.`;
  const distances = probes && relativeDistances(fitted, probes, backend);
  const mean = distances ? sum(distances) / distances.length : 1;
  const ratio = distances && hasRows ? upperMedian(distances) : mean;
  if (ratio > 2) return tooFar("its own rows", ratio);
  const floored = repair ? repair.changed : options.floor !== undefined;
  const untested = tuning && !(tuning.by === "cv" && options.tune?.loss === "likelihood") && !estimator.prepare;
  // With few rows, those that were fitted miss the directions in which new ones vary.
  const few = p >= 5 && n <= 2 * p + 3;
  const inflation = floored || (untested && few) ? meanInflation(fitted, evidence, backend) : 0;
  const floor = fitted.scale ? (repair?.floor ?? Number(options.floor)) : DEFAULT_FLOOR;
  if (floored && p * inflation > Math.max(10 * p, 1000, 0.2 / floor))
    return "The floor sets the least eigenvalue of the estimate, and the data do not.";
  if (options.transform === "clr" && sumVariance(fitted, evidence, backend) < 0.02)
    return "Centred log-ratios sum to zero, and the estimate all but does too, so it makes each variable a function of the others.";
  if (!few) return undefined;
  const size = `${formatCount(Math.round(n), "row")} for ${p} variables`;
  const near = (value: number, target: number): boolean => Math.abs(value / target - 1) < 1 / n + 0.03;
  const dense = (): boolean => 2 * pairsOf(matrix) === p * (p - 1);
  if (
    (n > p || floored) &&
    distances &&
    leading &&
    along &&
    near(mean, Math.min(1, (n - 1) / p)) &&
    along > 0.9 * leading.value &&
    dense()
  )
    return `The estimate is all but the sample covariance, whose least eigenvalues are far too small with ${size}.`;
  // One more fit is little beside those of tuning.
  const trial = untested && inflation > 2 ? await review.refit?.() : undefined;
  const heldOut = trial && relativeDistances(trial.fitted, trial.heldOut, backend);
  return heldOut && upperMedian(heldOut) > 2.5 ? tooFar("held-out rows", upperMedian(heldOut)) : undefined;
}

export async function reviewInverse(
  fitted: Answer,
  evidence: Evidence,
  along: number | undefined,
  review: Review,
): Promise<void> {
  const fault =
    !review.has("dependent-columns", "duplicate-columns") && (await faultOf(fitted, evidence, along, review));
  if (!fault) return;
  const shrink =
    fitted.options.transform === "clr"
      ? "a fixed penalty or intensity that is large enough"
      : "a method that shrinks, such as auto";
  const low =
    review.options.repair !== "none" && fitted.repair?.changed && !(fitted.scale && fitted.repair.floor >= 0.1);
  const raise = low && `${fitted.scale ? "" : "`standardize: true` "}\`floor: 0.1\``;
  const cure = retune(review, fitted, evidence.hasRows) ?? (raise || shrink);
  const verdict =
    "Its entries can be read, but its inverse is not to be used for a portfolio, a distance or a network.";
  review.warn("unusable-inverse", `${fault} ${verdict} For that, use ${cure}.`);
}

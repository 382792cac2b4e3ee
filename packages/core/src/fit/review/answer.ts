// Whether an estimate still describes the data that it came from.

import type { Backend } from "@covarium/linalg";
import { listNames } from "../../base/errors.js";
import { formatCount, formatNumber } from "../../base/words.js";
import { pairsOf } from "../../matrix/linear-map.js";
import { type Evidence, quadraticForms, retune } from "./evidence.js";
import { reviewInverse } from "./inverse.js";
import type { Answer } from "./subject.js";
import { percent, type Review } from "./subject.js";

/** The estimate's variance along the leading direction of the data's correlations, on their scale. */
function leadingVariance(
  { matrix, estimates, scale }: Answer,
  { leading, deviations }: Evidence,
  backend: Backend,
): number | undefined {
  const data = leading?.vector.map((value, j) => (value * (scale?.[j] ?? 1)) / deviations[j] || 0);
  return (
    data && quadraticForms(matrix, { rows: 1, columns: data.length, data }, estimates === "precision", backend)?.[0]
  );
}

/**
 * A sample eigenvalue λ well past the Marchenko-Pastur edge comes from a true one ℓ with λ = ℓ(1 + c/(ℓ − 1)), for
 * c = p/n, and its direction has the true variance 1 + (ℓ − 1)·cos² (Paul 2007).
 */
function reviewLeading(
  fitted: Answer,
  { leading, hasRows }: Evidence,
  along: number | undefined,
  review: Review,
): void {
  if (!leading || along === undefined) return;
  const [p, { value, n }] = [fitted.matrix.rows, leading];
  const c = p / Math.max(n - 1, 1);
  if (n < 10 || value < Math.max(0.15 * p, 2.5, 1.5 * (1 + Math.sqrt(c)) ** 2)) return;
  const excess = (value - c - 1 + Math.sqrt((value + 1 - c) ** 2 - 4 * value)) / 2;
  const kept = (along - 1) / ((excess * (1 - c / excess ** 2)) / (1 + c / excess));
  if (kept > 0.6) return;
  const byCriterion = fitted.tuning && fitted.tuning.by !== "cv" && retune(review, fitted, hasRows);
  const cure = `${byCriterion ? 'Use `tune.by: "cv"`, or' : "Regularise less, or use"} a method that keeps factors, such as poet.`;
  review.warn(
    "leading-direction-lost",
    `One direction, such as a market factor, holds ${percent(value / p)} of the data's variance, and the estimate keeps ${kept < 0.005 ? "none" : `only ${percent(kept)}`} of the correlation along it. So it understates the variance of a sum or an average. ${cure}`,
  );
}

/** Unstandardised, one penalty or target cannot suit variables in unlike units. */
function reviewScales(fitted: Answer, { deviations, n = 0 }: Evidence, { estimator, warn, has }: Review): void {
  const { matrix, estimates, variables, scale } = fitted;
  if (scale || n < 10 || has("unequal-scales") || estimator.guarantees.includes("scale-equivariant")) return;
  const order = [...deviations.keys()].sort((a, b) => deviations[a] - deviations[b]);
  const ratio = deviations[order[order.length - 1]] / deviations[order[0]];
  const diagonal = matrix.diag();
  const growth = order.map((j) => (estimates === "covariance" ? diagonal[j] : 1 / diagonal[j]) / deviations[j] ** 2);
  const swamped = order.filter((_, k) => growth[k] > 1.5).map((j) => variables[j]);
  const sparse = estimator.guarantees.includes("sparse");
  // Among many variables and few rows, equal standard deviations come out unequal.
  const chance = Math.exp(2 * Math.sqrt(Math.log(order.length + 1) / n));
  const unlike = ratio >= Math.max(swamped.length > 0 ? 4 : 10, 2 * chance) && Number.isFinite(ratio);
  if (!unlike || (swamped.length === 0 && !sparse)) return;
  const effect =
    swamped.length > 0
      ? `inflates the variance of ${listNames(swamped)} and weakens their correlations`
      : "decides the zeros by the units";
  warn(
    "unequal-scales",
    `The standard deviations differ by a factor of ${formatNumber(ratio, 2)}, and on that scale the method ${effect}. Use \`standardize: true\`.`,
  );
}

/** A criterion judges a fit by its own rows, on the strength of an approximation for many rows. */
function reviewCriterion(fitted: Answer, { n = 0, hasRows }: Evidence, review: Review): void {
  const { matrix, tuning, estimates } = fitted;
  const { estimator, options, warn, has } = review;
  if ((tuning?.by !== "bic" && tuning?.by !== "ebic") || has("leading-direction-lost", "unusable-inverse")) return;
  const [p, pairs, size] = [matrix.rows, pairsOf(matrix), formatCount(Math.round(n), "row")];
  const cv = retune(review, fitted, hasRows) && ' Held-out rows judge better: `tune.by: "cv"`.';
  if (pairs === 0 && p > 2 && estimator.guarantees.includes("sparse")) {
    const doubt = !hasRows && n === p ? " `n` is the number of observations, not of variables: check it." : "";
    const finding = `No pair is linked in the ${estimates}: with ${size}, none was strong enough to pay the criterion's price. That does not show that there are no links.`;
    warn("empty-graph", `${finding}${doubt}${cv ?? ""}`);
  } else if (cv && n <= p && pairs >= p && options.tune?.by === undefined) {
    warn(
      "few-rows-for-criterion",
      `With ${size} for ${p} variables, BIC can choose a fit that describes new rows worse than a diagonal does.${cv}`,
    );
  }
}

export async function reviewAnswer(
  fitted: Answer,
  evidence: Evidence,
  positiveDefinite: boolean,
  review: Review,
): Promise<void> {
  const { estimator, backend, has } = review;
  // A forecast is not meant to describe the whole period, nor a robust estimate all the rows.
  if (estimator.timeSeries || estimator.readsRows?.robust) return;
  const along = leadingVariance(fitted, evidence, backend);
  if (positiveDefinite) await reviewInverse(fitted, evidence, along, review);
  // Wild values make a direction and a scale of their own, which a robust pilot is right to ignore.
  if (fitted.options.pilot === "sample") {
    reviewScales(fitted, evidence, review);
    if (!has("outlying-rows", "heavy-tails", "missing-code", "unequal-scales", "tuning-blocked"))
      reviewLeading(fitted, evidence, along, review);
  }
  reviewCriterion(fitted, evidence, review);
}

// Whether the estimate can be trusted, in words. Every claim is read off the estimate, and a bad one is said as plainly.

import type { Estimate } from "@covarium/core";
import { type Html, html } from "../page/html.js";
import type { Section } from "../page/page.js";
import { count, pairsOf, percent, short, whole } from "../page/words.js";
import type { Comparison } from "../subject/content.js";
import { conditionOf, MOST_DRAWN, type Subject } from "../subject/subject.js";
import { againstInverse, answerCheck, type Check, dataCheck, preparationCheck } from "./findings.js";

/** Past this condition number, an error in the fourth digit of the data can change the first of the inverse. */
const FRAGILE = 1e4;

function validity(subject: Subject): Check {
  const { diagnostics } = subject.estimate;
  const repaired = diagnostics.repair?.changed ? " It was repaired to make it so." : "";
  const doubts = againstInverse(subject);
  if (diagnostics.positiveDefinite && doubts) {
    const evidence = `It is positive definite, but the checks found ${doubts}. Do not rely on the inverse for portfolios, classifiers or partial correlations.${repaired}`;
    return { verdict: "bad", claim: "Valid, but not safe to invert", evidence };
  }
  if (diagnostics.positiveDefinite) {
    const evidence = `It gives every combination of the variables a positive variance (it is positive definite), so it can be inverted for portfolios, classifiers and forecasts.${repaired}`;
    return { verdict: "good", claim: "A valid matrix", evidence };
  }
  const evidence =
    "It gives some combination of the variables a variance of zero or less (it is not positive definite). Its entries can be read one by one, but a portfolio or classifier needs a repair or another method.";
  return { verdict: "bad", claim: "Not safe to invert", evidence };
}

function stability(subject: Subject): Check | undefined {
  const { estimate, before, after, beforeName, drawn } = subject;
  if (
    !after ||
    !estimate.diagnostics.positiveDefinite ||
    drawn.length !== estimate.variables.length ||
    drawn.length < 2
  )
    return undefined;
  const [now, was] = [conditionOf(after), before && conditionOf(before)];
  const source = `the ${beforeName.toLowerCase()}`;
  const contrast =
    was === undefined
      ? ""
      : Number.isFinite(was)
        ? `, against ${short(was)} for ${source}`
        : `; for ${source} there is no valid inverse at all`;
  const evidence = `Inverting the correlations can magnify an error up to ${short(now)} times (the condition number)${contrast}.`;
  const steadier = was !== undefined && now < was / 1.5;
  if (now > Math.max(FRAGILE, 100 * drawn.length))
    return {
      verdict: steadier ? "plain" : "bad",
      claim: `${steadier ? "Steadier, but still sensitive" : "Sensitive"} to small errors`,
      evidence: `${evidence} If you need the inverse, a method that shrinks more will steady it.`,
    };
  if (steadier)
    return { verdict: againstInverse(subject) ? "plain" : "good", claim: `Steadier than ${source}`, evidence };
  return { verdict: "plain", claim: "Sensitivity to errors", evidence };
}

const averaged = ({ choice }: Subject["description"]): boolean => (choice?.parts?.length ?? 0) > 1;

function selection({ estimate: { tuning, warnings }, description, method }: Subject): Check | undefined {
  const comparison: Comparison | undefined = description.choice?.comparison;
  const rows = comparison?.rows.filter(({ failure }) => !failure) ?? [];
  if (rows.length > 1) {
    const evidence = `Each of ${whole(rows.length)} candidates was fitted on part of the rows and scored on the rest, and ${averaged(description) ? "this average of them" : method} did best.`;
    return { verdict: "good", claim: "Chosen by a test on held-out rows", evidence };
  }
  if (!tuning) return undefined;
  const tried = `Of ${count(tuning.curve.length, "setting")} tried, this one`;
  const verdict = warnings.some(({ code }) => code === "edge-of-grid" || code === "least-regularized")
    ? "plain"
    : "good";
  if (tuning.by === "cv")
    return {
      verdict,
      claim: "Tuned on rows it had not seen",
      evidence: `${tried} best predicted rows that were held out of the fit.`,
    };
  const evidence =
    tuning.by === "stability"
      ? `${tried} was chosen by how little its links change from one subsample to the next.`
      : `${tried} best balances fit against complexity.`;
  return { verdict, claim: "Tuned from the data", evidence };
}

function convergence({ estimate: { diagnostics } }: Subject): Check | undefined {
  const { certificate, converged, iterations, repair } = diagnostics;
  if (certificate?.kind === "r-hat") {
    const evidence = `Independent runs of the sampler were compared: R-hat is at most ${short(certificate.value, 4)}, where 1 is full agreement, and the draws count for at least ${whole(certificate.effectiveSampleSize)} independent ones.`;
    return converged
      ? { verdict: "good", claim: "The runs agree", evidence }
      : { verdict: "bad", claim: "The runs do not agree yet", evidence };
  }
  const measure =
    certificate &&
    `${{ "duality-gap": "relative duality gap", "kkt-residual": "KKT residual", stationarity: "stationarity residual" }[certificate.kind]} ${short(certificate.value, 2)}`;
  if (!converged) {
    const evidence = `It stopped after ${count(iterations, "iteration")}, short of the method's answer${measure ? ` (${measure})` : ""}.`;
    return { verdict: "bad", claim: "The calculation did not finish", evidence };
  }
  if (!certificate) return undefined;
  const checked = `${repair?.changed ? "Before the repair, a" : "A"} check of the result shows that`;
  if (certificate.kind === "stationarity") {
    const evidence = `${checked} the search came to rest (${measure}). With this method a better answer may lie elsewhere.`;
    return { verdict: "plain", claim: "Solved to a local optimum", evidence };
  }
  return {
    verdict: "good",
    claim: "Solved, with proof",
    evidence: `${checked} it is the best by the method's own measure (${measure}, where 0 is exact).`,
  };
}

function simplicity({ estimate: { diagnostics, estimates, variables } }: Subject): Check | undefined {
  const { sparsity, nonzeroPairs } = diagnostics;
  if (sparsity === 0) return undefined;
  const rest = estimates === "covariance" ? "uncorrelated" : "related only through other variables";
  const evidence = `It keeps ${whole(nonzeroPairs)} of ${count(pairsOf(variables.length), "pair")}, and treats the rest as ${rest}.`;
  const share = percent(sparsity);
  return { verdict: "plain", claim: `${share[0].toUpperCase()}${share.slice(1)} of pairs are set to zero`, evidence };
}

export function remarks(label: "Warning" | "Note", messages: readonly string[]): Html[] {
  return messages.map(
    (message) => html`<p class="${label === "Note" ? "aside" : "warning"}"><strong>${label}:</strong> ${message}</p>`,
  );
}

export function describeSize({ variables, n, estimates }: Estimate): string {
  const rows =
    n === undefined ? "" : `, from ${Number.isInteger(n) ? count(n, "row") : `the equivalent of ${short(n)} rows`}`;
  const matrix = estimates === "covariance" ? "covariance" : "precision (inverse covariance)";
  return `The ${matrix} of ${count(variables.length, "variable")}${rows}.`;
}

export function summarySection(subject: Subject, warnings: readonly string[], notices: readonly string[]): Section {
  const checks = [
    dataCheck,
    answerCheck,
    preparationCheck,
    validity,
    stability,
    selection,
    convergence,
    simplicity,
  ].flatMap((check) => check(subject) ?? []);
  const items = checks.map(
    ({ verdict, claim, evidence }) => html`<li class="${verdict}"><strong>${claim}</strong> ${evidence}</li>`,
  );
  const partial = subject.drawn.length < subject.estimate.variables.length;
  const limits = partial
    ? [`The heat map and the spectrum are of the ${whole(MOST_DRAWN)} variables with the strongest links.`]
    : [];
  const { lowRank, diagnostics } = subject.estimate;
  if (lowRank)
    limits.unshift(
      `The estimate is held as ${count(lowRank.weights.length, "factor")} and a sparse residual. Over all ${count(lowRank.rows, "variable")}, its eigenvalues run from ${short(diagnostics.smallestEigenvalue)} to ${short(diagnostics.largestEigenvalue)} in the data's units.`,
    );
  const { forecast, notes = [] } = subject.description;
  if (forecast)
    limits.push(
      "The estimate is a forecast for the row after the last, so it can differ much from the raw data of the whole period.",
    );
  const body = html`<ul class="checks">${items}</ul>${remarks("Warning", warnings)}${remarks("Note", [...notices, ...limits, ...notes])}`;
  return { id: "summary", name: "Summary", heading: "Can this estimate be trusted?", body };
}

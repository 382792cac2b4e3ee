// Why `auto` returned what it did, in a sentence or two.
import { formatCount } from "@covarium/core";
import type { Comparison } from "../choosing/ranking.js";
import type { Part } from "./average.js";

const SCORE_WORDS = {
  likelihood: "made held-out rows the most likely",
  frobenius: "came closest to the covariance of held-out rows",
  risk: "gave the portfolio of least risk on held-out rows",
};

const scoredIn = ({ rows }: Comparison): string =>
  formatCount(rows.filter(({ failure }) => !failure).length, "candidate");

export function reasonForBest(comparison: Comparison): string {
  const [best, next] = comparison.rows;
  const margin = (next?.excess ?? 0) / (next?.excessError || Number.MIN_VALUE);
  const lead = margin >= 2 ? "clearly ahead of" : "with little to choose between it and";
  const second = next && !next.failure ? `, ${lead} ${next.label}` : "";
  return `Of ${scoredIn(comparison)}, ${best.label} ${SCORE_WORDS[comparison.by]}${second}.`;
}

/** `learnedOn` is the number of variables that the weights were learned on, if that is not all. */
export function reasonForAverage(parts: readonly Part[], comparison?: Comparison, learnedOn?: number): string {
  if (!comparison) return "Its weights were given.";
  const how = parts.length > 1 ? "this average" : `one alone (${parts[0].label})`;
  const where = learnedOn ? `, as judged on ${learnedOn} of the variables` : "";
  return `Of ${scoredIn(comparison)}, ${how} ${SCORE_WORDS.likelihood}${where}.`;
}

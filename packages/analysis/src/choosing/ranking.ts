// From the folds' outcomes to a table.

import { DataError, type Warning } from "@covarium/core";
import { COMPARISON_FOLDS, countFolds, meanOverFolds, mostFolds } from "@covarium/core/internal";
import type { NamedMethod } from "../refits.js";
import type { CrossValidation, FoldFit, FoldScore, Score } from "./fold.js";

/** Each figure is a mean over the folds. A method that failed on any fold has only its `failure`. */
export interface ComparisonRow extends NamedMethod {
  /** Lower is better. */
  readonly score?: number;
  readonly standardError?: number;
  /** The excess over the best row, and its standard error, which is the smaller for being paired by fold. */
  readonly excess?: number;
  readonly excessError?: number;
  readonly sparsity?: number;
  readonly conditionNumber?: number;
  /** For one fit, with its tuning. */
  readonly seconds?: number;
  /** Its share of the average that `auto` returned. */
  readonly weight?: number;
  readonly foldScores?: readonly number[];
  /** The codes of the warnings that its fits gave. */
  readonly warnings?: readonly string[];
  readonly failure?: { readonly code: string; readonly message: string };
}

export interface Comparison {
  readonly by: Score;
  readonly folds: number;
  readonly split: "random" | "forward";
  /** Best first, and failures last. */
  readonly rows: readonly ComparisonRow[];
  /** About the data. */
  readonly warnings?: readonly Warning[];
}

export function splittingOf(
  rows: { readonly n: number; readonly groups?: Int32Array },
  timeOrdered: boolean | undefined,
  given: Partial<Pick<Comparison, "folds" | "split">>,
): Pick<Comparison, "folds" | "split"> {
  const { split = timeOrdered ? "forward" : "random" } = given;
  if (mostFolds(rows, split, COMPARISON_FOLDS) < 2)
    throw new DataError("too-few-rows", `${rows.n} rows are too few to hold any out.`, "Choose a method yourself.");
  return { folds: countFolds(rows, { split, folds: given.folds }, COMPARISON_FOLDS), split };
}

const mean = (values: readonly number[]): number => meanOverFolds(values).mean;

export function rowOf(named: NamedMethod, outcomes: readonly FoldScore[]): ComparisonRow {
  const failed = outcomes.find((outcome) => "failure" in outcome);
  if (failed) return { ...named, ...failed };
  const scored = outcomes.filter((outcome) => "score" in outcome);
  const foldScores = scored.map(({ score }) => score);
  const conditionNumber = mean(scored.map((outcome) => outcome.conditionNumber));
  return {
    ...named,
    score: mean(foldScores),
    standardError: meanOverFolds(foldScores).standardError,
    sparsity: mean(scored.map(({ sparsity }) => sparsity)),
    ...(!Number.isNaN(conditionNumber) && { conditionNumber, seconds: mean(scored.map(({ seconds }) => seconds)) }),
    foldScores,
    warnings: [...new Set(scored.flatMap(({ warnings }) => warnings))],
  };
}

/** A tie goes to the earlier row. */
export function rank({ by, folds, split }: CrossValidation, rows: readonly ComparisonRow[]): Comparison {
  const scored = rows.filter(({ failure }) => !failure).sort((a, b) => (a.score as number) - (b.score as number));
  const ranked = scored.map((row) => {
    const gaps = (row.foldScores ?? []).map((score, fold) => score - (scored[0].foldScores as number[])[fold]);
    return { ...row, excess: mean(gaps), excessError: meanOverFolds(gaps).standardError };
  });
  return { by, folds, split, rows: [...ranked, ...rows.filter(({ failure }) => failure)] };
}

/** Scores every method on every fold. */
export async function scoreMethods(
  validation: CrossValidation,
  methods: readonly NamedMethod[],
  described: boolean,
  run: (fits: readonly FoldFit[]) => AsyncIterable<FoldScore>,
  progress: (completed: number, total: number) => void,
): Promise<ComparisonRow[]> {
  const { folds } = validation;
  const fits = methods.flatMap((named) => Array.from({ length: folds }, (_, fold) => ({ named, fold, described })));
  const outcomes: FoldScore[] = [];
  progress(0, fits.length);
  for await (const outcome of run(fits)) progress(outcomes.push(outcome), fits.length);
  return methods.map((named, k) => rowOf(named, outcomes.slice(k * folds, (k + 1) * folds)));
}

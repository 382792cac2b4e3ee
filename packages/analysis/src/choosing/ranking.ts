// From the folds' outcomes to a table.
import { DataError, UsageError, type Warning } from "@covarium/core";
import type { Contender } from "../refits.js";
import type { Bout, Contest, Outcome } from "./fold.js";
import type { Score } from "./scores.js";

/** Each figure is a mean over the folds. A method that failed on any fold has only its `failure`. */
export interface ComparisonRow extends Contender {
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

/** Every fold trains on two rows or more, and holds out at least one. */
export function splittingOf(
  rows: number,
  timeOrdered: boolean | undefined,
  given: Partial<Pick<Comparison, "folds" | "split">>,
): Pick<Comparison, "folds" | "split"> {
  const { split = timeOrdered ? "forward" : "random" } = given;
  const most = split === "forward" ? Math.floor(rows / 2) - 1 : rows < 4 ? 0 : rows;
  if (most < 2)
    throw new DataError("too-few-rows", `${rows} rows are too few to hold any out.`, "Choose a method yourself.");
  const { folds = Math.min(5, most) } = given;
  if (folds > most)
    throw new UsageError("bad-option", `${rows} rows cannot fill ${folds} folds.`, `Set \`folds\` to ${most} or less.`);
  return { folds, split };
}

const mean = (values: readonly number[]): number => values.reduce((sum, value) => sum + value) / values.length;

function standardErrorOf(values: readonly number[]): number {
  const centre = mean(values);
  return Math.hypot(...values.map((value) => value - centre)) / Math.sqrt(values.length * (values.length - 1));
}

function rowOf(contender: Contender, outcomes: readonly Outcome[]): ComparisonRow {
  const failed = outcomes.find((outcome) => "failure" in outcome);
  if (failed) return { ...contender, ...failed };
  const scored = outcomes.filter((outcome) => "score" in outcome);
  const foldScores = scored.map(({ score }) => score);
  const conditionNumber = mean(scored.map((outcome) => outcome.conditionNumber));
  return {
    ...contender,
    score: mean(foldScores),
    standardError: standardErrorOf(foldScores),
    sparsity: mean(scored.map(({ sparsity }) => sparsity)),
    ...(!Number.isNaN(conditionNumber) && { conditionNumber, seconds: mean(scored.map(({ seconds }) => seconds)) }),
    foldScores,
    warnings: [...new Set(scored.flatMap(({ warnings }) => warnings))],
  };
}

/** A tie goes to the earlier row. */
export function rank({ by, folds, split }: Contest, rows: readonly ComparisonRow[]): Comparison {
  const scored = rows.filter(({ failure }) => !failure).sort((a, b) => (a.score as number) - (b.score as number));
  const ranked = scored.map((row) => {
    const gaps = (row.foldScores ?? []).map((score, fold) => score - (scored[0].foldScores as number[])[fold]);
    return { ...row, excess: mean(gaps), excessError: standardErrorOf(gaps) };
  });
  return { by, folds, split, rows: [...ranked, ...rows.filter(({ failure }) => failure)] };
}

/** Runs every contender on every fold. */
export async function scoreContenders(
  contest: Contest,
  contenders: readonly Contender[],
  described: boolean,
  run: (bouts: readonly Bout[]) => AsyncIterable<Outcome>,
  progress: (completed: number, total: number) => void,
): Promise<ComparisonRow[]> {
  const { folds } = contest;
  const bouts = contenders.flatMap((contender) =>
    Array.from({ length: folds }, (_, fold) => ({ contender, fold, described })),
  );
  const outcomes: Outcome[] = [];
  progress(0, bouts.length);
  for await (const outcome of run(bouts)) progress(outcomes.push(outcome), bouts.length);
  return contenders.map((contender, k) => rowOf(contender, outcomes.slice(k * folds, (k + 1) * folds)));
}

// The unit of a comparison that goes to the executor: one method, tuning and all, on the training rows of one fold.
import { AbortError, CovariumError, type Dense, DenseMatrix, fit, type Task } from "@covarium/core";
import { combinedWeights, foldRows, observedMeans, selectWeighting, shifted } from "@covarium/core/internal";
import type { Contender } from "../refits.js";
import { type Score, scoreOf } from "./scores.js";

/** Plain data. */
export interface Contest {
  readonly data: {
    readonly rows: Dense;
    readonly variables: readonly string[];
    readonly timeOrdered?: boolean;
    readonly weights?: Float64Array;
    readonly ages?: Float64Array;
  };
  readonly by: Score;
  readonly folds: number;
  readonly split: "random" | "forward";
  readonly seed: number;
  readonly center: boolean;
  readonly memoryLimit?: number;
}

export interface Bout {
  readonly contender: Contender;
  readonly fold: number;
  /** Also report the condition number, which can cost more than the fit, and the time, which differs from run to run. */
  readonly described: boolean;
}

export type Outcome =
  | {
      readonly score: number;
      readonly sparsity: number;
      readonly conditionNumber: number;
      readonly seconds: number;
      readonly warnings: readonly string[];
    }
  | { readonly failure: { readonly code: string; readonly message: string } };

/** With fewer values than this, the chance of a variable's variance would decide a fold. */
const LEAST_VALUES = 5;

/**
 * The variables that vary in these rows. One that is listed late, or is zero but for a row or two, cannot be learned from
 * them by any method, so it is left out of the fold for all.
 */
function learnable({ columns: p, data }: Dense, rows: readonly number[]): number[] {
  return [...Array(p).keys()].filter((j) => {
    let [count, first, varies] = [0, 0, false];
    for (const i of rows) {
      const value = data[i * p + j];
      if (Number.isNaN(value)) continue;
      if (count++ === 0) first = value;
      varies ||= value !== first;
      if (varies && count >= Math.min(LEAST_VALUES, rows.length)) return true;
    }
    return false;
  });
}

function selectBlock({ columns: p, data }: Dense, rows: readonly number[], columns: readonly number[]): DenseMatrix {
  const block = new DenseMatrix(rows.length, columns.length);
  for (const [a, i] of rows.entries())
    for (let b = 0; b < columns.length; b++) block.set(a, b, data[i * p + columns[b]]);
  return block;
}

export const foldTask: Task<Contest, Bout, Outcome> = {
  id: "analysis/fold",
  async run(contest, { contender: { method, options }, fold, described }, { backend, registry, signal }) {
    const { data, by, seed, center, memoryLimit } = contest;
    const { train, test } = foldRows(data.rows.rows, fold, contest, seed);
    const columns = learnable(data.rows, train);
    const part = (rows: readonly number[]): DenseMatrix => selectBlock(data.rows, rows, columns);
    const variables = columns.map((j) => data.variables[j]);
    const input = {
      ...data,
      ...selectWeighting(data, train),
      kind: "observations",
      variables,
      rows: part(train),
    } as const;
    if (columns.length === 0)
      return {
        failure: { code: "constant-column", message: `No variable varies in the training rows of fold ${fold + 1}.` },
      };
    try {
      const start = performance.now();
      const estimate = await fit(registry.get(method), input, options, { backend, registry, signal, memoryLimit });
      const seconds = (performance.now() - start) / 1000;
      // One centre for every method, so that the score is of the matrix alone.
      const centre = center ? observedMeans(input.rows, combinedWeights(input)) : new Float64Array(columns.length);
      const rows = DenseMatrix.wrap(shifted(part(test), centre));
      const score = scoreOf[by](estimate, { rows, weights: selectWeighting(data, test).weights }, backend);
      const { diagnostics, warnings } = estimate;
      const conditionNumber = described ? diagnostics.conditionNumber : Number.NaN;
      return {
        score,
        sparsity: diagnostics.sparsity,
        conditionNumber,
        seconds,
        warnings: [
          ...warnings.map(({ code }) => code),
          ...(columns.length < data.variables.length ? ["variables-left-out"] : []),
        ],
      };
    } catch (error) {
      if (error instanceof AbortError) throw error;
      const code = error instanceof CovariumError ? error.code : "unexpected";
      return { failure: { code, message: error instanceof Error ? error.message : String(error) } };
    }
  },
};

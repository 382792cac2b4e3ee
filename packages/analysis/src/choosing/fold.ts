// The unit of a comparison that goes to the executor: one method, tuning and all, on the training rows of one fold.
import { AbortError, CovariumError, type Dense, DenseMatrix, fit, type Task } from "@covarium/core";
import {
  combinedWeights,
  foldRows,
  observedMeans,
  selectRows,
  selectWeighting,
  shifted,
} from "@covarium/core/internal";
import { type Score, scoreOf } from "./scores.js";

export interface Contender {
  readonly label: string;
  readonly method: string;
  readonly options: Readonly<Record<string, unknown>>;
}

/** From a choice in which an estimator has been replaced by its id. */
export function contenderOf(choice: unknown): Contender {
  const {
    method,
    options = {},
    label,
  } = (typeof choice === "string" ? { method: choice } : choice) as Partial<Contender> & Pick<Contender, "method">;
  const described = Object.entries(options).map(
    ([name, value]) => ` ${name}=${typeof value === "object" ? "…" : value}`,
  );
  return { method, options, label: label ?? method + described.join("") };
}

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

export const foldTask: Task<Contest, Bout, Outcome> = {
  id: "analysis/fold",
  async run(contest, { contender: { method, options }, fold, described }, { backend, registry, signal }) {
    const { data, by, seed, center, memoryLimit } = contest;
    const { train, test } = foldRows(data.rows.rows, fold, contest, seed);
    const input = {
      ...data,
      ...selectWeighting(data, train),
      kind: "observations",
      rows: selectRows(data.rows, train),
    } as const;
    try {
      const start = performance.now();
      const estimate = await fit(registry.get(method), input, options, { backend, registry, signal, memoryLimit });
      const seconds = (performance.now() - start) / 1000;
      // One centre for every method, so that the score is of the matrix alone.
      const centre = center ? observedMeans(input.rows, combinedWeights(input)) : new Float64Array(data.rows.columns);
      const rows = DenseMatrix.wrap(shifted(selectRows(data.rows, test), centre));
      const score = scoreOf[by](estimate, { rows, weights: selectWeighting(data, test).weights }, backend);
      const { diagnostics, warnings } = estimate;
      const conditionNumber = described ? diagnostics.conditionNumber : Number.NaN;
      return {
        score,
        sparsity: diagnostics.sparsity,
        conditionNumber,
        seconds,
        warnings: warnings.map(({ code }) => code),
      };
    } catch (error) {
      if (error instanceof AbortError) throw error;
      const code = error instanceof CovariumError ? error.code : "unexpected";
      return { failure: { code, message: error instanceof Error ? error.message : String(error) } };
    }
  },
};

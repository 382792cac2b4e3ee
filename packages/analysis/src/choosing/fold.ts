// The unit of a comparison that goes to the executor: one method, tuning and all, on the training rows of one fold.

import { AbortError, CovariumError, DenseMatrix, type Task } from "@covarium/core";
import {
  COMPARISON_FOLDS,
  COMPARISON_LOSSES,
  combinedWeights,
  fitUnreviewed,
  inheritedBy,
  observedMeans,
  type RowSource,
  shifted,
  splitSource,
} from "@covarium/core/internal";
import { gaussianOf } from "../algebra.js";
import type { NamedMethod } from "../refits.js";

export const SCORES = ["likelihood", "frobenius", "risk"] as const;
export type Score = (typeof SCORES)[number];

/** Plain data. */
export interface CrossValidation {
  readonly data: RowSource;
  readonly by: Score;
  readonly folds: number;
  readonly split: "random" | "forward";
  readonly seed: number;
  readonly center: boolean;
  readonly memoryLimit?: number;
  /** Common options for every method that takes them. */
  readonly inherited?: Readonly<Record<string, unknown>>;
}

export interface FoldFit {
  readonly named: NamedMethod;
  readonly fold: number;
  /** Also report the condition number, which can cost more than the fit, and the time, which differs from run to run. */
  readonly described: boolean;
}

export type FoldScore =
  | {
      readonly score: number;
      readonly sparsity: number;
      readonly conditionNumber: number;
      readonly seconds: number;
      readonly warnings: readonly string[];
    }
  | { readonly failure: { readonly code: string; readonly message: string } };

export const foldTask: Task<CrossValidation, FoldFit, FoldScore> = {
  id: "analysis/fold",
  async run(validation, { named: { method, options }, fold, described }, context) {
    const { backend, registry, signal } = context;
    const { data, by, center, memoryLimit } = validation;
    const { train, test } = await splitSource(data, fold, validation, COMPARISON_FOLDS, context);
    const p = train.variables.length;
    if (p === 0)
      return {
        failure: { code: "constant-column", message: `No variable varies in the training rows of fold ${fold + 1}.` },
      };
    try {
      const start = performance.now();
      const estimate = await fitUnreviewed(
        registry.get(method),
        { ...train, rows: DenseMatrix.wrap(train.rows) },
        { ...inheritedBy(registry.get(method), validation.inherited), ...options },
        {
          backend,
          registry,
          signal,
          memoryLimit,
        },
      );
      if (estimate.preparation?.steps.length || estimate.variables.length < p) {
        const message = "A method inside it prepares the rows in its own way, so its score could not be compared.";
        return { failure: { code: "cannot-honor", message } };
      }
      const seconds = (performance.now() - start) / 1000;
      // One centre for every method, so that the score is of the matrix alone.
      const centre = center ? observedMeans(train.rows, combinedWeights(train)) : new Float64Array(p);
      const score = COMPARISON_LOSSES[by](
        { covariance: () => estimate.lowRank ?? estimate.covariance, gaussian: () => gaussianOf(estimate, backend) },
        { rows: shifted(test.rows, centre), weights: test.weights },
        backend,
      );
      const { diagnostics, warnings } = estimate;
      const conditionNumber = described ? diagnostics.conditionNumber : Number.NaN;
      return {
        score,
        sparsity: diagnostics.sparsity,
        conditionNumber,
        seconds,
        warnings: [...warnings.map(({ code }) => code), ...(p < data.variables.length ? ["variables-left-out"] : [])],
      };
    } catch (error) {
      if (error instanceof AbortError) throw error;
      const code = error instanceof CovariumError ? error.code : "unexpected";
      return { failure: { code, message: error instanceof Error ? error.message : String(error) } };
    }
  },
};

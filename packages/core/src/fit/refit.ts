// One more fit, to test an estimate on rows that it has not seen.
import { AbortError, CovariumError } from "../base/errors.js";
import type { Estimator } from "../contract/estimator.js";
import type { CheckedInput, Input } from "../contract/inputs.js";
import type { Fitted } from "../contract/solution.js";
import { splitSource, TUNING_FOLDS } from "../data/folds.js";
import type { Session } from "../run/session.js";
import { asStored } from "./factored.js";
import { ROW_OPTIONS, runPipeline } from "./pipeline.js";
import { probesOf } from "./review/review.js";
import type { Review } from "./review/subject.js";

export async function refit(
  estimator: Estimator,
  input: CheckedInput,
  { options }: Fitted,
  session: Session,
): ReturnType<NonNullable<Review["refit"]>> {
  if (input.kind !== "observations") return undefined;
  // The rows carry their weights and their preparation.
  const settled = Object.entries(options).filter(
    ([name]) => estimator.ownOptions.includes(name) || !ROW_OPTIONS.includes(name),
  );
  const quiet = { ...session, warn() {}, report() {} };
  try {
    const splitting = { folds: input.n < 25 ? 3 : 5, split: "random", seed: options.seed } as const;
    const { train, test } = await splitSource(input, 0, splitting, TUNING_FOLDS, session);
    const fitted = await runPipeline(estimator, train as Input, Object.fromEntries(settled), quiet);
    const heldOut = fitted.location?.length === input.variables.length && probesOf(test, fitted.location);
    return heldOut ? { fitted: asStored(fitted), heldOut } : undefined;
  } catch (error) {
    if (!(error instanceof CovariumError) || error instanceof AbortError) throw error;
    return undefined;
  }
}

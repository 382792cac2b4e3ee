// An input as a method gets it: checked and, if it is observations, prepared.

import type { Backend } from "@covarium/linalg";
import type { Warn } from "../base/errors.js";
import type { CheckedInput } from "../contract/inputs.js";
import type { Preparation } from "../contract/preparation.js";
import { DenseMatrix } from "../matrix/dense.js";
import { withoutConstants } from "./input/constants.js";
import type { CheckedSample, Policy } from "./input/observations.js";
import { requireEffectiveRows } from "./input/weights.js";
import { warnOfCodedLabels } from "./prepare/coded-labels.js";
import { needsPreparing, prepareSample } from "./prepare/prepare.js";
import { warnOfCleaning } from "./prepare/set-aside-words.js";

/** `preparation` is undefined if the options ask for none. */
export async function prepareInput(
  input: CheckedInput,
  policy: Policy,
  context: { readonly backend: Backend; readonly warn: Warn; checkpoint(): Promise<void> },
): Promise<{ input: CheckedInput; preparation?: Preparation }> {
  if (input.kind !== "observations") return { input };
  const { dropped = [], ...given } = input as CheckedSample;
  // Rows that were cleaned already are not weighed again.
  const spared = policy.clean === "none" || (policy.clean === "auto" && given.origin?.recipe.clean);
  const recipe = { pilot: "sample" as const, ...policy, ...(spared && { clean: undefined }) };
  const idle = {
    columns: given.variables,
    covariates: [],
    degreesOfFreedom: 0,
    flaggedCells: [],
    flaggedRows: [],
    steps: [],
  };
  const unchanged = { input: given, ...(dropped.length > 0 && { preparation: { ...idle, dropped } }) };
  if (!needsPreparing(given, recipe)) return unchanged;

  const prepared = await prepareSample<CheckedSample>(given, recipe, context);
  const nothingFound = recipe.clean === "auto" && prepared.flaggedCells.length === 0;
  if (nothingFound && !needsPreparing(given, { ...recipe, clean: undefined })) return unchanged;
  warnOfCleaning(prepared, recipe.clean === "auto", context.warn);
  const why = given.design ? " once the covariates are out" : recipe.clean ? " once cleaned" : " once transformed";
  const sample = withoutConstants(prepared.sample, policy, context.warn, why);
  requireEffectiveRows(sample);
  warnOfCodedLabels(prepared.sample, given, context.warn);
  const [left, { steps, flaggedCells, flaggedRows }] = [new Set(sample.variables), prepared];
  return {
    input: { ...sample, rows: DenseMatrix.wrap(sample.rows) },
    preparation: {
      columns: given.variables,
      covariates: (given.design ?? []).map(({ name, levels }) => ({ name, ...(levels && { levels }) })),
      dropped: [...dropped, ...given.variables.filter((name) => !left.has(name))],
      degreesOfFreedom: sample.taken ?? 0,
      flaggedCells,
      flaggedRows,
      steps,
    },
  };
}

/** That of a wrapper, and then that of the method inside it. */
export function bothPreparations(
  outer: Preparation | undefined,
  inner: Preparation | undefined,
): Preparation | undefined {
  if (!outer || !inner) return outer ?? inner;
  return {
    columns: outer.columns,
    covariates: [...outer.covariates, ...inner.covariates],
    dropped: [...outer.dropped, ...inner.dropped],
    degreesOfFreedom: Math.max(outer.degreesOfFreedom, inner.degreesOfFreedom),
    flaggedCells: [...outer.flaggedCells, ...inner.flaggedCells],
    flaggedRows: [...outer.flaggedRows, ...inner.flaggedRows],
    steps: [...outer.steps, ...inner.steps],
  };
}

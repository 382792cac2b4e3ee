// Whether a method can take an input, with these options.
import { DataError, UsageError } from "../base/errors.js";
import type { Estimator } from "../contract/estimator.js";
import { readsRowsOf } from "../contract/idle-options.js";
import type { CheckedInput, CheckedObservations } from "../contract/inputs.js";
import { type AnyOptions, PREPARATION_OPTIONS } from "../contract/options/common.js";
import type { Policy } from "../data/input/observations.js";

const describeKind = {
  observations: "observations",
  covariance: "a covariance matrix",
  moments: "running moments",
  ticks: "ticks",
  sketches: "sketches with their `projection`",
};

function checkKind({ id, needs }: Estimator, input: CheckedInput, { pilot }: AnyOptions): void {
  const { kind } = input;
  const accepted = needs === "moments" ? (["observations", "covariance"] as const) : [needs === "any" ? kind : needs];
  if (!accepted.some((candidate) => candidate === kind) && !(needs === "moments" && kind === "moments")) {
    const cure = `Supply ${accepted.map((candidate) => describeKind[candidate]).join(" or ")}, or choose another method.`;
    throw new UsageError("wrong-input", `${id} cannot work from ${describeKind[kind]}.`, cure);
  }
  if (("matrix" in input || kind === "moments") && pilot !== "sample") {
    throw new UsageError(
      "wrong-input",
      `\`pilot: "${pilot}"\` is formed from observations, and the input is ${kind === "moments" ? describeKind.moments : "a matrix"}.`,
      "Supply observations, or leave out `pilot`.",
    );
  }
}

/** All but a method that looks at each row for itself takes weights through the pilot or its root. */
function checkRowPolicy(estimator: Estimator, input: CheckedInput, policy: Policy): void {
  const { weights, ages, incomplete }: Partial<CheckedObservations> = input as CheckedObservations;
  const refuse = (problem: string, cure: string): never => {
    throw new UsageError("cannot-honor", problem, cure);
  };
  if (input.kind !== "observations") {
    const named = [...PREPARATION_OPTIONS, "rowWeights", "halfLife", "groupBy"] as const;
    const lenient = policy.clean === "auto" || policy.clean === "none";
    const option = named.find(
      (name) => policy[name] !== undefined && policy[name] !== false && !(name === "clean" && lenient),
    );
    const fault = `applies to observations, not to ${describeKind[input.kind]}.`;
    if (option) refuse(`\`${option}\` ${fault}`, "Leave it out.");
    if (incomplete) refuse(`\`missing: "${policy.missing}"\` ${fault}`, 'Use `missing: "drop-rows"`.');
    return;
  }
  const reads = readsRowsOf(estimator);
  const option = weights ? "`rowWeights`" : ages ? "`halfLife`" : policy.clean === "rows" && '`clean: "rows"`';
  if (!reads || reads.weights || !option) return;
  const reason = estimator.timeSeries
    ? "follows the rows through time, each step from the last"
    : "decides for itself how much each row counts";
  const cure = weights || ages ? "Leave it out, or choose another method." : 'Use `clean: "cells"`.';
  refuse(`${estimator.id} ${reason}, so it cannot honour the weights of ${option}.`, cure);
}

function checkTimeOrder({ id, timeSeries }: Estimator, input: CheckedInput, { halfLife }: AnyOptions): void {
  if (input.kind !== "observations" || input.timeOrdered !== false || !(timeSeries || halfLife)) return;
  const problem = `${timeSeries ? id : "`halfLife`"} needs the rows in time order, and these are not.`;
  throw new DataError("unordered-rows", problem, "Sort them by date, oldest first.");
}

export function checkSuitability(estimator: Estimator, input: CheckedInput, policy: Policy, options: AnyOptions): void {
  checkKind(estimator, input, options);
  checkTimeOrder(estimator, input, options);
  checkRowPolicy(estimator, input, policy);
}

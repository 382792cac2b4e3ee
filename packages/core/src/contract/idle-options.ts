// Options that would have no effect. They are refused when given, and left out of `estimate.options`.

import { z } from "zod";
import type { Warn } from "../base/errors.js";
import { refuseOption } from "../base/errors.js";
import type { Estimator } from "./estimator.js";
import type { ReportedOptions } from "./options/common.js";

type Values = Readonly<Record<string, unknown>>;
type Method = Pick<Estimator, "schema" | "ownOptions"> & Partial<Estimator>;

/** Another option, and the values of it under which an option has a use. */
export interface Condition {
  readonly option: string;
  readonly values: readonly (string | boolean)[];
}

/**
 * An option that has a use only while another has one of these values, as in `onlyWith("penalty", ["scad"], a)`.
 * It is otherwise refused, and `estimate.options` lacks it. Apply this last. `conditional` marks the type, and is never set.
 */
export function onlyWith<Schema extends z.ZodType>(
  option: string,
  values: readonly (string | boolean)[],
  schema: Schema,
): Schema & { readonly conditional: true } {
  return schema.meta({ ...schema.meta(), onlyWith: { option, values } }) as Schema & { readonly conditional: true };
}

export function conditionOf({ schema }: Method, name: string): Condition | undefined {
  return schema.shape[name]?.meta()?.onlyWith;
}

function unmetCondition(estimator: Method, name: string, options: Values): Condition | undefined {
  const condition = conditionOf(estimator, name);
  return condition?.values.some((value) => value === options[condition.option]) ? undefined : condition;
}

/** The common options that only some methods use, and why another has no use for each. */
const SOMETIMES_IDLE = {
  tune: "It has nothing to tune by folds or by a criterion",
  tolerance: "It does not stop on a certificate",
  maxIterations: "It has no iterations to limit",
} as const;

export const readsRowsOf = ({ needs, readsRows, timeSeries }: Partial<Estimator>): Estimator["readsRows"] =>
  needs === "observations" ? (readsRows ?? (timeSeries ? {} : undefined)) : undefined;

export function usesItself({ tuning, defaults = {}, ownOptions }: Method, name: string): boolean {
  if (!(name in SOMETIMES_IDLE) || ownOptions.includes(name)) return true;
  if (name === "tune") return tuning !== undefined;
  return defaults.maxIterations !== undefined || (name === "tolerance" && defaults.tolerance !== undefined);
}

function runsOthers({ needs, uses = [], schema }: Method): boolean {
  if (needs === "any" || uses.length > 0) return true;
  const described = z.toJSONSchema(schema, { io: "input", unrepresentable: "any" });
  return JSON.stringify(described).includes('"format":"estimator"');
}

/** Whether an estimator uses a common option, or runs another that might. */
export function takes(estimator: Method, name: string): boolean {
  return usesItself(estimator, name) || runsOthers(estimator);
}

/** Those of a wrapper's common options that an estimator inside it takes. */
export const inheritedBy = (estimator: Method, inherited: Values = {}): Values =>
  Object.fromEntries(Object.entries(inherited).filter(([name]) => takes(estimator, name)));

/** `options` are those `given`, with their defaults filled in. */
export function refuseIdle(estimator: Estimator, given: Values, options: Values): void {
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined) continue;
    if (!takes(estimator, name)) {
      const reason = SOMETIMES_IDLE[name as keyof typeof SOMETIMES_IDLE];
      refuseOption(`${estimator.id} has no use for \`${name}\`.`, `${reason}, so leave it out.`);
    }
    const unmet = unmetCondition(estimator, name, options);
    if (!unmet) continue;
    const setting = (choice: unknown): string => `\`${unmet.option}: ${JSON.stringify(choice)}\``;
    const present = options[unmet.option];
    refuseOption(
      `${present === undefined ? `Without \`${unmet.option}\`` : `With ${setting(present)}`}, ${estimator.id} has no use for \`${name}\`.`,
      `Leave it out, or use ${unmet.values.map(setting).join(" or ")}.`,
    );
  }
}

/** The options of a finished fit: those that the estimator used itself, and then what was `settled` while solving. */
export function optionsInUse(estimator: Estimator, options: Values, settled: Values): ReportedOptions {
  const own = Object.entries(options).filter(([name]) => usesItself(estimator, name));
  const all = { ...Object.fromEntries(own), ...settled };
  return Object.fromEntries(
    Object.entries(all).filter(([name, value]) => value !== undefined && !unmetCondition(estimator, name, all)),
  ) as ReportedOptions;
}

/** Whether the options hold `name`, or those of a method that they name. */
function holds(options: Values, name: string): boolean {
  if (name in options) return true;
  const named = Object.values(options).flat() as ({ options?: Values } | null)[];
  return named.some((choice) => choice?.options && holds(choice.options, name));
}

/** Which methods a wrapper runs can depend on the data, so only its result shows whether an option reached one. */
export function warnOfUnused({ id }: Estimator, given: Values, inUse: Values, warn: Warn): void {
  for (const name of Object.keys(SOMETIMES_IDLE)) {
    if (given[name] === undefined || holds(inUse, name)) continue;
    warn("unused-option", `\`${name}\` had no effect: neither ${id} nor any method that it ran has a use for it.`);
  }
}

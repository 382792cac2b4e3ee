import { AbstractMatrix } from "ml-matrix";
import type { z } from "zod";
import { refuseOption, UsageError } from "../base/errors.js";
import type { Estimator } from "./estimator.js";
import { isEstimator } from "./estimator-option.js";
import { readsRowsOf, refuseIdle } from "./idle-options.js";
import type { AnyOptions } from "./options/common.js";

/** Of a union's failures, the one from the branch that the value's type matched. */
function explain(issue: z.core.$ZodIssue): string {
  const branches = issue.code === "invalid_union" ? issue.errors.flat() : [];
  const inner = branches.find(({ code, path }) => code !== "invalid_type" || path.length > 0) ?? branches[0];
  return inner ? explain(inner) : issue.message.replace(/^[^:]*: /, "").replace(/, received.*/, "");
}

function refusal(id: string, schema: z.ZodObject, issue: z.core.$ZodIssue): UsageError {
  const path = issue.path.filter((key) => typeof key === "string");
  if (issue.code === "unrecognized_keys") {
    const parent = path.length > 0 ? schema.shape[path[0]] : schema;
    const known = Object.keys(("unwrap" in parent ? parent.unwrap() : parent).shape ?? {});
    const quoted = (keys: string[]): string => keys.map((key) => `\`${[...path, key].join(".")}\``).join(", ");
    return new UsageError("unknown-option", `${id} has no option ${quoted(issue.keys)}.`, `It has ${quoted(known)}.`);
  }
  const subject = path.length > 0 ? `\`${path.join(".")}\`` : "the options";
  const shown = typeof issue.input === "string" ? JSON.stringify(issue.input) : String(issue.input);
  const value = typeof issue.input === "object" || issue.input === undefined ? "this value" : shown;
  const reason = explain(issue);
  return new UsageError(
    "bad-option",
    `${id} cannot take ${value} for ${subject}.`,
    `${reason[0].toUpperCase()}${reason.slice(1)}.`,
  );
}

/** Checks options against a schema and fills in their defaults. A refusal names the `owner` of the options. */
export function parseOptions<Schema extends z.ZodObject>(
  owner: string,
  schema: Schema,
  given: unknown,
): z.output<Schema> {
  const parsed = schema.safeParse(given, { reportInput: true });
  if (!parsed.success) throw refusal(owner, schema, parsed.error.issues[0]);
  return parsed.data;
}

/** Validates options and fills in their defaults. */
export function resolveOptions(estimator: Estimator, given: unknown = {}): AnyOptions {
  const own = parseOptions(estimator.id, estimator.schema, given) as AnyOptions;
  const implied = Object.entries(estimator.implied?.(given as AnyOptions) ?? {});
  const options = { ...own, ...Object.fromEntries(implied.filter(([name]) => Object(given)[name] === undefined)) };
  refuseIdle(estimator, given as AnyOptions, options);

  if (options.floor !== undefined && options.repair === "none" && !estimator.ownOptions.includes("floor")) {
    refuseOption(`${estimator.id} does not enforce \`floor\` by itself.`, 'Add `repair: "fspd"`.');
  }
  if (options.floor === 0 && options.repair !== "none")
    refuseOption("`repair` makes an estimate positive definite, which `floor: 0` does not ask.", "Raise `floor`.");
  if (options.standardize && estimator.needs === "sketches")
    refuseOption("Sketches do not show the variances of the variables.", "Use `standardize: false`.");
  if (options.pilot !== "sample" && (readsRowsOf(estimator) || estimator.needs === "ticks")) {
    const other = estimator.timeSeries ? ' To resist bad values, use `clean: "cells"`.' : "";
    refuseOption(
      `${estimator.id} looks at the ${estimator.needs} one by one, and a pilot is a single matrix for them all.`,
      `Leave out \`pilot\`.${other}`,
    );
  }
  return options;
}

/** Options as plain data, which can be saved or sent to a worker: an estimator becomes its id, a matrix its rows. */
export function withoutEstimators(value: unknown, found: Estimator[]): unknown {
  if (isEstimator(value)) {
    found.push(value);
    return value.id;
  }
  if (AbstractMatrix.isMatrix(value)) return value.to2DArray();
  if (Array.isArray(value))
    return typeof value[0] === "number" ? [...value] : value.map((item) => withoutEstimators(item, found));
  if (typeof value !== "object" || value === null || Object.getPrototypeOf(value) !== Object.prototype) return value;
  const given = Object.entries(value).filter(([, item]) => item !== undefined);
  return Object.fromEntries(given.map(([key, item]) => [key, withoutEstimators(item, found)]));
}

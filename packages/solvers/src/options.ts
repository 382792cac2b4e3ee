// Options that several families declare, and the checks on them.
import {
  type Estimator,
  type EstimatorChoice,
  listNames,
  type Moments,
  onlyWith,
  type Solution,
  UsageError,
} from "@covarium/core";
import { z } from "zod";

/** A solution that always settles these options, which `estimate.options` is then typed to have. */
export type Settling<Details, Values> = Solution<Details> & { readonly resolved: Values };

type OneOrList = number | readonly number[];

/** An option that an estimator chooses by itself, and not through the pipeline's tuning. */
export const oneOrList = (single: z.ZodNumber): z.ZodType<OneOrList, OneOrList> =>
  z.union([single, z.array(single).min(1)]);

/** Fan and Li's (2001). */
export const SCAD_SHAPE = 3.7;

/** `a`, where the option `by` names the penalty. */
export const scadShape = (by: string) =>
  onlyWith(
    by,
    ["scad"],
    z.number().gt(2).default(SCAD_SHAPE).describe("For scad: entries above a times the threshold are not shrunk"),
  );

/** `gamma`, likewise. */
export const mcpShape = (by: string, fallback = 2.7) =>
  onlyWith(
    by,
    ["mcp"],
    z.number().gt(1).default(fallback).describe("For mcp: entries above gamma times the threshold are not shrunk"),
  );

export function refuseOption(problem: string, cure = "Leave it out."): never {
  throw new UsageError("bad-option", problem, cure);
}

/** The number of observations, on which `subject` depends. */
export function requireCount({ n }: Pick<Moments, "n">, subject: string): number {
  if (n !== undefined) return n;
  const problem = `${subject} depends on the number of observations.`;
  throw new UsageError("wrong-input", problem, "Give it with the matrix, as `n`.");
}

/** The position of a variable that the option `name` gives by name or by position. */
export function positionOf(variable: string | number, variables: readonly string[], name: string): number {
  const position = typeof variable === "number" ? variable : variables.indexOf(variable);
  if (position >= 0 && position < variables.length) return position;
  const problem = `\`${name}\` names ${listNames([String(variable)])}, which the data do not have.`;
  throw new UsageError("bad-option", problem, `They have ${listNames(variables)}.`);
}

/** Any form of a choice as its longest. */
export function spelledOut(choice: EstimatorChoice): {
  method: Estimator | string;
  options: Readonly<Record<string, unknown>>;
} {
  const { method, options = {} } = typeof choice === "object" && "method" in choice ? choice : { method: choice };
  return { method, options };
}

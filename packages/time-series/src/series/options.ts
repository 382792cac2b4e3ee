import { UsageError } from "@covarium/core";
import { z } from "zod";

/** An option that the estimator chooses, from a list or by itself. It has the type of its resolved value, one number. */
export const chosenOption = (single: z.ZodNumber) =>
  (z.union([single, z.array(single).min(1)]) as z.ZodType<number, number | readonly number[]>).optional();

/** Such an option as `solve` receives it. */
export type Unchosen = number | readonly number[] | undefined;

export function refuse(problem: string, cure = "Leave it out."): never {
  throw new UsageError("bad-option", problem, cure);
}

import { type CommonOptions, UsageError } from "@covarium/core";
import { z } from "zod";

/** An option that the estimator chooses, from a list or by itself. It has the type of its resolved value, one number. */
export const chosenOption = (single: z.ZodNumber) =>
  (z.union([single, z.array(single).min(1)]) as z.ZodType<number, number | readonly number[]>).optional();

/** Such an option as `solve` receives it. */
export type Unchosen = number | readonly number[] | undefined;

export function refuse(problem: string, cure = "Leave it out."): never {
  throw new UsageError("bad-option", problem, cure);
}

/** The pipeline's folds would score one matrix against a long run of rows, or shuffle them. */
export function refuseTune(id: string, { tune }: Pick<CommonOptions, "tune">): void {
  if (tune) refuse(`${id} learns from its own forecasts of the rows in their order, so it has no use for \`tune\`.`);
}

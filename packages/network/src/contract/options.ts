import { commonShape } from "@covarium/core/internal";
import { z } from "zod";

const common = commonShape({});

export const networkSchema = z.strictObject({
  fdr: z.number().gt(0).max(1).default(0.05).describe("The false discovery rate; 1 lists every pair"),
  test: z
    .enum(["exact", "nodewise"])
    .optional()
    .describe(
      "Test each pair given all the other variables, or given its neighbours (default: exact from 20 rows a variable)",
    ),
  factors: z.int().min(0).optional().describe("The number of hidden factors to take out (default: those found)"),
  robust: z
    .boolean()
    .default(true)
    .describe("Weigh down large rows and take normal scores, where the tails are heavy or skewed"),
  transform: z
    .enum([...common.transform.unwrap().options, "none"])
    .optional()
    .describe("Transform the values first (default: clr for counts and compositions)"),
  clean: common.clean,
  adjustFor: z
    .array(z.string())
    .optional()
    .describe(
      "Columns of numbers or labels to regress out; NAME:labels takes numbers as labels (default: labels that shift the means)",
    ),
  foldBy: z.string().optional().describe("A column, such as the subject, whose rows are not independent"),
  dropConstant: common.dropConstant,
  missing: common.missing
    .unwrap()
    .optional()
    .describe("What to do about missing values (default: em for the exact test, and otherwise pairwise)"),
  pilot: common.pilot
    .unwrap()
    .optional()
    .describe("The correlations to start from (default: polychoric for ordinal answers, and otherwise sample)"),
  rowWeights: common.rowWeights,
  halfLife: common.halfLife,
  seed: common.seed,
});

export type NetworkOptions = z.input<typeof networkSchema>;
export type Requested = z.output<typeof networkSchema>;

/** With every choice that was made from the data. */
export type Resolved = Requested & Required<Pick<Requested, "test" | "factors">>;

import { type CommonOptions, groupsOption, penaltyLevel } from "@covarium/core";
import { z } from "zod";

export const blockOptions = z.object({
  groups: groupsOption
    .optional()
    .describe("The groups from first to last, by their members or sizes (default: about sqrt(p) equal runs)"),
  lambda: penaltyLevel.optional().describe("The strength of the penalty on the regressions between groups"),
  withinLambda: penaltyLevel.optional().describe("The strength of the penalty on the precision within each group"),
  scaling: z
    .enum(["plain", "standardized"])
    .default("plain")
    .describe("One level for all coefficients, or levels that follow the scale of each regression"),
  bandwidth: z
    .int()
    .min(0)
    .optional()
    .describe("The number of preceding groups that a group is regressed on (default: all)"),
});

export type BlockOptions = CommonOptions & z.output<typeof blockOptions>;
export type FixedOptions = Omit<BlockOptions, "lambda" | "withinLambda">;

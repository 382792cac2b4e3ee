import { type CommonOptions, matrixOption } from "@covarium/core";
import { edgePriorShape, variancePrior } from "@covarium/solvers/internal";
import { z } from "zod";

export const chainShape = {
  chains: z.int().min(1).max(1000).optional().describe("The number of chains, which can run at once (default: 2)"),
  burnIn: z
    .int()
    .min(0)
    .optional()
    .describe("The flips that each chain discards (default: 5 to 100 for each pair, and at least 3,000)"),
  draws: z
    .int()
    .min(4)
    .optional()
    .describe("The flips that each chain keeps (default: 20 to 400 for each pair, and at least 12,000)"),
  start: z
    .enum(["screened", "empty"])
    .optional()
    .describe("The first graph: the strongest significant correlations, or no edges (default: screened)"),
  startGraph: matrixOption
    .optional()
    .describe("A first graph of your own, as the nonzero entries of a symmetric matrix"),
  maxMinutes: z
    .number()
    .positive()
    .optional()
    .describe("Refuse a search that is expected to take more processor time than this (default: 15)"),
};

export const schema = z.object({
  selection: z
    .enum(["mpm", "map"])
    .default("mpm")
    .describe("The graph of the edges with probability above 1/2, or the graph of highest score"),
  lambda: variancePrior,
  ...edgePriorShape,
  maxDegree: z
    .int()
    .min(0)
    .optional()
    .describe("The most edges that a variable may have (default: any number, or n / 10 when p is n or more)"),
  sampler: z
    .enum(["delayed", "plain", "exact"])
    .optional()
    .describe(
      "Delayed acceptance; the paper's slower sampler of the same posterior; or every graph in turn (default: exact up to 5 variables, unless an option of the chains is given, and otherwise delayed)",
    ),
  ...chainShape,
});

export type Options = z.output<typeof schema> & CommonOptions;

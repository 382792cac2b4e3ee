// The priors on a covariance that the Bayesian families share.
import { z } from "zod";

export const DEFAULT_PRIOR = { lambda: 1, slab: 1 } as const;

export const variancePrior = z
  .number()
  .positive()
  .max(1e50)
  .default(DEFAULT_PRIOR.lambda)
  .describe("Each variance has an exponential prior with rate lambda / 2");

export const edgePriorShape = {
  slab: z.number().min(1e-50).max(1e50).default(DEFAULT_PRIOR.slab).describe("The prior standard deviation of an edge"),
  edgePrior: z
    .number()
    .gt(0)
    .lt(1)
    .optional()
    .describe("The prior probability of an edge (default: 2 / (p - 1), at most 1/2)"),
};

/** It expects as many edges as there are variables. */
export const defaultEdgePrior = (p: number): number => Math.min(0.5, 2 / (p - 1));

import { z } from "zod";

export const tuneSchema = z.strictObject({
  by: z
    .enum(["cv", "bic", "ebic", "stability"])
    .optional()
    .describe("How to choose what is not given (default: the method's own rule)"),
  folds: z
    .int()
    .min(2)
    .max(10_000)
    .optional()
    .describe("The number of folds or subsamples (default: the method's own, or 20 for stability)"),
  split: z
    .enum(["random", "subsample", "forward"])
    .optional()
    .describe("Folds at random, independent random subsamples, or folds that follow their training rows in time"),
  holdout: z.number().gt(0).lt(1).optional().describe("The share of the rows that each subsample leaves out"),
  loss: z
    .enum(["frobenius", "rescaled-frobenius", "likelihood"])
    .optional()
    .describe(
      "The score of a held-out fold; rescaled-frobenius compares covariances where frobenius would compare correlations",
    ),
  gridSize: z.int().min(2).max(10_000).optional().describe("Values in a default grid"),
  search: z
    .enum(["refine", "exhaustive"])
    .optional()
    .describe("Refine a default grid around its best value, or try all of it"),
  gamma: z.number().min(0).max(1).optional().describe("The weight of the extended BIC's extra term (default: 0.5)"),
  instability: z
    .number()
    .gt(0)
    .lt(0.5)
    .optional()
    .describe("The most instability that stability selection accepts (default: 0.05)"),
});

export type TuneOptions = z.output<typeof tuneSchema>;

/** What is done to observations before the pilot is formed. */
export const preparationShape = {
  transform: z
    .enum(["log", "log1p", "log-cpm", "clr", "normal-scores"])
    .optional()
    .describe("Transform the values first; log-cpm is for counts, and clr for compositions"),
  clean: z
    .enum(["cells", "rows", "auto", "none"])
    .optional()
    .describe(
      "Treat bad cells as gaps; rows also weighs down outlying rows, and leaves out repeated ones; auto spares cells that may be a long tail",
    ),
  adjustFor: z
    .array(z.string())
    .min(1)
    .optional()
    .describe("Columns of numbers or labels to regress out; NAME:labels takes numbers as labels"),
  foldBy: z.string().optional().describe("A column, such as the subject, whose rows stay together in every fold"),
  dropConstant: z.boolean().optional().describe("Leave out the variables that do not vary"),
};

export type PreparationOptions = z.output<z.ZodObject<typeof preparationShape>>;

export const PREPARATION_OPTIONS = Object.keys(preparationShape) as (keyof PreparationOptions)[];

/**
 * An estimator's own defaults for the common options. It takes `maxIterations` only if it gives a default for it, and
 * `tolerance` only if it gives one for either.
 */
export interface CommonDefaults {
  readonly center?: boolean;
  readonly standardize?: boolean;
  readonly ddof?: 0 | 1;
  readonly tolerance?: number;
  readonly maxIterations?: number;
}

/** The options that every estimator takes. */
export function commonShape({
  center = true,
  standardize = true,
  ddof = 0,
  tolerance = 1e-9,
  maxIterations = 1000,
}: CommonDefaults) {
  return {
    center: z.boolean().default(center).describe("Subtract the mean of each variable"),
    standardize: z
      .boolean()
      .default(standardize)
      .describe("Solve on the correlation scale, and return the data's units"),
    ddof: z.int().min(0).max(1).default(ddof).describe("The sample covariance has the divisor n - ddof"),
    pilot: z
      .enum(["sample", "huber", "rank", "spearman", "median-of-means", "polychoric"])
      .default("sample")
      .describe(
        "The first estimate, from which the method starts; polychoric is for ordinal answers, and the others but sample resist outliers",
      ),
    ...preparationShape,
    missing: z
      .enum(["error", "drop-rows", "pairwise", "em"])
      .default("error")
      .describe("What to do about missing values"),
    rowWeights: z.array(z.number().min(0)).optional().describe("How much each row counts"),
    halfLife: z
      .number()
      .positive()
      .optional()
      .describe("Halve the weight of a row for every so many rows that follow it"),
    repair: z
      .enum(["none", "fspd", "clip"])
      .default("none")
      .describe("Raise the eigenvalues to the floor: fspd keeps the zeros, clip moves least"),
    floor: z
      .number()
      .positive()
      .optional()
      .describe(
        "The least eigenvalue allowed, on the scale where the problem is solved (default: 1e-5 of the mean variance)",
      ),
    tune: tuneSchema.optional(),
    tolerance: z.number().positive().default(tolerance).describe("Stop when the certificate is this small"),
    maxIterations: z.int().min(1).default(maxIterations).describe("Stop after this many iterations, converged or not"),
    seed: z.int().default(1).describe("The seed of all randomness"),
  };
}

type CommonSchema = z.ZodObject<ReturnType<typeof commonShape>>;
export type CommonOptions = z.output<CommonSchema>;
export type GivenCommonOptions = z.input<CommonSchema>;

/** Options as the pipeline sees them: the common ones typed, and the estimator's own opaque. */
export type AnyOptions = CommonOptions & Readonly<Record<string, unknown>>;

type Stopping = "tolerance" | "maxIterations";

/** Options as an estimate reports them, without those that had no use. */
export type ReportedOptions = Omit<CommonOptions, Stopping> &
  Partial<Pick<CommonOptions, Stopping>> &
  Readonly<Record<string, unknown>>;

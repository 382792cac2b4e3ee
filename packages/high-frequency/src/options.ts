// The options that the methods for ticks share.

import { type CommonOptions, onlyWith } from "@covarium/core";
import { refuseOption } from "@covarium/solvers/internal";
import { z } from "zod";
import type { Formula } from "./formulas.js";

export const OVERNIGHT_GAP = 4 * 3600;

export const intervalOption = z.union([z.literal("refresh"), z.number().positive()]);
export const INTERVAL_MEANING = "Read the prices at refresh times, or every so many seconds";

export const overnightGapOption = z.number().positive();
export const OVERNIGHT_GAP_MEANING =
  "A day ends when no asset trades for so many seconds, and no return spans two days";

export const samplingShape = {
  interval: intervalOption.default("refresh").describe(INTERVAL_MEANING),
  overnightGap: overnightGapOption.default(OVERNIGHT_GAP).describe(OVERNIGHT_GAP_MEANING),
  removeJumps: z.boolean().default(false).describe("Find each asset's jumps by wavelets, and report them apart"),
};

export type SamplingOptions = z.output<z.ZodObject<typeof samplingShape>>;

export const smoothingShape = {
  smoothing: onlyWith(
    "formula",
    ["two-scale", "pre-averaged"],
    z
      .number()
      .positive()
      .optional()
      .describe("Of n returns, two-scale spans this times n^(2/3) and pre-averaged this times √n (default: 1)"),
  ),
  adjustment: onlyWith(
    "formula",
    ["two-scale"],
    z
      .enum(["small-sample", "none", "thesis"])
      .optional()
      .describe("For two-scale: remove its downward bias, keep it, or follow Feng's (4.3) (default: `small-sample`)"),
  ),
};

export const samplingOutputs = {
  days: "the start, end, trades and synchronous returns of each day",
  jumps: "the asset, time and size of each jump removed",
  jumpVariation: "the sum of the outer products of the jumps removed",
};

export const uncentred = { center: false, standardize: false } as const;

/** An integrated covariance is a sum of products of returns, with no mean and no divisor. */
export function refuseMoments({ center, ddof }: Partial<CommonOptions>): void {
  if (center) refuseOption("Returns are not centred in an integrated covariance, so `center: true` has no use.");
  if (ddof) refuseOption("An integrated covariance is a total with no divisor, so `ddof` has no use.");
}

export function refuseMissing({ missing }: CommonOptions): void {
  if (missing !== "error") refuseOption("Ticks have no missing values, so `missing` has no use.");
}

/** The formula alone, once it is clear that no option would be ignored. */
export function formulaOf(options: CommonOptions & Formula): Formula {
  const { formula, smoothing, adjustment, standardize } = options;
  refuseMoments(options);
  refuseMissing(options);
  if (standardize)
    refuseOption("This method is defined on the scale of log-prices, so `standardize: true` has no use.");
  return { formula, smoothing, adjustment };
}

/** What else gives a day enough returns for a formula. */
export function cureFor({ interval }: SamplingOptions, { smoothing = 1 }: Formula): string {
  if (smoothing > 1) return "lower `smoothing`";
  return interval === "refresh" ? "sample by the clock with `interval`" : "use a shorter `interval`";
}

import type { Preparation, Warning } from "@covarium/core";
import type { Resolved } from "./options.js";

export interface NetworkEdge {
  /** The earlier of the two variables. An edge has no direction. */
  readonly from: string;
  readonly to: string;
  /** The size of the partial correlation, since graph tools need a positive weight. */
  readonly weight: number;
  /** Given all the other variables. */
  readonly partialCorrelation: number;
  /** The 95% confidence interval of the partial correlation. It makes no allowance for the choice of the edge. */
  readonly lower: number;
  readonly upper: number;
  /** Two-sided. */
  readonly pValue: number;
  /** The p-value adjusted over all pairs (Benjamini and Hochberg 1995): the least `fdr` that keeps this edge. */
  readonly qValue: number;
}

/** Plain data. */
export interface Network {
  readonly variables: readonly string[];
  /** The rows that were used, or the `n` of a matrix. */
  readonly n: number;
  /** The independent, complete, normal rows that these are worth to a typical pair. */
  readonly effectiveN: number;
  /** By increasing p-value. */
  readonly edges: readonly NetworkEdge[];
  /** The size of partial correlation that would be found four times in five, if it were the only link. 1 if none would. */
  readonly detectable: number;
  /** In plain words, which test ran and what it corrected for. The first has the code `test`. */
  readonly notes: readonly Warning[];
  /** What may mislead and was not corrected, with its cure. */
  readonly warnings: readonly Warning[];
  /** As resolved. Given again with the same data, they give the same edges. */
  readonly options: Resolved;
  /** What the preparation options did, as in an estimate. */
  readonly preparation?: Preparation;
}

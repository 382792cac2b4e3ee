import type { Convergence, DenseMatrix } from "@covarium/core";
import type { Graph } from "../graph.js";

export interface RankedGraph {
  readonly graph: Graph;
  readonly score: number;
}

/** What a search learns, whether it samples or enumerates. */
export interface Findings {
  readonly edgeProbabilities: DenseMatrix;
  /** From the highest score down. */
  readonly best: readonly RankedGraph[];
  /** The graphs that had no score. */
  readonly degenerate: number;
  readonly resolved?: Readonly<Record<string, unknown>>;
  readonly sampled?: {
    readonly acceptanceRate: number;
    readonly scoreTraces: readonly Float64Array[];
    readonly convergence: Convergence;
    /** The lowest score that the best chain kept, and the mode at which it ended. */
    readonly leastScore: number;
    readonly last: DenseMatrix;
  };
}

export const GRAPHS_KEPT = 10;

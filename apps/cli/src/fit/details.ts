import type { Estimator } from "@covarium/core";

/** What can be written with --out-NAME, and its words. Every estimate has edges, if only those of its matrix. */
export function detailsOf({ outputs }: Estimator): Record<string, string> {
  return { edges: "the pairs with a nonzero entry", ...outputs };
}

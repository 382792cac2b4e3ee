// What the number of threads for one fit depends on.
import type { Cost, Estimator } from "@covarium/core";
import { checked, LOW_RANK_ABOVE, resolveOptions } from "@covarium/core/internal";
import { z } from "zod";
import { THREADS_FROM, type Workload } from "../running.js";

/** No dense fit has more variables than this, and a thread that works by tiles holds about as much as for `TILED_LOAD`. */
const [MOST_DENSE, TILED_LOAD] = [13_000, 1000];

const costSchema = z.object({ threadsFrom: z.number(), dense: z.boolean() }).partial();

type Options = Readonly<Record<string, unknown>>;

/** A `cost` that fails counts as none. */
const costOf = (estimator: Estimator, options: Options, p: number, n?: number): Cost =>
  checked<Cost>(costSchema, () => estimator.cost?.(options, { p, n })).value ?? {};

export const isWide = (p: number, n = p): boolean => n < p && p > LOW_RANK_ABOVE;

/**
 * Whether a fit to these rows is expected to hold factors, from the options as they were given. A method that takes
 * any input and fits others to it says so by a `cost` that is not dense.
 */
export function givesFactors(estimator: Estimator, options: Options, p: number, n?: number): boolean {
  const { wide, needs } = estimator;
  if (!isWide(p, n)) return false;
  if (!wide) return needs === "any" && costOf(estimator, options, p, n).dense === false;
  const { pilot = "sample", missing } = options;
  if (pilot !== "sample" || missing === "pairwise" || missing === "em") return false;
  return !checked(z.string().optional(), () => wide.unless?.(resolveOptions(estimator, options))).value;
}

/** From factors the dense matrices have the order of the rows, and each thread would hold copies of the whole table. */
export const wideWorkload = (n: number): Workload => ({ variables: n, brief: true });

export function workloadOf(estimator: Estimator, options: Options, p: number, n?: number): Workload {
  if (n && givesFactors(estimator, options, p, n)) return wideWorkload(n);
  const { tiled } = estimator;
  const { threadsFrom = THREADS_FROM, dense = !(typeof tiled === "object" && tiled.tuning) } = costOf(
    estimator,
    options,
    p,
    n,
  );
  return { variables: dense && p <= MOST_DENSE ? p : Math.min(p, TILED_LOAD), brief: p < threadsFrom };
}

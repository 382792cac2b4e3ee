// One method's outcomes over the replicates, reduced to means and counts.
import type { Measure } from "./measures.js";
import type { Outcome } from "./trial.js";

export interface Summary {
  /** Over the replicates that have a value. NaN if none has. */
  readonly mean: number;
  /** Of the mean. NaN with fewer than two values, or an infinite one. */
  readonly standardError: number;
  /** One for each replicate, NaN where there is none. All methods see the same data, so these can be paired. */
  readonly values: readonly number[];
}

/** A failure or a warning, with the words of the first time that it came. */
export interface Incident {
  readonly code: string;
  readonly message: string;
  /** Counted from 1. */
  readonly replicates: readonly number[];
}

export interface MethodResult<Name extends Measure = Measure> {
  readonly label: string;
  readonly method: string;
  /** As given, with each estimator replaced by its id. */
  readonly options: Readonly<Record<string, unknown>>;
  /** The replicates on which it gave an estimate that could be measured. */
  readonly completed: number;
  readonly measures: Readonly<Record<Name, Summary>>;
  /** The values that tuning chose. */
  readonly tuned: Readonly<Record<string, Summary>>;
  /** These two are 1 or 0 for each estimate, so their means are shares. */
  readonly positiveDefinite: Summary;
  readonly converged: Summary;
  /** The `value` of each estimate's certificate. */
  readonly certificate: Summary;
  readonly failures: readonly Incident[];
  readonly warnings: readonly Incident[];
}

function summarize(values: readonly number[]): Summary {
  const known = values.filter((value) => !Number.isNaN(value));
  const count = known.length;
  const mean = known.reduce((sum, value) => sum + value, 0) / count;
  const spread = known.reduce((root, value) => Math.hypot(root, value - mean), 0);
  const defined = count > 1 && Number.isFinite(mean);
  return { mean, standardError: defined ? spread / Math.sqrt(count * (count - 1)) : Number.NaN, values };
}

function incidents(byReplicate: readonly (readonly Omit<Incident, "replicates">[])[]): Incident[] {
  const found = new Map<string, Incident & { replicates: number[] }>();
  for (const [k, all] of byReplicate.entries()) {
    for (const { code, message } of all) {
      const incident = found.get(code) ?? { code, message, replicates: [] };
      if (incident.replicates.at(-1) !== k + 1) incident.replicates.push(k + 1);
      found.set(code, incident);
    }
  }
  return [...found.values()];
}

export function summarizeOutcomes<Name extends Measure>(
  outcomes: readonly Outcome[],
  measures: readonly Name[],
): Omit<MethodResult<Name>, "label" | "method" | "options"> {
  const over = (read: (outcome: Outcome) => number | boolean | undefined): Summary =>
    summarize(outcomes.map((outcome) => Number(read(outcome))));
  const tuned = new Set(outcomes.flatMap(({ facts }) => Object.keys(facts?.tuned ?? {})));
  const losses = measures.map((name) => [name, over((outcome) => outcome.measures?.[name])]);
  return {
    completed: outcomes.filter(({ failure }) => !failure).length,
    measures: Object.fromEntries(losses),
    tuned: Object.fromEntries([...tuned].map((name) => [name, over(({ facts }) => facts?.tuned[name])])),
    positiveDefinite: over(({ facts }) => facts?.positiveDefinite),
    converged: over(({ facts }) => facts?.converged),
    certificate: over(({ facts }) => facts?.certificate),
    failures: incidents(outcomes.map(({ failure }) => (failure ? [failure] : []))),
    warnings: incidents(outcomes.map(({ facts }) => facts?.warnings ?? [])),
  };
}

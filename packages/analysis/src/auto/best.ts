// `combine: "best"`: the one candidate that scores best when each is fitted, and tuned, inside every fold.
import { AbortError, CovariumError, NumericalError, type SolveContext, UsageError } from "@covarium/core";
import { type CrossValidation, foldTask } from "../choosing/fold.js";
import { type Comparison, type ComparisonRow, rank, scoreMethods } from "../choosing/ranking.js";
import type { NamedMethod } from "../refits.js";

export function refuseAll(rows: readonly ComparisonRow[]): never {
  const real = rows.find(({ failure }) => failure?.code !== "unknown-method");
  if (!real)
    throw new UsageError(
      "unknown-method",
      "auto finds none of its candidates.",
      "Run it with a `registry` that has their packages, or list `candidates`.",
    );
  throw new NumericalError(
    "no-estimate",
    `No candidate could be scored. For ${real.label}: ${real.failure?.message}`,
    "",
  );
}

/** Fits the candidates to all the rows from the best down, until one has an estimate. */
export async function chooseBest<Fit>(
  validation: CrossValidation,
  methods: readonly NamedMethod[],
  fit: (named: NamedMethod) => Promise<Fit>,
  context: SolveContext,
): Promise<{ best: Fit; comparison: Comparison }> {
  const run = (inputs: Parameters<typeof foldTask.run>[1][]) => context.run(foldTask, validation, inputs);
  let comparison = rank(
    validation,
    await scoreMethods(validation, methods, false, (fits) => run([...fits]), context.progress),
  );
  for (;;) {
    const [first, ...others] = comparison.rows;
    const { label, method, options } = first;
    if (first.failure) {
      // On all the rows the fault has its own type and cure.
      const real = comparison.rows.find(({ failure }) => failure?.code !== "unknown-method");
      if (real) await fit(real);
      refuseAll(comparison.rows);
    }
    try {
      return { best: await fit({ label, method, options }), comparison };
    } catch (error) {
      if (!(error instanceof CovariumError) || error instanceof AbortError) throw error;
      const failure = { code: error.code, message: error.message };
      comparison = rank(validation, [...others, { label, method, options, failure }]);
    }
  }
}

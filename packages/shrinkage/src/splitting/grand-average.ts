import { defineEstimator, type SolveContext, type Task } from "@covarium/core";
import { combine } from "@covarium/solvers/internal";
import { z } from "zod";
import type { Problem } from "../problem.js";
import { resultOf, type Stored } from "../result.js";
import { composeFor } from "../spectral.js";
import { batchesOf, permutationsOption, type SplitOptions, sizesOf, splitSizeOption } from "./sizes.js";
import { type Batch, drawSplit, inRowSpan, type Rows, type Splittable } from "./split.js";

/** Sums the held-out variances by the rank of their eigenvector, ascending. The first entry is for outside the span of the rows. */
export const grandAverageTask: Task<Splittable, Batch, Float64Array> = {
  id: "shrinkage/grand-average",
  async run(table, { size, first, count }, { backend, checkpoint }) {
    const sums = new Float64Array(table.rows.columns + 1);
    for (let index = first; index < first + count; index++) {
      await checkpoint();
      const { values, rest } = drawSplit(table, size, index, backend).estimate;
      const pooled = sums.length - values.length;
      for (let k = 0; k < sums.length; k++) sums[k] += k < pooled ? rest : values[k - pooled];
    }
    return sums;
  },
};

async function average<Kind extends Problem & Rows>(
  problem: Kind,
  { splitSize, permutations, seed, ddof }: SplitOptions & { seed: number; ddof: number },
  context: SolveContext,
): Promise<Stored<Kind> & { resolved: { splitSize: number[] } }> {
  const { n } = problem;
  const { backend } = context;
  const sizes = sizesOf(splitSize, n, [0.2 * n, 0.4 * n, 0.6 * n, 0.8 * n]);
  const { table, span } = inRowSpan(problem, seed, backend);
  const batches = sizes.flatMap((size) => batchesOf(size, permutations));
  const factor = n / (n - ddof) / (sizes.length * permutations);
  const means = new Float64Array(table.rows.columns + 1);
  let completed = 0;
  for await (const sums of context.run(grandAverageTask, table, batches)) {
    combine(1, means, factor, sums, means);
    context.progress(++completed, batches.length);
  }
  const { vectors } = span ?? backend.eigen(table.scatter);
  const matrix = composeFor(problem, { vectors, values: means.subarray(1), rest: means[0] }, backend);
  return { ...resultOf(matrix, problem, context), resolved: { splitSize: sizes } };
}

/** The eigenvectors of S, with the held-out variance at each rank averaged over random splits of several sizes. */
export const grandAverage = defineEstimator({
  id: "grand-average",
  summary: "The sample eigenvectors, with eigenvalues averaged over splits of the rows",
  citation: "Abadir, Distaso and Žikeš (2014)",
  needs: "observations",
  estimates: "covariance",
  guarantees: ["positive-semidefinite", "permutation-equivariant"],
  options: z.object({
    splitSize: splitSizeOption.describe(
      "The rows that give the eigenvectors, or a list to average over (default: 20%, 40%, 60% and 80% of them)",
    ),
    permutations: permutationsOption.default(20).describe("How many random splits of each size to average over"),
  }),
  defaults: { standardize: false },
  solve: (problem, options, context) => average(problem, options, context),
  wide: { solve: average },
});

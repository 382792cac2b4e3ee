// An estimator that gives the same covariance as a dense matrix or as factors, to test one storage against the other.
import { z } from "zod";

/** Too little for the pipeline's dense matrices, so that a table with more columns than rows gives factors. */
export const asFactors = (p) => ({ memoryLimit: 63 * p * p });

/** Half the sample covariance and a residual. `linked` joins neighbours in it, and gives the last factor a negative weight. */
export function factorEstimator({ defineEstimator, DenseMatrix, LowRankMatrix, SparseMatrix }) {
  const lowRank = (problem, variances, { linked }) => {
    const root = problem.root().rows;
    const p = variances.length;
    const residual = SparseMatrix.fromEntries(p, p, (emit) => {
      for (let i = 0; i < p; i++)
        for (let j = i - (i % 3); j < Math.min(p, i - (i % 3) + 3); j++)
          emit(Math.sqrt(variances[i] * variances[j]) * (i === j ? 0.5 : linked ? 0.15 : 0), i, j);
    });
    const factors = new DenseMatrix(root.rows, p, root.data.slice());
    const unit = variances[0] / factors.getColumn(0).reduce((sum, value) => sum + value * value, 0);
    const weights = new Float64Array(root.rows).fill(unit / 2);
    if (linked) weights[root.rows - 1] = -unit / (100 * p);
    return new LowRankMatrix(factors, residual, weights);
  };
  return defineEstimator({
    id: "half",
    summary: "Half the sample covariance",
    citation: "",
    needs: "observations",
    estimates: "covariance",
    guarantees: ["positive-definite"],
    options: z.object({ linked: z.boolean().default(false) }),
    solve(problem, options) {
      const { factors, weights, residual, rows } = lowRank(problem, problem.pilot.diag(), options);
      const entry = (i, j) =>
        weights.reduce((sum, weight, k) => sum + weight * factors.get(k, i) * factors.get(k, j), residual.get(i, j));
      return { matrix: DenseMatrix.symmetric(rows, entry) };
    },
    wide: { solve: (problem, options) => ({ lowRank: lowRank(problem, problem.variances, options) }) },
  });
}

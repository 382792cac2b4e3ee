import { type Backend, type Dense, DenseMatrix, defineEstimator, type SolveContext, type Task } from "@covarium/core";
import { combine } from "@covarium/solvers/internal";
import { z } from "zod";
import type { Problem } from "../problem.js";
import { resultOf } from "../result.js";
import { compose, composeFor, type Spectral, scaled } from "../spectral.js";
import { averageAtBestSize, type SplitOptions, type Sums, splitShape } from "./sizes.js";
import { type Batch, drawSplit, inRowSpan, type Rows, type Splittable, sumOfHeldOut } from "./split.js";

/** Sums the estimates, the S₂, and the eigenvalue outside the span of the rows. */
export const nercomeTask: Task<Splittable, Batch, Sums> = {
  id: "shrinkage/nercome",
  async run(table, { size, first, count }, { backend, checkpoint }) {
    const [estimates, outside] = [new Float64Array(table.rows.columns ** 2), new Float64Array(1)];
    const parts: Int32Array[] = [];
    for (let index = first; index < first + count; index++) {
      await checkpoint();
      const { estimate, heldOut } = drawSplit(table, size, index, backend);
      combine(1, estimates, 1, compose(estimate, backend).data, estimates);
      outside[0] += estimate.rest;
      parts.push(heldOut);
    }
    return [estimates, sumOfHeldOut(table.rows, parts, backend).data, outside];
  },
};

/** The p x p matrix that is `inside` in the coordinates of `span`, and `outside`·I in all other directions. */
function lift(inside: DenseMatrix, outside: number, span: Dense, backend: Backend): Spectral {
  const { values, vectors } = backend.eigen(inside);
  return { values, vectors: backend.multiply(vectors, span), rest: outside };
}

async function average<Kind extends Problem & Rows>(
  problem: Kind,
  options: SplitOptions & { seed: number; ddof: number },
  context: SolveContext,
) {
  const { n } = problem;
  const { backend } = context;
  const { table, span } = inRowSpan(problem, options.seed, backend);
  const order = table.rows.columns;
  context.requireMemory(16, order);
  const residual = ([estimates, heldOut, outside]: Sums, count: number): Float64Array => {
    const difference = combine(1 / count, estimates, -1 / count, heldOut, new Float64Array(order ** 2 + 1));
    difference[order ** 2] = (Math.sqrt(table.dimension - order) * outside[0]) / count;
    return difference;
  };
  const averaging = { task: nercomeTask, shared: table, residual };
  const { sums, ...details } = await averageAtBestSize(averaging, table.rows, options, context);
  const factor = n / (n - options.ddof) / options.permutations;
  const mean = scaled(new DenseMatrix(order, order, sums[0]), factor);
  const matrix = span ? composeFor(problem, lift(mean, factor * sums[2][0], span.vectors, backend), backend) : mean;
  return { ...resultOf(matrix, problem, context), details, resolved: { splitSize: details.splitSize } };
}

/**
 * The mean over random splits of P·diag(PᵀS₂P)·Pᵀ, where P holds the eigenvectors of one part of the rows and S₂ is
 * the covariance of the other. Each split costs one eigendecomposition of order min(split size, p).
 */
export const nercome = defineEstimator({
  id: "nercome",
  summary: "Eigenvectors from some rows and eigenvalues from the others, averaged over splits",
  citation: "Lam (2016)",
  needs: "observations",
  estimates: "covariance",
  guarantees: ["positive-semidefinite", "permutation-equivariant"],
  options: z.object(splitShape),
  defaults: { standardize: false },
  solve: (problem, options, context) => average(problem, options, context),
  wide: { solve: average },
});

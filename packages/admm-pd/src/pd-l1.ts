import {
  DenseMatrix,
  defineEstimator,
  descendingGrid,
  eigenvalueFloor,
  type Grid,
  largestOffDiagonal,
  type MatrixLike,
  type Moments,
  penaltyLevel,
  penaltyWeights,
  readWeights,
  resolveFloor,
} from "@covarium/core";
import { l1 } from "@covarium/solvers";
import { z } from "zod";
import { solveProximal } from "./proximal/solve.js";

/** The paper's steps of 0.01 on the correlation scale. Otherwise the grid starts where the fit becomes diagonal. */
function lambdaGrid(
  { pilot, scale, variables }: Moments,
  options: { weights?: MatrixLike },
  size: number | undefined,
): Grid {
  const weights = readWeights(options.weights, variables);
  if (!weights) return descendingGrid(scale ? 1 : largestOffDiagonal(pilot), size);
  const entering = DenseMatrix.symmetric(
    pilot.rows,
    (i, j) => weights.get(i, j) && pilot.get(i, j) / weights.get(i, j),
  );
  return descendingGrid(largestOffDiagonal(entering), size);
}

/**
 * Sparse covariance with an eigenvalue floor:
 * minimise ½‖X − S‖² + λ Σ_{i≠j} Wᵢⱼ|Xᵢⱼ| subject to X ⪰ floor·I.
 * The diagonal is free, and rises where the constraint binds.
 * One partial eigendecomposition per iteration and connected component.
 */
export const pdL1 = defineEstimator({
  id: "pd-l1",
  summary: "Sparse, positive definite covariance by an l1 penalty",
  citation: "Xue, Ma and Zou (2012)",
  needs: "moments",
  estimates: "covariance",
  guarantees: ["positive-definite", "sparse", "certified", "permutation-equivariant", "scale-equivariant"],
  options: z.object({
    lambda: penaltyLevel,
    floor: eigenvalueFloor,
    weights: penaltyWeights,
    solver: z
      .enum(["anderson", "admm"])
      .default("anderson")
      .describe("The accelerated iteration, or the paper's as a cross-check"),
  }),
  defaults: { tolerance: 1e-9, maxIterations: 1000 },
  tuning: { grids: { lambda: lambdaGrid }, search: "refine", tolerance: 1e-6 },
  async solve({ pilot, variables }, options, context) {
    const floor = resolveFloor(options.floor, pilot);
    const entries = { penalty: l1, lambda: options.lambda, weights: readWeights(options.weights, variables) };
    return { ...(await solveProximal({ target: pilot, entries, floor }, options, context)), resolved: { floor } };
  },
});

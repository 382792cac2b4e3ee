// Small estimators with closed forms, for tests of what surrounds an estimator.
import { z } from "zod";

/** Takes core as an argument, since its own tests use the source and the others use the build. */
export function toyEstimators({ defineEstimator, DenseMatrix, descendingGrid }) {
  const toy = (definition) =>
    defineEstimator({
      id: "toy",
      summary: "A toy",
      citation: "None",
      needs: "moments",
      estimates: "covariance",
      guarantees: [],
      options: z.object({}),
      solve: ({ pilot }) => ({ matrix: pilot }),
      ...definition,
    });
  /** Off-diagonal entries times 1 − lambda. */
  const shrinker = (definition) =>
    toy({
      id: "shrink",
      options: z.object({ lambda: z.number().min(0).max(1).describe("How much") }),
      tuning: { grids: { lambda: (_problem, _options, size) => descendingGrid(1, size ?? 10) } },
      solve: ({ pilot }, { lambda }) => ({
        matrix: DenseMatrix.symmetric(pilot.rows, (i, j) => (i === j ? 1 : 1 - lambda) * pilot.get(i, j)),
      }),
      ...definition,
    });
  return { toy, shrinker, plain: toy({}), shrink: shrinker({}) };
}

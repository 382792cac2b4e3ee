// Estimators for ordered variables, which weight each entry by its distance from the diagonal.
import { DenseMatrix, defineEstimator, type Grid, type Moments, type Solution, type TuningRule } from "@covarium/core";
import { z } from "zod";

type Weight = (distance: number, bandwidth: number) => number;

const bandOptions = z.object({ bandwidth: z.int().min(0).describe("How far from the diagonal entries are kept") });

/** 0, step, 2·step, … up to step·(p − 1), thinned evenly to `size` values. */
function bandwidths(p: number, step: number, size = p): Grid {
  const count = Math.min(p, size);
  return { values: Array.from({ length: count }, (_, k) => step * Math.round((k * (p - 1)) / Math.max(count - 1, 1))) };
}

/** The loss is Σ (w·a − b)² over the diagonals, so three sums for each diagonal serve every bandwidth. */
function bandCurve(weight: Weight, train: DenseMatrix, test: DenseMatrix, widths: readonly number[]): number[] {
  const p = train.rows;
  const [aa, ab, bb] = [0, 1, 2].map(() => new Float64Array(p));
  for (let i = 0; i < p; i++) {
    for (let j = i; j < p; j++) {
      aa[j - i] += train.get(i, j) ** 2;
      ab[j - i] += train.get(i, j) * test.get(i, j);
      bb[j - i] += test.get(i, j) ** 2;
    }
  }
  return widths.map((bandwidth) =>
    bb.reduce((loss, squares, distance) => {
      const w = weight(distance, bandwidth);
      return loss + (distance === 0 ? 1 : 2) * (w * w * aa[distance] - 2 * w * ab[distance] + squares);
    }, 0),
  );
}

function weightedBy(
  weight: Weight,
  step: number,
): {
  tuning: TuningRule<Moments, object, "bandwidth">;
  solve(problem: Moments, options: { bandwidth: number }): Solution<undefined>;
} {
  return {
    tuning: {
      grids: { bandwidth: ({ pilot }, _options, size) => bandwidths(pilot.rows, step, size) },
      frobeniusCurve: (train, test, candidates) =>
        bandCurve(
          weight,
          train.pilot,
          test.pilot,
          candidates.map(({ bandwidth }) => bandwidth),
        ),
    },
    solve: ({ pilot }, { bandwidth }) => ({
      matrix: DenseMatrix.symmetric(pilot.rows, (i, j) => weight(j - i, bandwidth) * pilot.get(i, j)),
    }),
  };
}

/** Keeps the entries with |i − j| ≤ bandwidth. O(p²); the result may be indefinite. */
export const banding = defineEstimator({
  id: "banding",
  summary: "Covariance of ordered variables, cut off beyond a band",
  citation: "Bickel and Levina (2008)",
  needs: "moments",
  estimates: "covariance",
  guarantees: ["sparse", "scale-equivariant"],
  options: bandOptions,
  ...weightedBy((distance, bandwidth) => (distance <= bandwidth ? 1 : 0), 1),
});

/** Weights entries by 1 up to |i − j| = bandwidth/2, then linearly down to 0 at bandwidth. The result may be indefinite. */
export const tapering = defineEstimator({
  id: "tapering",
  summary: "Covariance of ordered variables, faded out across a band",
  citation: "Cai, Zhang and Zhou (2010)",
  needs: "moments",
  estimates: "covariance",
  guarantees: ["sparse", "scale-equivariant"],
  options: bandOptions,
  ...weightedBy(
    (distance, bandwidth) => (2 * distance <= bandwidth ? 1 : Math.max(0, 2 - (2 * distance) / bandwidth)),
    2,
  ),
});

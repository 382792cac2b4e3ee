import {
  type Backend,
  type CommonOptions,
  DenseMatrix,
  defineEstimator,
  descendingGrid,
  type Grid,
  largestOffDiagonal,
  type Moments,
  penaltyLevel,
  UsageError,
} from "@covarium/core";
import { applyThresholding } from "@covarium/solvers";
import { thresholdCurve } from "@covarium/solvers/internal";
import { z } from "zod";
import { ruleOptions, thresholdingOf } from "./rules.js";

const formulas = z.enum(["cai-liu", "rate"]);
type Choice = Pick<CommonOptions, "pilot" | "ddof"> & { readonly formula?: z.output<typeof formulas> };

function formulaOf({ observations }: Moments, { formula, pilot }: Choice): z.output<typeof formulas> {
  return formula ?? (observations && pilot === "sample" ? "cai-liu" : "rate");
}

/** √(θᵢⱼ·log p / n). Cai and Liu's θᵢⱼ is the variance of the products xᵢxⱼ; RATE's is PᵢᵢPⱼⱼ. */
function scalesOf(problem: Moments, choice: Choice, backend: Backend): DenseMatrix {
  const { n, pilot, observations } = problem;
  const p = pilot.rows;
  if (n === undefined)
    throw new UsageError("wrong-input", "Adaptive thresholds depend on the number of observations.", "Give it as `n`.");
  const rate = Math.log(p) / n;
  if (formulaOf(problem, choice) === "rate")
    return DenseMatrix.symmetric(p, (i, j) => Math.sqrt(rate * pilot.get(i, i) * pilot.get(j, j)));
  if (!observations || choice.pilot !== "sample") {
    const cure = 'Use `formula: "rate"` with a matrix or a robust pilot.';
    throw new UsageError(
      "wrong-input",
      "Cai and Liu's thresholds need observations and their sample covariance.",
      cure,
    );
  }
  const fourthMoments = backend.gram(
    new DenseMatrix(
      n,
      p,
      observations.data.map((x) => x * x),
    ),
  ).data;
  const toDivisorN = (n - choice.ddof) / n;
  return DenseMatrix.symmetric(p, (i, j) => {
    const theta = fourthMoments[i * p + j] / n - (toDivisorN * pilot.get(i, j)) ** 2;
    // A difference that is all rounding would become a visible threshold under the square root.
    return theta > (1e-14 * fourthMoments[i * p + j]) / n ? Math.sqrt(rate * theta) : 0;
  });
}

/** Cai and Liu search 0 to 4, and we carry on upward if 4 is best. RATE's grid ends where the fit is diagonal. */
function gridOf(problem: Moments, choice: Choice, size: number | undefined): Grid {
  if (formulaOf(problem, choice) === "cai-liu")
    return { ...descendingGrid(4, size), before: [64, 32, 24, 16, 12, 10, 8, 7, 6, 5, 4.5] };
  const { pilot, n = 0 } = problem;
  const correlation = DenseMatrix.symmetric(
    pilot.rows,
    (i, j) => pilot.get(i, j) / Math.sqrt(pilot.get(i, i) * pilot.get(j, j)),
  );
  return descendingGrid(largestOffDiagonal(correlation) * Math.sqrt(n / Math.log(pilot.rows)), size);
}

/** Thresholds entry (i, j) at λ·√(θᵢⱼ·log p / n), so that a noisier entry must be larger to stay. Two Gram products. */
export const adaptiveThreshold = defineEstimator({
  id: "adaptive-threshold",
  summary: "Sparse covariance by a threshold that follows the noise of each entry",
  citation: "Cai and Liu (2011); Avella-Medina, Battey, Fan and Li (2018)",
  needs: "moments",
  estimates: "covariance",
  guarantees: ["sparse", "permutation-equivariant", "scale-equivariant"],
  options: z.object({
    lambda: penaltyLevel.describe("The multiple of each entry's noise level, Cai and Liu's delta: larger is sparser"),
    formula: formulas
      .optional()
      .describe("How the noise is measured (default: cai-liu, or rate with a robust pilot or a matrix)"),
    ...ruleOptions.shape,
  }),
  tuning: {
    grids: { lambda: gridOf },
    frobeniusCurve: (train, test, candidates, options, backend) =>
      thresholdCurve(
        thresholdingOf(options, scalesOf(train, options, backend)),
        train.pilot,
        test.pilot,
        candidates.map(({ lambda }) => lambda),
      ),
  },
  solve(problem, options, { backend, warmStart }) {
    const scales = (warmStart as DenseMatrix | undefined) ?? scalesOf(problem, options, backend);
    return {
      matrix: applyThresholding(thresholdingOf(options, scales), problem.pilot, options.lambda),
      resolved: { formula: formulaOf(problem, options) },
      warmStart: scales,
    };
  },
});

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
  type Tile,
  UsageError,
} from "@covarium/core";
import { applyThresholding } from "@covarium/solvers";
import { thresholdCurve } from "@covarium/solvers/internal";
import { z } from "zod";
import { ruleOptions, thresholdingOf } from "./rules.js";
import { overTile, wholeTile } from "./tile.js";

const formulas = z.enum(["cai-liu", "rate"]);
type Choice = Pick<CommonOptions, "pilot" | "ddof"> & { readonly formula?: z.output<typeof formulas> };
type Rule = z.output<typeof ruleOptions>;

function formulaOf(problem: Pick<Moments, "observations">, { formula, pilot }: Choice): z.output<typeof formulas> {
  return formula ?? (pilot === "sample" && problem.observations ? "cai-liu" : "rate");
}

/** The squares of `count` columns. */
function squaresOf({ rows, columns, data }: DenseMatrix, first: number, count: number): DenseMatrix {
  const squares = new Float64Array(rows * count);
  for (let i = 0; i < rows; i++)
    for (let j = 0; j < count; j++) squares[i * count + j] = data[i * columns + first + j] ** 2;
  return new DenseMatrix(rows, count, squares);
}

/** √(θᵢⱼ·log p / n). Cai and Liu's θᵢⱼ is the variance of the products xᵢxⱼ; RATE's is PᵢᵢPⱼⱼ. */
function scalesOf(tile: Tile, choice: Choice, backend: Backend): DenseMatrix {
  const { top, left, n, pilot, variances } = tile;
  if (n === undefined)
    throw new UsageError("wrong-input", "Adaptive thresholds depend on the number of observations.", "Give it as `n`.");
  const rate = Math.log(variances.length) / n;
  if (formulaOf(tile, choice) === "rate")
    return overTile(tile, (_place, i, j) => Math.sqrt(rate * variances[i] * variances[j]));
  const { observations } = tile;
  if (!observations || choice.pilot !== "sample") {
    const cure = 'Use `formula: "rate"` with a matrix or a robust pilot.';
    throw new UsageError(
      "wrong-input",
      "Cai and Liu's thresholds need observations and their sample covariance.",
      cure,
    );
  }
  const squares = squaresOf(observations, top, pilot.rows);
  const { data: fourthMoments } =
    top === left
      ? backend.gram(squares)
      : backend.multiply(squares, squaresOf(observations, left, pilot.columns), { a: true });
  const toDivisorN = (n - choice.ddof) / n;
  return overTile(tile, (k) => {
    const moment = fourthMoments[k] / n;
    const theta = moment - (toDivisorN * pilot.data[k]) ** 2;
    // A difference that is all rounding would become a visible threshold under the square root.
    return theta > 1e-14 * moment ? Math.sqrt(rate * theta) : 0;
  });
}

function curveOf(
  train: Tile,
  test: Tile,
  lambdas: readonly number[],
  options: Rule & Choice,
  backend: Backend,
): number[] {
  const thresholding = thresholdingOf(options, train, scalesOf(train, options, backend));
  return thresholdCurve(thresholding, train.pilot, test.pilot, lambdas);
}

/** Cai and Liu search 0 to 4, and we carry on upward if 4 is best. */
const caiLiuGrid = (size?: number): Grid => ({
  ...descendingGrid(4, size),
  before: [64, 32, 24, 16, 12, 10, 8, 7, 6, 5, 4.5],
});

/** It ends where the fit is diagonal. */
const rateGrid = ({ n = 0, variables }: Omit<Moments, "pilot">, largestCorrelation: number, size?: number): Grid =>
  descendingGrid(largestCorrelation * Math.sqrt(n / Math.log(variables.length)), size);

function gridOf(problem: Moments, choice: Choice, size: number | undefined): Grid {
  if (formulaOf(problem, choice) === "cai-liu") return caiLiuGrid(size);
  const { pilot } = problem;
  const correlation = DenseMatrix.symmetric(
    pilot.rows,
    (i, j) => pilot.get(i, j) / Math.sqrt(pilot.get(i, i) * pilot.get(j, j)),
  );
  return rateGrid(problem, largestOffDiagonal(correlation), size);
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
      curveOf(
        wholeTile(train),
        wholeTile(test),
        candidates.map(({ lambda }) => lambda),
        options,
        backend,
      ),
  },
  solve(problem, options, { backend, warmStart }) {
    const tile = wholeTile(problem);
    const scales = (warmStart as DenseMatrix | undefined) ?? scalesOf(tile, options, backend);
    return {
      matrix: applyThresholding(thresholdingOf(options, tile, scales), problem.pilot, options.lambda),
      resolved: { formula: formulaOf(problem, options) },
      warmStart: scales,
    };
  },
  tiled: {
    solve: async (problem, options) => ({
      matrix: await problem.mapTiles(options),
      resolved: { formula: formulaOf(problem, options) },
    }),
    entries: (tile, options, backend) =>
      applyThresholding(thresholdingOf(options, tile, scalesOf(tile, options, backend)), tile.pilot, options.lambda),
    tuning: {
      grid: async (problem, options, size) =>
        formulaOf(problem, options) === "cai-liu"
          ? caiLiuGrid(size)
          : rateGrid(problem, await problem.largestOffDiagonal("correlation"), size),
      frobeniusCurve: curveOf,
    },
  },
});

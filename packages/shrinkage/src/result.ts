// An estimate in the storage of its problem, with warnings of the two ways in which a valid one can be of no use.
import { type DenseMatrix, LowRankMatrix, listNames, type SolveContext } from "@covarium/core";
import type { Problem } from "./problem.js";

export type Estimated = DenseMatrix | LowRankMatrix;

export type Stored<Kind extends Problem> = Kind extends { readonly pilot: unknown }
  ? { matrix: DenseMatrix }
  : { lowRank: LowRankMatrix };

/** A variance that grows by more than this was swamped by those of other variables. */
const SWAMPED = 10;

function isDiagonal(a: Estimated): boolean {
  if (a instanceof LowRankMatrix) {
    const { offsets, indices } = a.residual;
    return (
      a.weights.every((weight) => weight === 0) && indices.every((j, k) => offsets[j] === k && offsets[j + 1] === k + 1)
    );
  }
  const { rows: p, data } = a;
  for (let i = 0; i < p; i++) for (let j = i + 1; j < p; j++) if (data[i * p + j] !== 0) return false;
  return true;
}

function warnOfOvershrinking(matrix: Estimated, problem: Problem, { warn }: SolveContext): void {
  // Fewer rows than variables cannot be uncorrelated.
  if (isDiagonal(matrix) && !("pilot" in problem && isDiagonal(problem.pilot))) {
    warn(
      "correlation-erased",
      "Shrinkage erased every correlation, so the estimate is diagonal. Unless an option forced that, the correlations cannot be told from noise: look for outliers, or add rows.",
    );
  }
  const [before, after] = ["pilot" in problem ? problem.pilot.diag() : problem.variances, matrix.diag()];
  const swamped = problem.variables.filter((_, j) => after[j] > SWAMPED * before[j]);
  if (swamped.length > 0) {
    warn(
      "unequal-scales",
      `Shrinkage multiplied the variance of ${listNames(swamped)} by more than ${SWAMPED}, since other variables are on a far larger scale. \`standardize: true\` avoids that.`,
    );
  }
}

export function resultOf<Kind extends Problem>(matrix: Estimated, problem: Kind, context: SolveContext): Stored<Kind> {
  warnOfOvershrinking(matrix, problem, context);
  return (matrix instanceof LowRankMatrix ? { lowRank: matrix } : { matrix }) as Stored<Kind>;
}

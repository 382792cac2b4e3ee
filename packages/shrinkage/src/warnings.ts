// The two ways in which shrinkage can give a valid matrix that is of no use.
import { type DenseMatrix, listNames, type Moments, type SolveContext } from "@covarium/core";

/** A variance that grows by more than this was swamped by those of other variables. */
const SWAMPED = 10;

function isDiagonal({ rows: p, data }: DenseMatrix): boolean {
  for (let i = 0; i < p; i++) for (let j = i + 1; j < p; j++) if (data[i * p + j] !== 0) return false;
  return true;
}

export function warnOfOvershrinking(matrix: DenseMatrix, { pilot, variables }: Moments, { warn }: SolveContext): void {
  if (isDiagonal(matrix) && !isDiagonal(pilot)) {
    warn(
      "correlation-erased",
      "Shrinkage erased every correlation, so the estimate is diagonal. Unless an option forced that, the correlations cannot be told from noise: look for outliers, or add rows.",
    );
  }
  const swamped = variables.filter((_, j) => matrix.get(j, j) > SWAMPED * pilot.get(j, j));
  if (swamped.length > 0) {
    warn(
      "unequal-scales",
      `Shrinkage multiplied the variance of ${listNames(swamped)} by more than ${SWAMPED}, since other variables are on a far larger scale. \`standardize: true\` avoids that.`,
    );
  }
}

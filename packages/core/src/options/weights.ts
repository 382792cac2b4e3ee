import { listNames, UsageError } from "../errors.js";
import type { MatrixLike } from "../input/kinds.js";
import { readSymmetric } from "../input/symmetric.js";
import type { DenseMatrix } from "../matrix/dense.js";
import { matrixOption } from "./schemas.js";

export const penaltyWeights = matrixOption
  .optional()
  .describe("A symmetric matrix that multiplies lambda entry by entry; its diagonal is ignored");

/** Checks the `weights` option against the variables. */
export function readWeights(given: MatrixLike | undefined, variables: readonly string[]): DenseMatrix | undefined {
  if (!given) return undefined;
  const { matrix } = readSymmetric(given, variables, "matrix of `weights`");
  matrix.forEachNonzero((weight, i, j) => {
    if (weight > 0 || i === j) return;
    const problem = `\`weights\` holds ${weight} for the pair ${listNames([variables[i], variables[j]])}.`;
    throw new UsageError("bad-option", problem, "A weight must be zero or more.");
  });
  return matrix;
}

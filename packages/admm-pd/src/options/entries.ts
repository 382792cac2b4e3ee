// Options that pin entries or their signs.
import { DenseMatrix, listNames, type MatrixLike, matrixOption, readSymmetric, UsageError } from "@covarium/core";

export const fixedEntries = matrixOption
  .optional()
  .describe("A symmetric matrix of known correlations, with a missing value wherever the entry is free");

export const entrySigns = matrixOption
  .optional()
  .describe("A symmetric matrix of 1 for an entry that must not be negative, -1 for not positive, and 0 for free");

function refuse(option: string, value: number, pair: readonly string[], cure: string): never {
  const place =
    pair[0] === pair[1] ? `on the diagonal, for ${listNames([pair[0]])}` : `for the pair ${listNames(pair)}`;
  throw new UsageError("bad-option", `\`${option}\` holds ${value} ${place}.`, cure, { variables: pair });
}

export function readFixed(
  given: MatrixLike | undefined,
  variables: readonly string[],
  diagonal: readonly number[],
): DenseMatrix | undefined {
  if (!given) return undefined;
  const { matrix } = readSymmetric(given, variables, "matrix of `fixed` entries", { partial: true });
  for (const [i, value] of matrix.diag().entries()) {
    if (Math.abs(value - diagonal[i]) > 1e-12 * diagonal[i])
      refuse("fixed", value, [variables[i], variables[i]], `That entry is always ${diagonal[i]}, so leave it missing.`);
  }
  return matrix;
}

/** Without the option, no entry may be negative. */
export function readSigns(given: MatrixLike | undefined, variables: readonly string[]): DenseMatrix {
  if (!given) return DenseMatrix.symmetric(variables.length, () => 1);
  const { matrix } = readSymmetric(given, variables, "matrix of `signs`");
  matrix.forEachNonzero((value, i, j) => {
    if (value === 1 || (value === -1 && i !== j)) return;
    refuse("signs", value, [variables[i], variables[j]], i === j ? "A variance is positive." : "A sign is 1, -1 or 0.");
  });
  return matrix;
}

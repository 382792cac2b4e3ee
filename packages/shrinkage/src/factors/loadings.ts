import { type Dense, DenseMatrix } from "@covarium/core";

/** Factors on the working scale, one a row, as a p x factors table in the data's units. */
export function loadingsOf({ rows, columns: p, data }: Dense, scale: Float64Array | undefined): DenseMatrix {
  const loadings = new DenseMatrix(p, rows);
  for (let k = 0; k < rows; k++) for (let j = 0; j < p; j++) loadings.set(j, k, data[k * p + j] * (scale?.[j] ?? 1));
  return loadings;
}

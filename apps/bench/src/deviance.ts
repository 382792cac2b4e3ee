import type { DenseMatrix, Estimate } from "@covarium/core";
import { dot, shifted, transposed } from "@covarium/core/internal";

/** (log det Σ + xᵀΣ⁻¹x)/p, in the mean over the rows, with x measured from the estimate's mean. Lower is better. */
export function heldOutDeviance({ operator, location }: Estimate<unknown>, rows: DenseMatrix): number {
  const columns = transposed(shifted(rows, location as Float64Array));
  return (operator.logDet() + dot(operator.solve(columns).data, columns.data) / rows.rows) / rows.columns;
}

import type { Dense } from "./backend.js";
import { orderOf } from "./shape.js";

/** log det(UᵀU), which stays finite where the determinant itself overflows. */
export function logDeterminant(factor: Dense): number {
  const n = orderOf(factor);
  let sum = 0;
  for (let i = 0; i < n; i++) sum += Math.log(factor.data[i * n + i]);
  return 2 * sum;
}

import type { Dense } from "./backend.js";
import { checkInnerSizes, orderOf } from "./shape.js";

/** log det(UᵀU), which stays finite where the determinant itself overflows. */
export function logDeterminant(factor: Dense): number {
  const n = orderOf(factor);
  let sum = 0;
  for (let i = 0; i < n; i++) sum += Math.log(factor.data[i * n + i]);
  return 2 * sum;
}

/**
 * The factor of UᵀU + weight·xxᵀ in O(n²), or undefined if a negative weight leaves no positive definite matrix.
 * The vector is rotated against the new row, not the old: the order that keeps a downdate stable
 * (Bojanczyk, Brent, Van Dooren and de Hoog 1987).
 */
export function choleskyUpdate(factor: Dense, x: ArrayLike<number>, weight = 1): Dense | undefined {
  const n = orderOf(factor);
  checkInnerSizes(n, x.length);
  const sign = Math.sign(weight);
  const rest = Float64Array.from(x, (value) => value * Math.sqrt(Math.abs(weight)));
  const data = factor.data.slice();
  for (let i = 0; i < n; i++) {
    const old = data[i * n + i];
    const pivot = sign < 0 ? Math.sqrt((old - rest[i]) * (old + rest[i])) : Math.hypot(old, rest[i]);
    if (!(pivot > 0)) return undefined;
    const c = old / pivot;
    const s = rest[i] / pivot;
    data[i * n + i] = pivot;
    for (let j = i + 1; j < n; j++) {
      const before = data[i * n + j];
      const after = c * before + sign * s * rest[j];
      data[i * n + j] = after;
      rest[j] = sign < 0 ? (rest[j] - s * after) / c : c * rest[j] - s * before;
    }
  }
  return { rows: n, columns: n, data };
}

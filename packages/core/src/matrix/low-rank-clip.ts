// Raising the eigenvalues of factors and a residual to a floor.
import type { Backend } from "@covarium/linalg";
import { DenseMatrix } from "./dense.js";
import { LowRankMatrix } from "./low-rank.js";
import { product, scaleRows } from "./products.js";
import { countPairs } from "./symmetric.js";

/** Undefined unless the residual is a multiple of I. Only then do the factors span the eigenvectors that differ. */
export function clipInSpan(a: LowRankMatrix, floor: number, backend: Backend): LowRankMatrix | undefined {
  const own = a.residual.diag();
  if (countPairs(a.residual) > 0 || own.some((value) => Math.abs(value - own[0]) > 1e-12 * floor)) return undefined;
  const rest = Math.max(own[0], floor);
  const residual = new Float64Array(a.rows).fill(rest);
  if (a.weights.length === 0) return new LowRankMatrix(a.factors, residual);
  // With FFᵀ = UᵀΛU, the rows of Q = Λ^(−1/2)·U·F are orthonormal, and FᵀWF is Qᵀ(Λ^½·U·W·Uᵀ·Λ^½)Q.
  const gram = backend.eigen(
    backend.gram(a.factors, { of: "rows" }),
    (value, _k, all) => value > 1e-13 * all[all.length - 1],
  );
  const [roots, u] = [gram.values.map(Math.sqrt), DenseMatrix.wrap(gram.vectors)];
  const inside = DenseMatrix.symmetric(
    roots.length,
    (i, j) =>
      roots[i] * roots[j] * a.weights.reduce((total, weight, k) => total + u.get(i, k) * weight * u.get(j, k), 0),
  );
  const { values, vectors } = backend.eigen(inside);
  const mixes = product(
    vectors,
    scaleRows(
      u,
      roots.map((root) => 1 / root),
    ),
    backend,
  );
  const weights = values.map((value) => Math.max(value + own[0], floor) - rest);
  return new LowRankMatrix(product(mixes, a.factors, backend), residual, weights);
}

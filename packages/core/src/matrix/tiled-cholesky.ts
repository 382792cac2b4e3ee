// A = LDLᵀ in square tiles, with D block diagonal. It holds half of the entries, once, and has no limit of order.
import { type Backend, type Dense, logDeterminant } from "@covarium/linalg";
import { requireBytes } from "../base/memory.js";
import { DenseMatrix } from "./dense.js";
import { range } from "./low-rank.js";
import { blockBy, forEachColumn, type InverseMap, type LinearMap } from "./maps.js";
import { product, subtract } from "./products.js";

const TILE = 384;

export function requireFactorBytes(memoryLimit: number, bytes: number, order: number): void {
  const subject = `The Cholesky factor of ${order.toLocaleString("en")} linked variables, for a determinant or the diagonal of an inverse,`;
  requireBytes(memoryLimit, bytes, subject, "Make the estimate sparser, or raise `memoryLimit`.");
}

/** Undefined unless the matrix is positive definite. */
export function tiledInverse(
  order: number,
  block: LinearMap["block"],
  backend: Backend,
  memoryLimit: number,
): InverseMap | undefined {
  requireFactorBytes(memoryLimit, 4 * order * (order + Math.min(order, TILE)), order);
  const all = range(order);
  const spans = range(Math.ceil(order / TILE)).map((k) => all.slice(k * TILE, (k + 1) * TILE));
  const count = spans.length;
  // Row k ends as the Cholesky factor of Dₖ, and then the tiles of Lᵀ.
  const tiles: Dense[][] = spans.map((down, i) => spans.slice(i).map((across) => block(down, across)));
  let logDet = 0;
  for (const [k, row] of tiles.entries()) {
    const factor = backend.cholesky(row[0]);
    if (!factor) return undefined;
    logDet += logDeterminant(factor);
    row[0] = factor;
    for (let j = count - 1; j > k; j--) {
      const solved = backend.choleskySolve(factor, row[j - k]);
      for (let i = k + 1; i <= j; i++) subtract(tiles[i][j - i], product(row[i - k], solved, backend, true));
      row[j - k] = solved;
    }
  }
  const times = ({ columns, data }: Dense): DenseMatrix => {
    const x = new DenseMatrix(order, columns, data.slice());
    const parts = spans.map(({ length: rows }, k) => ({
      rows,
      columns,
      data: x.data.subarray(k * TILE * columns, (k * TILE + rows) * columns),
    }));
    for (let k = 0; k < count; k++) {
      for (let j = k + 1; j < count; j++) subtract(parts[j], product(tiles[k][j - k], parts[k], backend, true));
      parts[k].data.set(backend.choleskySolve(tiles[k][0], parts[k]).data);
    }
    for (let k = count - 1; k >= 0; k--)
      for (let j = k + 1; j < count; j++) subtract(parts[k], product(tiles[k][j - k], parts[j], backend));
    return x;
  };
  return {
    logDet,
    times,
    block: blockBy(order, times),
    diagonal() {
      const diagonal = new Float64Array(order);
      forEachColumn(order, times, all, (j, entry) => {
        diagonal[j] = entry(j);
      });
      return diagonal;
    },
  };
}

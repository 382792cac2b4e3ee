// Sums over the second moments S of rows about zero, without S in memory. With gaps, Sᵢⱼ is from the rows that have both.
import type { Backend, Dense } from "@covarium/linalg";
import { dot, sum } from "@covarium/linalg/internal";
import { DenseMatrix, rowOf, selectBlock } from "../matrix/dense.js";
import { LowRankMatrix, range, squaredDistance } from "../matrix/low-rank.js";
import { bandsOf } from "./marginal.js";
import { weighRows } from "./pilots/sample.js";

export interface WeightedRows {
  /** A missing value is NaN. */
  readonly rows: DenseMatrix;
  readonly weights: Float64Array | undefined;
}

const TILE = 512;

/** The rows whose Gram matrix is S, unless they have gaps. */
function rootOf({ rows, weights }: WeightedRows): Dense | undefined {
  if (rows.data.includes(Number.NaN)) return undefined;
  const shares = weights ?? new Float64Array(rows.rows).fill(1);
  const total = sum(shares);
  return weighRows(
    new DenseMatrix(rows.rows, rows.columns, rows.data.slice()),
    shares.map((share) => share / total),
  );
}

/** The sum of `term` over the tiles of S. It must be the same for a tile and its transpose. This takes p² time. */
function sumOverTiles(
  { rows, weights }: WeightedRows,
  term: (tile: Float64Array, down: number[], across: number[]) => number,
  backend: Backend,
): number {
  const sides = bandsOf(range(rows.columns), TILE).map((members) => {
    const { data } = selectBlock(rows, range(rows.rows), members);
    const mapped = (map: (value: number) => number): Dense =>
      weighRows(new DenseMatrix(rows.rows, members.length, data.map(map)), weights);
    return { members, values: mapped((value) => value || 0), present: mapped((value) => Number(!Number.isNaN(value))) };
  });
  let total = 0;
  for (const [k, down] of sides.entries())
    for (const across of sides.slice(k)) {
      const counts = backend.multiply(down.present, across.present, { a: true }).data;
      const tile = backend.multiply(down.values, across.values, { a: true }).data;
      for (let e = 0; e < tile.length; e++) tile[e] = counts[e] > 0 ? tile[e] / counts[e] : 0;
      total += (down === across ? 1 : 2) * term(tile, down.members, across.members);
    }
  return total;
}

/** xᵀSx. */
export function scatterAlong(x: Float64Array, heldOut: WeightedRows, backend: Backend): number {
  const root = rootOf(heldOut);
  if (root) return sum(range(root.rows).map((i) => dot(rowOf(root, i), x) ** 2));
  const term = (tile: Float64Array, down: number[], across: number[]): number => {
    const [m, part] = [across.length, x.subarray(across[0], across[0] + across.length)];
    return sum(down.map((i, a) => x[i] * dot(tile.subarray(a * m, (a + 1) * m), part)));
  };
  return sumOverTiles(heldOut, term, backend);
}

/** ‖A − S‖². */
export function distanceToScatter(a: LowRankMatrix, heldOut: WeightedRows, backend: Backend): number {
  const root = rootOf(heldOut);
  if (!root) {
    const term = (tile: Float64Array, down: number[], across: number[]): number => {
      const { data } = a.block(down, across, backend);
      for (let k = 0; k < data.length; k++) data[k] -= tile[k];
      return dot(data, data);
    };
    return sumOverTiles(heldOut, term, backend);
  }
  return squaredDistance(a, new LowRankMatrix(root, new Float64Array(a.rows)), backend);
}

// The inverse of a large sparse matrix: sparse elimination, and then a dense factor of the core that is left.
import type { Backend, Dense } from "@covarium/linalg";
import { DenseMatrix, selectRows } from "./dense.js";
import { Elimination } from "./elimination.js";
import { iterativeInverse, QUICK_ORDER } from "./iterative-inverse.js";
import { range } from "./low-rank.js";
import { blockBy, forEachColumn, type InverseMap, type LinearMap } from "./maps.js";
import type { SparseMatrix } from "./sparse.js";
import { requireFactorBytes, tiledInverse } from "./tiled-cholesky.js";

/** Past this degree, or this much work for each entry of the matrix, a few iterative solves cost less than the factor. */
const QUICK_DEGREE = 300;

interface Core {
  readonly members: readonly number[];
  /** Each variable's place among them. */
  readonly place: Int32Array;
  readonly inverse: InverseMap;
}

function solve({ sequence, diagonal, lengths, indices, values }: Elimination, core: Core, b: Dense): DenseMatrix {
  const [m, x] = [b.columns, b.data.slice()];
  for (const v of sequence) {
    for (let c = 0; c < m; c++) x[v * m + c] /= diagonal[v];
    for (let k = 0, to = indices[v], column = values[v]; k < lengths[v]; k++)
      for (let c = 0; c < m; c++) x[to[k] * m + c] -= column[k] * x[v * m + c];
  }
  const { data } = core.inverse.times(selectRows({ rows: b.rows, columns: m, data: x }, core.members));
  for (const [k, v] of core.members.entries()) x.set(data.subarray(k * m, (k + 1) * m), v * m);
  for (const v of sequence.toReversed()) {
    for (let k = 0, from = indices[v], column = values[v]; k < lengths[v]; k++)
      for (let c = 0; c < m; c++) x[v * m + c] -= column[k] * x[from[k] * m + c];
    for (let c = 0; c < m; c++) x[v * m + c] /= diagonal[v];
  }
  return new DenseMatrix(b.rows, m, x);
}

/** The entries of the inverse where L has one depend only on each other, last first (Takahashi, Fagan and Chen 1973). */
function inverseDiagonal(factor: Elimination, { members, place, inverse }: Core): Float64Array {
  const { sequence, eliminated, diagonal: roots, lengths, indices, values } = factor;
  const [diagonal, within] = [new Float64Array(lengths.length), new Int32Array(lengths.length)];
  const z = Array.from(lengths, (length) => new Float64Array(length));
  forEachColumn(members.length, inverse.times, range(members.length), (k, entry) => {
    const v = members[k];
    diagonal[v] = entry(k);
    for (let e = 0; e < lengths[v]; e++) z[v][e] = entry(place[indices[v][e]]);
  });
  for (const v of sequence.toReversed()) {
    const [neighbours, own] = [indices[v].subarray(0, lengths[v]), z[v]];
    const slopes = values[v].subarray(0, lengths[v]).map((value) => value / roots[v]);
    for (const [k, u] of neighbours.entries()) within[u] = k + 1;
    for (const [k, u] of neighbours.entries()) {
      own[k] -= slopes[k] * diagonal[u];
      for (let e = 0; e < lengths[u]; e++) {
        const q = within[indices[u][e]] - 1;
        if (q < 0) continue;
        own[q] -= slopes[k] * z[u][e];
        // The core holds each of its pairs in both rows.
        if (eliminated[u]) own[k] -= slopes[q] * z[u][e];
      }
    }
    for (const u of neighbours) within[u] = 0;
    diagonal[v] = slopes.reduce((total, slope, k) => total - slope * own[k], 1 / roots[v] ** 2);
  }
  return diagonal;
}

/** Undefined unless the matrix is positive definite. If it is to be `quick`, it may give up. */
function factorize(
  a: SparseMatrix,
  backend: Backend,
  memoryLimit: number,
  quick: boolean,
): InverseMap | "costly" | undefined {
  const factor = new Elimination(a);
  const { lengths, indices, values, diagonal, eliminated, sequence } = factor;
  for (let v = factor.next(); v !== undefined; v = factor.next()) {
    const slow = lengths[v] > QUICK_DEGREE || factor.work > QUICK_DEGREE * a.data.length;
    if (quick && ((slow && factor.left > QUICK_ORDER) || 12 * factor.room > memoryLimit)) return "costly";
    requireFactorBytes(memoryLimit, 12 * factor.room, a.rows);
    if (!factor.eliminate(v)) return undefined;
  }
  if (quick && (factor.left > QUICK_ORDER || 8 * factor.left ** 2 > memoryLimit)) return "costly";
  const [members, place] = [range(a.rows).filter((v) => !eliminated[v]), new Int32Array(a.rows)];
  for (const [k, v] of members.entries()) place[v] = k;
  const tile = (rows: readonly number[], { 0: first, length }: readonly number[]): DenseMatrix => {
    const entries = new DenseMatrix(rows.length, length);
    for (const [r, k] of rows.entries()) {
      const v = members[k];
      if (rows[0] === first) entries.set(r, r, diagonal[v]);
      for (let e = 0; e < lengths[v]; e++) {
        const c = place[indices[v][e]] - first;
        if (c >= 0 && c < length) entries.data[r * length + c] = values[v][e];
      }
    }
    return entries;
  };
  const inverse = tiledInverse(members.length, tile, backend, memoryLimit);
  if (!inverse) return undefined;
  const core = { members, place, inverse };
  const times = (b: Dense): DenseMatrix => solve(factor, core, b);
  return {
    logDet: sequence.reduce((total, v) => total + 2 * Math.log(diagonal[v]), inverse.logDet),
    times,
    block: blockBy(a.rows, times),
    diagonal: () => inverseDiagonal(factor, core),
  };
}

/** Undefined unless the matrix is positive definite. A factor that would fill in much is put off until it is needed. */
export function sparseInverse(
  a: SparseMatrix,
  map: LinearMap,
  backend: Backend,
  memoryLimit: number,
): InverseMap | undefined {
  const quick = factorize(a, backend, memoryLimit, true);
  if (quick !== "costly") return quick;
  return iterativeInverse(map, () => factorize(a, backend, memoryLimit, false) as InverseMap | undefined);
}

// A symmetric matrix in any storage, or its inverse, by what it does. Neither is formed in other storage than it has.
import { type Backend, type Dense, logDeterminant } from "@covarium/linalg";
import { connectedComponents, denseBlock } from "./components.js";
import { DenseMatrix, selectBlock, selectRows } from "./dense.js";
import { LowRankMatrix, range } from "./low-rank.js";
import type { SparseMatrix } from "./sparse.js";
import { countPairs, mapEntries, type SymmetricMatrix } from "./symmetric.js";

export type StoredMatrix = SymmetricMatrix | LowRankMatrix;

export interface LinearMap {
  /** The matrix times B, which has a row for each variable. The result is new storage. */
  times(b: Dense): DenseMatrix;
  diagonal(): Float64Array;
  block(rows: readonly number[], columns: readonly number[]): DenseMatrix;
}

export interface InverseMap extends LinearMap {
  /** Of the matrix that was inverted. */
  readonly logDet: number;
}

/** The pairs of variables with a nonzero entry. Factors are taken to link every pair. */
export function pairsOf(a: StoredMatrix): number {
  if (!(a instanceof LowRankMatrix)) return countPairs(a);
  return a.weights.some((weight) => weight !== 0) ? (a.rows * (a.rows - 1)) / 2 : countPairs(a.residual);
}

export function transposed({ rows, columns, data }: Dense): DenseMatrix {
  const result = new Float64Array(data.length);
  for (let first = 0; first < columns; first += 32)
    for (let i = 0; i < rows; i++)
      for (let j = first; j < Math.min(first + 32, columns); j++) result[j * rows + i] = data[i * columns + j];
  return new DenseMatrix(columns, rows, result);
}

/** Multiplies row i by `factors[i]`, in place. */
export function scaleRows<Kind extends Dense>(b: Kind, factors: ArrayLike<number>): Kind {
  const { rows, columns, data } = b;
  for (let i = 0; i < rows; i++) for (let k = i * columns; k < (i + 1) * columns; k++) data[k] *= factors[i];
  return b;
}

/** A·B or AᵀB. For one column the backend would spend longer on copying A than on the product. */
function product(a: Dense, b: Dense, backend: Backend, transpose = false): Dense {
  if (b.columns > 1 && a.data.length > 0) return backend.multiply(a, b, { a: transpose });
  const { rows, columns, data } = a;
  const result = new DenseMatrix(transpose ? columns : rows, b.columns);
  const [x, y] = [b.data, result.data];
  for (let i = 0; i < rows && b.columns === 1; i++) {
    const first = i * columns;
    let total = 0;
    if (transpose) for (let j = 0; j < columns; j++) y[j] += x[i] * data[first + j];
    else for (let j = 0; j < columns; j++) total += data[first + j] * x[j];
    if (!transpose) y[i] = total;
  }
  return result;
}

function addSparseProduct({ rows, offsets, indices, data }: SparseMatrix, b: Dense, to: Dense): DenseMatrix {
  const m = b.columns;
  for (let i = 0; i < rows; i++)
    for (let k = offsets[i]; k < offsets[i + 1]; k++)
      for (let c = 0; c < m; c++) to.data[i * m + c] += data[k] * b.data[indices[k] * m + c];
  return DenseMatrix.wrap(to);
}

function entriesAt(
  rows: readonly number[],
  columns: readonly number[],
  entry: (i: number, j: number) => number,
): DenseMatrix {
  const block = new DenseMatrix(rows.length, columns.length);
  for (const [a, i] of rows.entries())
    for (let b = 0; b < columns.length; b++) block.data[a * columns.length + b] = entry(i, columns[b]);
  return block;
}

export function mapOf(a: StoredMatrix, backend: Backend): LinearMap {
  const diagonal = (): Float64Array => Float64Array.from(a.diag());
  if (a instanceof LowRankMatrix) {
    const times = (b: Dense): DenseMatrix => {
      const scores = scaleRows(product(a.factors, b, backend), a.weights);
      return addSparseProduct(a.residual, b, product(a.factors, scores, backend, true));
    };
    return { diagonal, times, block: (rows, columns) => a.block(rows, columns, backend) };
  }
  return {
    diagonal,
    times: (b) =>
      a instanceof DenseMatrix
        ? DenseMatrix.wrap(product(a, b, backend))
        : addSparseProduct(a, b, new DenseMatrix(b.rows, b.columns)),
    block: (rows, columns) => entriesAt(rows, columns, (i, j) => a.get(i, j)),
  };
}

/** By the Cholesky factor of each connected component. A component is inverted only if its entries are asked for. */
function componentInverse(a: SymmetricMatrix, backend: Backend): InverseMap | undefined {
  const p = a.rows;
  const [alone, owner, place] = [new Float64Array(p), new Int32Array(p).fill(-1), new Int32Array(p)];
  const parts: { members: number[]; factor: Dense; inverse?: Dense }[] = [];
  let logDet = 0;
  for (const members of connectedComponents(a)) {
    if (members.length === 1) {
      const value = a.get(members[0], members[0]);
      if (!(value > 0)) return undefined;
      alone[members[0]] = 1 / value;
      logDet += Math.log(value);
      continue;
    }
    const factor = backend.cholesky(denseBlock(a, members));
    if (!factor) return undefined;
    logDet += logDeterminant(factor);
    for (const [k, j] of members.entries()) [owner[j], place[j]] = [parts.length, k];
    parts.push({ members, factor });
  }
  const entry = (i: number, j: number): number => {
    if (owner[i] < 0 || owner[i] !== owner[j]) return i === j ? alone[i] : 0;
    const part = parts[owner[i]];
    part.inverse ??= backend.choleskyInverse(part.factor);
    return part.inverse.data[place[i] * part.members.length + place[j]];
  };
  return {
    logDet,
    times(b) {
      const m = b.columns;
      const x = scaleRows(new DenseMatrix(p, m, b.data.slice()), alone);
      for (const { members, factor } of m > 0 ? parts : []) {
        const { data } = backend.choleskySolve(factor, selectRows(b, members));
        for (const [k, j] of members.entries()) x.data.set(data.subarray(k * m, (k + 1) * m), j * m);
      }
      return x;
    },
    diagonal: () => alone.map((_, j) => entry(j, j)),
    block: (rows, columns) => entriesAt(rows, columns, entry),
  };
}

/** The rows of G that one step of `diagonal` takes. */
const CHUNK = 4096;

/**
 * The inverse of A + FᵀWF from that of A, for weights of one sign (Woodbury): with G = A⁻¹Fᵀ and M = |W|⁻¹ ± FG it is
 * A⁻¹ ∓ GM⁻¹Gᵀ. The sum is positive definite exactly when M is.
 */
function updated(base: InverseMap, f: Dense, weights: readonly number[], backend: Backend): InverseMap | undefined {
  const [r, sign] = [weights.length, Math.sign(weights[0])];
  if (r === 0) return base;
  const g = base.times(transposed(f));
  const { data } = product(f, g, backend);
  const roots = weights.map((weight) => Math.sqrt(Math.abs(weight)));
  const inner = DenseMatrix.symmetric(r, (a, b) => Number(a === b) + sign * roots[a] * roots[b] * data[a * r + b]);
  const factor = backend.cholesky(inner);
  if (!factor) return undefined;
  const solved = (scores: Dense): Dense => scaleRows(backend.choleskySolve(factor, scaleRows(scores, roots)), roots);
  const less = (from: DenseMatrix, correction: Dense): DenseMatrix => {
    for (let k = 0; k < from.data.length; k++) from.data[k] -= sign * correction.data[k];
    return from;
  };
  return {
    logDet: base.logDet + logDeterminant(factor),
    times: (b) => less(base.times(b), product(g, solved(product(g, b, backend, true)), backend)),
    diagonal() {
      const diagonal = base.diagonal();
      for (let first = 0; first < g.rows; first += CHUNK) {
        const m = Math.min(CHUNK, g.rows - first);
        const part = { rows: m, columns: r, data: g.data.subarray(first * r, (first + m) * r) };
        const pulls = solved(transposed(part)).data;
        for (let j = 0; j < m; j++)
          for (let k = 0; k < r; k++) diagonal[first + j] -= sign * part.data[j * r + k] * pulls[k * m + j];
      }
      return diagonal;
    },
    block(rows, columns) {
      const pulls = solved(transposed(selectRows(g, columns)));
      const block = less(base.block(rows, columns), product(selectRows(g, rows), pulls, backend));
      return rows === columns ? DenseMatrix.symmetric(rows.length, (a, b) => block.get(a, b)) : block;
    },
  };
}

/** A residual variance under this share of the whole would cost Woodbury's formula most of its digits. */
const EXPLAINED = 1e-10;

/** A variable that the factors explain lends the residual its variance, and a factor of its own takes that back. */
function lowRankInverse(a: LowRankMatrix, backend: Backend): InverseMap | undefined {
  const [p, variances, own, all] = [a.rows, a.diag(), a.residual.diag(), range(a.weights.length)];
  const [raising, lowering] = [1, -1].map((sign) => all.filter((k) => sign * a.weights[k] > 0));
  const explained = range(p).filter((j) => !(own[j] > EXPLAINED * variances[j]));
  const lent = new Set(explained.length <= raising.length ? explained : []);
  const residual =
    lent.size > 0
      ? mapEntries(a.residual, (value, i, j) => (i === j && lent.has(i) ? variances[i] : value))
      : a.residual;
  const deficits = new DenseMatrix(lowering.length + lent.size, p);
  deficits.data.set(selectBlock(a.factors, lowering, range(p)).data);
  for (const [k, j] of [...lent].entries()) deficits.set(lowering.length + k, j, 1);
  const base = variances.every((variance) => variance > 0) ? componentInverse(residual, backend) : undefined;
  const weightsOf = (members: number[]): number[] => members.map((k) => a.weights[k]);
  const gains = raising.length === all.length ? a.factors : selectRows(a.factors, raising);
  const raised = base && updated(base, gains, weightsOf(raising), backend);
  const losses = [...weightsOf(lowering), ...Array.from(lent, (j) => own[j] - variances[j])];
  return raised && updated(raised, deficits, losses, backend);
}

const inverses = new WeakMap<LowRankMatrix, InverseMap | undefined>();

/** Undefined unless the matrix is positive definite. That of a low-rank one is kept, so the matrix must not change. */
export function inverseMapOf(a: StoredMatrix, backend: Backend): InverseMap | undefined {
  if (!(a instanceof LowRankMatrix)) return componentInverse(a, backend);
  if (!inverses.has(a)) inverses.set(a, lowRankInverse(a, backend));
  return inverses.get(a);
}

/** The map of U·A·U, for the diagonal U of `units`. */
export function scaledMap(map: LinearMap, units: Float64Array): LinearMap {
  return {
    times: ({ rows, columns, data }) =>
      scaleRows(map.times(scaleRows({ rows, columns, data: data.slice() }, units)), units),
    diagonal: () => map.diagonal().map((value, j) => value * (units[j] * units[j])),
    block(rows, columns) {
      const block = map.block(rows, columns);
      for (const [a, i] of rows.entries())
        for (const [b, j] of columns.entries()) block.data[a * columns.length + b] *= units[i] * units[j];
      return block;
    },
  };
}

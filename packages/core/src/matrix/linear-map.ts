// A symmetric matrix in any storage, or its inverse, by what it does. Neither is formed in other storage than it has.
import { type Backend, type Dense, logDeterminant } from "@covarium/linalg";
import { DEFAULT_MEMORY_LIMIT } from "../base/memory.js";
import { connectedComponents, denseBlock, sparseBlock } from "./components.js";
import { DenseMatrix, selectRows } from "./dense.js";
import { iterativeInverse, QUICK_ORDER } from "./iterative-inverse.js";
import { LowRankMatrix, range, stacked } from "./low-rank.js";
import type { InverseMap, LinearMap } from "./maps.js";
import { addSparseProduct, product, scaleRows, subtract, transposed } from "./products.js";
import { SparseMatrix } from "./sparse.js";
import { sparseInverse } from "./sparse-inverse.js";
import { countPairs, mapEntries, type SymmetricMatrix } from "./symmetric.js";
import { tiledInverse } from "./tiled-cholesky.js";

export { type InverseMap, type LinearMap, scaleRows, transposed };

export type StoredMatrix = SymmetricMatrix | LowRankMatrix;

/** The pairs of variables with a nonzero entry. Factors are taken to link every pair. */
export function pairsOf(a: StoredMatrix): number {
  if (!(a instanceof LowRankMatrix)) return countPairs(a);
  return a.weights.some((weight) => weight !== 0) ? (a.rows * (a.rows - 1)) / 2 : countPairs(a.residual);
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
      a instanceof DenseMatrix ? product(a, b, backend) : addSparseProduct(a, b, new DenseMatrix(b.rows, b.columns)),
    block: (rows, columns) => entriesAt(rows, columns, (i, j) => a.get(i, j)),
  };
}

/** It is inverted only if its entries are asked for. */
function denseInverse(a: DenseMatrix, backend: Backend): InverseMap | undefined {
  const factor = backend.cholesky(a);
  if (!factor) return undefined;
  let inverse: DenseMatrix | undefined;
  const whole = (): LinearMap => {
    inverse ??= DenseMatrix.wrap(backend.choleskyInverse(factor));
    return mapOf(inverse, backend);
  };
  return {
    logDet: logDeterminant(factor),
    times: (b) => DenseMatrix.wrap(backend.choleskySolve(factor, b)),
    diagonal: () => whole().diagonal(),
    block: (rows, columns) => whole().block(rows, columns),
  };
}

/** A sparse component with more variables than this keeps its zeros while it is factorised. */
const SPARSE_ABOVE = 200;

/** One connected component at a time. */
function componentInverse(a: SymmetricMatrix, backend: Backend, memoryLimit: number): InverseMap | undefined {
  const p = a.rows;
  const [alone, owner, place] = [new Float64Array(p), new Int32Array(p).fill(-1), new Int32Array(p)];
  const parts: { members: number[]; inverse: InverseMap }[] = [];
  let logAlone = 0;
  for (const members of connectedComponents(a)) {
    if (members.length === 1) {
      const value = a.get(members[0], members[0]);
      if (!(value > 0)) return undefined;
      alone[members[0]] = 1 / value;
      logAlone += Math.log(value);
      continue;
    }
    const sparse = a instanceof SparseMatrix && members.length > SPARSE_ABOVE && sparseBlock(a, members);
    const inverse = sparse
      ? sparseInverse(sparse, mapOf(sparse, backend), backend, memoryLimit)
      : denseInverse(denseBlock(a, members), backend);
    if (!inverse) return undefined;
    for (const [k, j] of members.entries()) [owner[j], place[j]] = [parts.length, k];
    parts.push({ members, inverse });
  }
  /** The places in a list of variables, by their part. */
  const byPart = (variables: readonly number[]): Map<number, number[]> => {
    const found = new Map<number, number[]>();
    for (const [k, j] of variables.entries())
      if (owner[j] >= 0 && !found.get(owner[j])?.push(k)) found.set(owner[j], [k]);
    return found;
  };
  return {
    get logDet() {
      return parts.reduce((total, { inverse }) => total + inverse.logDet, logAlone);
    },
    times(b) {
      const m = b.columns;
      const x = scaleRows(new DenseMatrix(p, m, b.data.slice()), alone);
      for (const { members, inverse } of m > 0 ? parts : []) {
        const { data } = inverse.times(selectRows(b, members));
        for (const [k, j] of members.entries()) x.data.set(data.subarray(k * m, (k + 1) * m), j * m);
      }
      return x;
    },
    diagonal() {
      const diagonal = alone.slice();
      for (const { members, inverse } of parts)
        for (const [k, value] of inverse.diagonal().entries()) diagonal[members[k]] = value;
      return diagonal;
    },
    block(rows, columns) {
      const [block, across] = [entriesAt(rows, columns, (i, j) => (i === j ? alone[i] : 0)), byPart(columns)];
      for (const [part, down] of byPart(rows)) {
        const along = across.get(part);
        if (!along) continue;
        const own = parts[part].inverse.block(
          down.map((k) => place[rows[k]]),
          along.map((k) => place[columns[k]]),
        );
        for (const [r, i] of down.entries())
          for (let c = 0; c < along.length; c++) block.set(i, along[c], own.get(r, c));
      }
      return rows === columns ? DenseMatrix.symmetric(rows.length, (i, j) => block.get(i, j)) : block;
    },
  };
}

/** The rows of G that one step of `diagonal` takes. */
const CHUNK = 4096;
/** The columns of G that are solved for at a time, so that it is the only table of its size. */
const BATCH = 16;

/** The rows at increasing places. A run of them is not copied. */
function rowsAt(a: Dense, places: readonly number[]): Dense {
  const [first = 0, rows, { columns, data }] = [places[0], places.length, a];
  if (places.at(-1) !== first + rows - 1) return selectRows(a, places);
  return { rows, columns, data: data.subarray(first * columns, (first + rows) * columns) };
}

/**
 * The inverse of A + FᵀWF from that of A, for weights of one sign (Woodbury): with G = A⁻¹Fᵀ and M = |W|⁻¹ ± FG it is
 * A⁻¹ ∓ GM⁻¹Gᵀ. The sum is positive definite exactly when M is.
 */
function updated(base: InverseMap, f: Dense, weights: readonly number[], backend: Backend): InverseMap | undefined {
  const [r, sign] = [weights.length, Math.sign(weights[0])];
  if (r === 0) return base;
  const g = new DenseMatrix(f.columns, r);
  for (let first = 0; first < r; first += BATCH) {
    const { rows: p, columns: m, data } = base.times(transposed(rowsAt(f, range(r).slice(first, first + BATCH))));
    for (let j = 0; j < p; j++) for (let k = 0; k < m; k++) g.data[j * r + first + k] = data[j * m + k];
  }
  const { data } = product(f, g, backend);
  const roots = weights.map((weight) => Math.sqrt(Math.abs(weight)));
  const inner = DenseMatrix.symmetric(r, (a, b) => Number(a === b) + sign * roots[a] * roots[b] * data[a * r + b]);
  const factor = backend.cholesky(inner);
  if (!factor) return undefined;
  const solved = (scores: Dense): Dense => scaleRows(backend.choleskySolve(factor, scaleRows(scores, roots)), roots);
  const less = (from: DenseMatrix, correction: Dense): DenseMatrix => subtract(from, correction, sign);
  return {
    get logDet() {
      return base.logDet + logDeterminant(factor);
    },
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
function lowRankInverse(a: LowRankMatrix, backend: Backend, memoryLimit: number): InverseMap | undefined {
  const [p, variances, own, all] = [a.rows, a.diag(), a.residual.diag(), range(a.weights.length)];
  if (!variances.every((variance) => variance > 0)) return undefined;
  const [raising, lowering] = [1, -1].map((sign) => all.filter((k) => sign * a.weights[k] > 0));
  const explained = range(p).filter((j) => !(own[j] > EXPLAINED * variances[j]));
  const lent = new Set(explained.length <= raising.length ? explained : []);
  const residual =
    lent.size > 0
      ? mapEntries(a.residual, (value, i, j) => (i === j && lent.has(i) ? variances[i] : value))
      : a.residual;
  const debts = new DenseMatrix(lent.size, p);
  for (const [k, j] of [...lent].entries()) debts.set(k, j, 1);
  const deficits = lent.size > 0 ? stacked(selectRows(a.factors, lowering), debts) : rowsAt(a.factors, lowering);
  const base = componentInverse(residual, backend, memoryLimit);
  if (!base) {
    // Each factor can make up for one direction that the residual lacks. Woodbury's formula is then of no use.
    if (raising.length === 0 || own.filter((variance) => variance <= 0).length > raising.length) return undefined;
    const map = mapOf(a, backend);
    const factorize = (): InverseMap | undefined => tiledInverse(p, map.block, backend, memoryLimit);
    return p <= QUICK_ORDER && 8 * p * p <= memoryLimit ? factorize() : iterativeInverse(map, factorize);
  }
  const weightsOf = (members: number[]): number[] => members.map((k) => a.weights[k]);
  const raised = updated(base, rowsAt(a.factors, raising), weightsOf(raising), backend);
  const losses = [...weightsOf(lowering), ...Array.from(lent, (j) => own[j] - variances[j])];
  return raised && updated(raised, deficits, losses, backend);
}

const inverses = new WeakMap<LowRankMatrix, InverseMap | undefined>();

/** Undefined unless the matrix is positive definite. That of a low-rank one is kept, so the matrix must not change. */
export function inverseMapOf(
  a: StoredMatrix,
  backend: Backend,
  memoryLimit = DEFAULT_MEMORY_LIMIT,
): InverseMap | undefined {
  if (!(a instanceof LowRankMatrix)) return componentInverse(a, backend, memoryLimit);
  if (!inverses.has(a)) inverses.set(a, lowRankInverse(a, backend, memoryLimit));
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

// One split of the rows: eigenvectors from the first part, and the variances along them from the second.

import { type Backend, createRandom, type Dense, type DenseMatrix, type Observations } from "@covarium/core";
import { combine, countGroups, plainDense, shuffleGroups } from "@covarium/solvers/internal";
import { type Eigenbasis, type Spectral, takeRows, variancesAlong, weightedGram, wideEigenbasis } from "../spectral.js";

export type Rows = Pick<Observations, "variables" | "groups" | "n" | "observations">;

/** What every split of a table needs. */
export interface Splittable {
  readonly rows: Dense;
  /** XᵀX. */
  readonly scatter: Dense;
  /** The number of variables. It exceeds the columns of `rows` when those are coordinates in the span of the rows. */
  readonly dimension: number;
  readonly seed: number;
  /** The rows of a group fall on one side of every split. */
  readonly groups: Int32Array | undefined;
}

/** The permutations `first` to `first + count − 1`, each cut after `size` rows. */
export interface Batch {
  readonly size: number;
  readonly first: number;
  readonly count: number;
}

export interface Split {
  readonly train: Dense;
  /** The indices of the other rows. */
  readonly heldOut: Int32Array;
  /** The sums of squares and products of `train`, formed on first use. */
  trainScatter(): Dense;
  /** Their eigenpairs, ascending. With fewer rows than columns, only the nonzero ones. */
  readonly basis: Eigenbasis;
  /** P·diag(PᵀS₂P)·Pᵀ. The null vectors of the first part are arbitrary, so they share one mean variance. */
  readonly estimate: Spectral;
}

export function splittable(rows: Dense, { variables, groups }: Rows, seed: number, backend: Backend): Splittable {
  if (groups) countGroups(groups);
  return { rows: plainDense(rows), scatter: backend.gram(rows), dimension: variables.length, seed, groups };
}

/**
 * With more variables than rows, every split lives in the span of the rows. `span` is then the eigenbasis of XᵀX, and
 * the table holds coordinates in it, so that no split costs more than n³.
 */
export function inRowSpan(problem: Rows, seed: number, backend: Backend): { table: Splittable; span?: Eigenbasis } {
  const x = problem.observations;
  if (x.columns <= x.rows) return { table: splittable(x, problem, seed, backend) };
  const span = wideEigenbasis(x, backend);
  return { table: splittable(backend.multiply(x, span.vectors, { b: true }), problem, seed, backend), span };
}

/** The rows in a random sequence, and how many of them to train on: `size`, or as near to it as whole groups come. */
function shuffle({ rows, groups, seed }: Splittable, size: number, index: number): { order: Int32Array; size: number } {
  const random = createRandom(seed, "split", index);
  if (!groups) return { order: random.permutation(rows.rows), size };
  const members = shuffleGroups(groups, random);
  let [cut, end] = [members[0].length, 0];
  for (const { length } of members.slice(0, -1)) {
    end += length;
    if (Math.abs(end - size) < Math.abs(cut - size)) cut = end;
  }
  return { order: Int32Array.from(members.flat()), size: cut };
}

/** Permutation `index` is the same at every size, so that sizes are compared on like terms. */
export function drawSplit(table: Splittable, wanted: number, index: number, backend: Backend): Split {
  const { rows, scatter, dimension } = table;
  const { order, size } = shuffle(table, wanted, index);
  const heldOut = order.subarray(size);
  const [train, test] = [takeRows(rows, order.subarray(0, size)), takeRows(rows, heldOut)];
  let formed: Dense | undefined;
  const trainScatter = (): Dense => {
    if (formed) return formed;
    const direct = size <= test.rows;
    formed = backend.gram(direct ? train : test);
    if (!direct) combine(1, scatter.data, -1, formed.data, formed.data);
    return formed;
  };
  const basis = size < rows.columns ? wideEigenbasis(train, backend) : backend.eigen(trainScatter());
  return {
    train,
    heldOut,
    trainScatter,
    basis,
    estimate: variancesAlong(basis.vectors, test, test.rows, dimension, backend),
  };
}

/** The sum of S₂ over some splits, as one product in which a row counts as often as it was held out. */
export function sumOfHeldOut(rows: Dense, parts: readonly Int32Array[], backend: Backend): DenseMatrix {
  const weights = new Float64Array(rows.rows);
  for (const part of parts) for (const row of part) weights[row] += 1 / part.length;
  return weightedGram(rows, weights, backend);
}

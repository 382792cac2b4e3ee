// NERIVE's partition of the days, and the part of the estimate that one block gives.
import { type Dense, DenseMatrix, type Task, UsageError } from "@covarium/core";
import { combine, dot } from "@covarium/solvers/internal";
import { type Formula, hasEnough, integrate } from "./formulas.js";

/** Quarters of a day had the least error in Feng's simulations, with about 50 returns in each. */
const USUAL_BLOCKS = 4;
const USUAL_LEAST_RETURNS = 20;

export const canCut = (returns: number, count: number, formula: Formula): boolean =>
  [Math.floor, Math.ceil].every((round) => hasEnough(round(returns / count), formula));

/** For a day that can be cut in two. */
function usualCount(returns: number, formula: Formula): number {
  let count = Math.min(USUAL_BLOCKS, Math.floor(returns / USUAL_LEAST_RETURNS));
  while (count > 2 && !canCut(returns, count, formula)) count--;
  return Math.max(count, 2);
}

/**
 * Runs of equally many returns, which on a steady day are Feng's equal lengths of time and on any other are never
 * empty. Neighbours share a price, so no return is lost. They are copies, since a view would be sent to a thread whole.
 */
export function cutIntoBlocks(days: readonly Dense[], given: number | undefined, formula: Formula): Dense[] {
  if (given === 1 && days.length === 1)
    throw new UsageError("bad-option", "One block of one day has no other to give it eigenvectors.", "Raise `blocks`.");
  return days.flatMap(({ rows, columns, data }) => {
    const count = given ?? usualCount(rows - 1, formula);
    return Array.from({ length: count }, (_, k) => {
      const [first, last] = [k, k + 1].map((edge) => Math.floor((edge * (rows - 1)) / count));
      return { rows: last - first + 1, columns, data: data.slice(first * columns, (last + 1) * columns) };
    });
  });
}

export interface Blocks {
  /** The sum of the matrices B of all blocks. */
  readonly total: Float64Array;
  readonly formula: Formula;
}

export interface Part {
  readonly matrix: Float64Array;
  /** The entries of diag(PᵀBP) that are below zero. */
  readonly negative: number;
}

/** P·diag(PᵀBP)·Pᵀ, where P holds the eigenvectors of the sum of the other blocks. */
export const neriveTask: Task<Blocks, Dense, Part> = {
  id: "high-frequency/nerive",
  run({ total, formula }, prices, { backend }) {
    const p = prices.columns;
    const own = integrate(prices, formula, backend);
    const others = combine(1, total, -1, own.data, new Float64Array(p * p));
    const { values, vectors } = backend.eigen(new DenseMatrix(p, p, others));
    const rotated = backend.multiply(vectors, own).data;
    const row = (data: Float64Array, k: number): Float64Array => data.subarray(k * p, (k + 1) * p);
    const variances = values.map((_, k) => dot(row(rotated, k), row(vectors.data, k)));

    // A null space has no basis of its own, so its directions share one value. It lies amid an indefinite spectrum.
    const rounding = 4 * (p + 4) * Number.EPSILON * Math.sqrt(dot(total, total) + dot(own.data, own.data));
    const nulls = [...values.keys()].filter((k) => Math.abs(values[k]) <= rounding);
    const pooled = nulls.reduce((sum, k) => sum + variances[k], 0) / nulls.length;
    for (const k of nulls) variances[k] = pooled;

    for (let at = 0; at < p * p; at++) rotated[at] = variances[Math.floor(at / p)] * vectors.data[at];
    const { data } = backend.multiply(vectors, new DenseMatrix(p, p, rotated), { a: true });
    return { matrix: data, negative: variances.filter((variance) => variance < -rounding).length };
  },
};

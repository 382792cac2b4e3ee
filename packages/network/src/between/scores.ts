// Rows that would be exchangeable between the groups if the groups had one network, whatever their means and spreads.

import { DataError, type Dense, DenseMatrix, listNames } from "@covarium/core";
import {
  checkInput,
  combinedWeights,
  loadNormal,
  type Normal,
  prepareInput,
  type RowSource,
  type Session,
  selectRows,
  transposed,
} from "@covarium/core/internal";
import { eachRow, observed, standardized } from "../evidence/columns.js";
import { type Frame, type Options, readingPolicy, tableOf } from "../resample/frame.js";

/** Plain data, with a row for each of the frame's. */
export interface Scores {
  /** With the mean 0 in each group, times `roots`. */
  readonly values: Dense;
  /** The root of the row's weight where it has a value, and else 0. */
  readonly roots: Dense;
  /** Some roots are not 1. */
  readonly uneven: boolean;
  /** The group that each row came from. */
  readonly groups: Int32Array;
  /** For each group and variable, the variance that its values lack to be 1. */
  readonly slack: readonly Float64Array[];
  /** For each group, the degrees of freedom that its covariates took. */
  readonly taken: readonly number[];
}

/** Each value becomes the mean of a normal variable over the share of the ranks that it and its ties take up. */
function scoresOf(column: Float64Array, { quantile }: Normal): { scores: Float64Array; deviation: number } {
  const sorted = observed(column).sort();
  const n = sorted.length;
  const density = (rank: number): number =>
    rank === 0 || rank === n ? 0 : Math.exp(-(quantile(rank / n) ** 2) / 2) / Math.sqrt(2 * Math.PI);
  const scores = new Map<number, number>();
  let variance = 0;
  for (let start = 0, end = 1; start < n; start = end++) {
    while (sorted[end] === sorted[start]) end++;
    const score = ((density(start) - density(end)) * n) / (end - start);
    scores.set(sorted[start], score);
    variance += (score * score * (end - start)) / n;
  }
  return { scores: column.map((value) => scores.get(value) ?? Number.NaN), deviation: Math.sqrt(variance) };
}

async function prepareGroup(frame: Frame, rows: readonly number[], label: string, given: Options, session: Session) {
  const { input, options } = tableOf(frame, rows, { ...given, dropConstant: false, missing: "pairwise" });
  const [policy, quiet] = [readingPolicy(options), { ...session, warn() {} }];
  try {
    return (await prepareInput(checkInput(input, policy, quiet.warn), policy, quiet)).input as RowSource;
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    const { code, problem, cure, variables } = error;
    const other = code === "constant-column" ? "It has no links there to compare, so remove it." : cure;
    throw new DataError(code, `In the group ${listNames([label])}: ${problem}`, other, { variables });
  }
}

/**
 * Each group is prepared by itself, and each of its variables becomes normal scores. Ties weaken a correlation by the
 * deviation of the scores, which depends on where a group's answers lie, so every group is weakened to match the coarsest.
 */
export async function scoreGroups(
  frame: Frame,
  members: readonly (readonly number[])[],
  labels: readonly string[],
  options: Options,
  session: Session,
): Promise<Scores> {
  const [{ rows: n, columns: p }, normal] = [frame.rows, await loadNormal()];
  const [values, roots, groups] = [new DenseMatrix(n, p), new DenseMatrix(n, p), new Int32Array(n)];
  const deviations = members.map((rows) =>
    eachRow(transposed(selectRows(frame.rows, rows))).map((column) => scoresOf(column, normal).deviation),
  );
  const damping = deviations.map((own) =>
    Float64Array.from(own, (deviation, j) => Math.min(...deviations.map((other) => other[j])) / deviation),
  );
  const taken: number[] = [];
  for (const [g, rows] of members.entries()) {
    const sample = await prepareGroup(frame, rows, labels[g], options, session);
    const weights = combinedWeights(sample);
    taken.push(sample.taken ?? 0);
    for (const row of rows) groups[row] = g;
    for (const [j, column] of eachRow(transposed(sample.rows)).entries())
      for (const [t, score] of standardized(scoresOf(column, normal).scores, weights).entries()) {
        if (Number.isNaN(score)) continue;
        const cell = rows[sample.positions?.[t] ?? t] * p + j;
        roots.data[cell] = Math.sqrt(weights?.[t] ?? 1);
        values.data[cell] = score * damping[g][j] * roots.data[cell];
      }
    await session.checkpoint();
  }
  return {
    values: { rows: n, columns: p, data: values.data },
    roots: { rows: n, columns: p, data: roots.data },
    uneven: roots.data.some((root) => root !== 1),
    groups,
    slack: damping.map((factors) => factors.map((factor) => 1 - factor * factor)),
    taken,
  };
}

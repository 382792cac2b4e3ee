// The permutations of the groups' labels, and what each task counts of them.

import { createRandom, type Random, type Task } from "@covarium/core";
import { sum } from "@covarium/core/internal";
import { membersOf } from "../resample/frame.js";
import type { Scores } from "./scores.js";
import { differencesOf, networkOf } from "./statistic.js";

/** Rows that move together. They all come from one group. */
type Cell = readonly number[];
/** Cells that exchange their labels among themselves. */
export type Stratum = readonly Cell[];

/** Units that lie in one group exchange labels with each other. A unit with rows in several exchanges them within itself. */
export function strataOf(units: ArrayLike<number>, groups: Int32Array): Stratum[] {
  const cells = membersOf(units).map((rows) =>
    membersOf(rows.map((row) => groups[row])).map((places) => places.map((place) => rows[place])),
  );
  return [cells.filter(({ length }) => length === 1).flat(), ...cells.filter(({ length }) => length > 1)];
}

/** The log of the number of different ways to label the cells. */
export function logArrangements(strata: readonly Stratum[], groups: Int32Array): number {
  const logFactorial = ({ length }: readonly unknown[]): number =>
    sum(Array.from({ length }, (_, k) => Math.log(k + 1)));
  return sum(
    strata.map((cells) => logFactorial(cells) - sum(membersOf(cells.map(([row]) => groups[row])).map(logFactorial))),
  );
}

function shuffled(strata: readonly Stratum[], { groups, taken }: Scores, random: Random): number[][] {
  const members = taken.map((): number[] => []);
  for (const cells of strata) {
    const order = random.permutation(cells.length);
    for (let k = 0; k < cells.length; k++) for (const row of cells[k]) members[groups[cells[order[k]][0]]].push(row);
  }
  return members;
}

export interface PermutationJob {
  readonly scores: Scores;
  readonly strata: readonly Stratum[];
  readonly ridge: number;
  /** For each pair, the least statistic that counts as no smaller than the observed one. */
  readonly bars: Float64Array;
  /** The pairs by increasing statistic. */
  readonly order: Int32Array;
  readonly seed: number;
}

export interface Exceedances {
  /** For each pair, the permutations in which its statistic reached its bar. */
  readonly own: Int32Array;
  /** Those in which that of any pair up to it in the order did (Westfall and Young 1993). */
  readonly stepDown: Int32Array;
  /** Of each permutation, over all pairs. */
  readonly largest: number[];
  readonly totals: number[];
}

export const permutationTask: Task<PermutationJob, readonly [first: number, end: number], Exceedances> = {
  id: "network/permutations",
  async run({ scores, strata, ridge, bars, order, seed }, [first, end], { backend, checkpoint }) {
    const [own, stepDown] = [new Int32Array(bars.length), new Int32Array(bars.length)];
    const found: Exceedances = { own, stepDown, largest: [], totals: [] };
    for (let index = first; index < end; index++) {
      const members = shuffled(strata, scores, createRandom(seed, "permutation", index));
      const statistics = differencesOf(members.map((rows) => networkOf(scores, rows, { ridge, taken: 0 }, backend)));
      let most = 0;
      for (const k of order) {
        most = Math.max(most, statistics[k]);
        if (statistics[k] >= bars[k]) own[k]++;
        if (most >= bars[k]) stepDown[k]++;
      }
      found.largest.push(most);
      found.totals.push(sum(statistics));
      await checkpoint();
    }
    return found;
  },
};

// The best of all p! orders, by dynamic programming over the sets of variables that can come first.
import type { SolveContext } from "@covarium/core";
import { type Scoring, TIE } from "./learner.js";
import { withRowScores } from "./scores.js";

const maskOf = (members: readonly number[]): number => members.reduce((mask, k) => mask | (1 << k), 0);

/** Of tied orders, the one that keeps the earliest variables of the starting order first. */
export function bestOrder(scoring: Scoring, context: Pick<SolveContext, "checkpoint">): Promise<Int32Array> {
  const p = scoring.pilot.rows;
  return withRowScores(scoring, async (score) => {
    // By set and variable: the score after that set, and the members on which it depends.
    const [values, needed] = [new Float64Array(p << p), new Int32Array(p << p)];
    // By set: the least score of the variables outside it, and which of them comes next.
    const [rest, next] = [new Float64Array(1 << p), new Int32Array(1 << p)];
    const before = new Int32Array(p);
    const record = (set: number, j: number): number => {
      for (let k = 0; k < p; k++) {
        // A larger set whose extra member played no part has the same score.
        const larger = (set | (1 << k)) * p + j;
        if (before[k] || k === j || (needed[larger] >> k) & 1) continue;
        needed[set * p + j] = needed[larger];
        return values[larger];
      }
      const { value, needs } = score(j, before);
      needed[set * p + j] = maskOf(needs);
      return value;
    };
    for (let set = rest.length - 2; set >= 0; set--) {
      if (set % 64 === 0) await context.checkpoint();
      for (let k = 0; k < p; k++) before[k] = (set >> k) & 1;
      rest[set] = Number.POSITIVE_INFINITY;
      for (let j = 0; j < p; j++) {
        if (before[j]) continue;
        values[set * p + j] = record(set, j);
        const total = values[set * p + j] + rest[set | (1 << j)];
        if (total < rest[set] - TIE) [rest[set], next[set]] = [total, j];
      }
    }
    let placed = 0;
    return before.map(() => {
      const j = next[placed];
      placed |= 1 << j;
      return j;
    });
  });
}

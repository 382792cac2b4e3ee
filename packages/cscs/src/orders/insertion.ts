// Local search over orders: each variable in turn moves to the position where the refitted score is least.
import type { Task } from "@covarium/core";
import { type FoundOrder, type Scoring, TIE } from "./learner.js";
import { holdsFor, type RowScore, type ScoreRow, withRowScores } from "./scores.js";

export interface Descent extends FoundOrder {
  /** Infinity if a row collapses in the order from which it set out. */
  readonly objective: number;
}

interface Move {
  readonly change: number;
  readonly to: number;
  /** The variables whose rows it alters, with their new scores. */
  readonly rows: readonly (readonly [number, RowScore])[];
}

class OrderState {
  readonly order: number[];
  /** By variable. */
  private readonly scores: RowScore[] = [];
  /** By variable, then by another: its score when the two last passed each other. Most still hold a sweep later. */
  private readonly remembered: Map<number, RowScore>[];
  private readonly before: Int32Array;

  constructor(
    start: Int32Array,
    private readonly score: ScoreRow,
  ) {
    this.order = [...start];
    this.remembered = this.order.map(() => new Map());
    this.before = new Int32Array(start.length);
    for (const variable of start) {
      this.scores[variable] = score(variable, this.before);
      this.before[variable] = 1;
    }
  }

  get objective(): number {
    return this.scores.reduce((sum, { value }) => sum + value, 0);
  }

  /** The score of `variable` after the set `before`. It was `earlier` until `other` changed sides. */
  private rescore(variable: number, other: number, earlier: RowScore, moving: boolean): RowScore {
    if (!(this.before[other] ? earlier.bars : earlier.needs).includes(other)) return earlier;
    const key = 2 * other + Number(moving);
    const known = this.remembered[variable].get(key);
    if (known && holdsFor(known, this.before)) return known;
    const fresh = this.score(variable, this.before);
    this.remembered[variable].set(key, fresh);
    return fresh;
  }

  /** Swaps a variable along in one direction. Each swap changes two rows, so one pass scores every position. */
  private slide(from: number, direction: 1 | -1): Move {
    const { order, scores, before } = this;
    const mover = order[from];
    before.fill(0);
    for (let a = 0; a < from; a++) before[order[a]] = 1;
    const passed: [number, RowScore][] = [];
    let best = { change: 0, to: from, own: scores[mover] };
    let [own, others] = [scores[mover], 0];
    for (let to = from + direction; to >= 0 && to < order.length; to += direction) {
      const other = order[to];
      before[other] = 0;
      before[mover] = Number(direction < 0);
      const row = this.rescore(other, mover, scores[other], false);
      // Every further position would have this row too.
      if (row.value === Number.POSITIVE_INFINITY) break;
      passed.push([other, row]);
      others += row.value - scores[other].value;
      before[mover] = 0;
      before[other] = Number(direction > 0);
      own = this.rescore(mover, other, own, true);
      const change = others + own.value - scores[mover].value;
      if (change < best.change - TIE) best = { change, to, own };
    }
    return { ...best, rows: [...passed.slice(0, Math.abs(best.to - from)), [mover, best.own]] };
  }

  /** True if the variable found a better position. */
  reinsert(variable: number): boolean {
    const from = this.order.indexOf(variable);
    const [earlier, later] = [this.slide(from, -1), this.slide(from, 1)];
    const { to, rows } = later.change < earlier.change - TIE ? later : earlier;
    if (to === from) return false;
    for (const [changed, row] of rows) this.scores[changed] = row;
    this.order.splice(to, 0, ...this.order.splice(from, 1));
    return true;
  }
}

/** Sweeps until no single variable has a better position. */
export const insertionTask: Task<Scoring & { readonly maxSweeps: number }, Int32Array, Descent> = {
  id: "cscs/insertion",
  run: (shared, start, context) =>
    withRowScores(shared, async (score) => {
      const state = new OrderState(start, score);
      let [iterations, settled] = [0, state.objective === Number.POSITIVE_INFINITY];
      for (; !settled && iterations < shared.maxSweeps; iterations++) {
        settled = true;
        for (const variable of [...state.order]) {
          await context.checkpoint();
          if (state.reinsert(variable)) settled = false;
        }
      }
      return { order: Int32Array.from(state.order), objective: state.objective, iterations, settled };
    }),
};

// The rows in use, with their means and scatter kept up to date at O(p²) a row.
import { DenseMatrix } from "@covarium/core";
import { combine } from "@covarium/solvers/internal";

/** Taking a row out cancels digits. Once a sum of squares is this far under its peak, all are formed afresh. */
const CANCELLATION = 1e-3;

export class Window {
  readonly rows: number[][] = [];
  /** Sums are taken about this row, so that a large mean costs no digits. */
  #origin = new Float64Array();
  #mean = new Float64Array();
  #scatter = new Float64Array();
  #peaks = new Float64Array();
  #count = 0;
  #removals = 0;

  constructor(readonly center: boolean) {}

  /** Forms the sums from the rows, as after a change in the variables. */
  rebuild(p: number): void {
    const [first] = this.rows;
    this.#origin = Float64Array.from({ length: p }, (_, j) => (this.center && first ? first[j] : 0));
    [this.#mean, this.#peaks, this.#scatter] = [p, p, p * p].map((length) => new Float64Array(length));
    this.#count = this.#removals = 0;
    for (const row of this.rows) this.#accumulate(row, 1);
  }

  /** Welford's update, or with weight −1 its inverse. */
  #accumulate(row: readonly number[], weight: 1 | -1): void {
    const p = row.length;
    const shift = this.#mean.map((mean, j) => row[j] - this.#origin[j] - mean);
    const before = this.#count;
    this.#count += weight;
    const share = this.center ? (weight * before) / this.#count : weight;
    if (this.center) combine(1, this.#mean, weight / this.#count, shift, this.#mean);
    for (let j = 0; j < p; j++) {
      const sums = this.#scatter.subarray(j * p + j, (j + 1) * p);
      combine(1, sums, share * shift[j], shift.subarray(j), sums);
      this.#peaks[j] = Math.max(this.#peaks[j], sums[0]);
    }
  }

  add(row: number[]): void {
    if (this.rows.push(row) === 1) this.rebuild(row.length);
    else this.#accumulate(row, 1);
  }

  dropOldest(): void {
    const row = this.rows.shift() as number[];
    const p = row.length;
    if (++this.#removals < this.rows.length) {
      this.#accumulate(row, -1);
      if (this.#peaks.every((peak, j) => this.#scatter[j * p + j] >= CANCELLATION * peak)) return;
    }
    this.rebuild(p);
  }

  moments(ddof: number): { matrix: DenseMatrix; location: Float64Array } {
    const p = this.#mean.length;
    return {
      matrix: DenseMatrix.symmetric(p, (i, j) => this.#scatter[i * p + j] / (this.#count - ddof)),
      location: this.#mean.map((mean, j) => mean + this.#origin[j]),
    };
  }
}

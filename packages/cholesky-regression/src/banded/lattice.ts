// Least squares of each variable on its k nearest predecessors, for k = 0, 1, 2, … in turn, at O(pk) a step.
import type { DenseMatrix } from "@covarium/core";
import { combine, dot } from "@covarium/solvers/internal";
import { COLLAPSED } from "../family.js";

/** A combination of the variables. */
interface Residual {
  /** By variable. */
  readonly weights: Float64Array;
  variance: number;
  /** The test matrix times the weights. */
  readonly image: Float64Array | undefined;
}

/**
 * The nonstationary Levinson recursion. At width k, `forward[j]` is variable j less its fit on the k before it, and
 * `backward[i]` is variable i less its fit on the k after it. Each widens by its regression on one of the other kind.
 */
export class Lattice {
  width = 0;
  readonly forward: Residual[];
  readonly #backward: Residual[];
  readonly #s: DenseMatrix;
  readonly #saved: Float64Array;

  constructor(s: DenseMatrix, test?: DenseMatrix) {
    const p = s.rows;
    const start = (): Residual[] =>
      s.diag().map((variance, j) => ({
        weights: new Float64Array(p).fill(1, j, j + 1),
        variance,
        image: test?.data.slice(j * p, (j + 1) * p),
      }));
    this.#s = s;
    this.#saved = new Float64Array(p);
    this.forward = start();
    this.#backward = start();
  }

  /** (f, b) ← (f − α·b, b − β·f) */
  #exchange(f: Float64Array, b: Float64Array, alpha: number, beta: number): void {
    const widened = combine(1, f, -alpha, b, this.#saved.subarray(0, f.length));
    combine(1, b, -beta, f, b);
    f.set(widened);
  }

  widen(): void {
    const { rows: p, data } = this.#s;
    const k = ++this.width;
    for (let j = k; j < p; j++) {
      const i = j - k;
      const [f, b] = [this.forward[j], this.#backward[i]];
      // A variable that those between already determine adds nothing.
      if (this.isCollapsed(j) || !(b.variance > COLLAPSED * data[i * p + i])) continue;
      const covariance = dot(f.weights.subarray(i, j + 1), data.subarray(i * p + i, i * p + j + 1));
      const [alpha, beta] = [covariance / b.variance, covariance / f.variance];
      this.#exchange(f.weights.subarray(i, j + 1), b.weights.subarray(i, j + 1), alpha, beta);
      if (f.image && b.image) this.#exchange(f.image, b.image, alpha, beta);
      f.variance -= alpha * covariance;
      b.variance -= beta * covariance;
    }
  }

  isCollapsed(j: number): boolean {
    return !(this.forward[j].variance > COLLAPSED * this.#s.get(j, j));
  }

  /** tr(Ω·test) − log det Ω at the present width. */
  heldOutLoss(): number {
    return this.forward.reduce((loss, { weights, variance, image }, j) => {
      if (this.isCollapsed(j)) return Number.POSITIVE_INFINITY;
      const from = Math.max(j - this.width, 0);
      const squares = dot(weights.subarray(from, j + 1), (image as Float64Array).subarray(from, j + 1));
      return loss + squares / variance + Math.log(variance);
    }, 0);
  }
}

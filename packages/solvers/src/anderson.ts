import { combine, dot } from "./vector.js";

/** The ridge on the least-squares problem, relative to its trace. */
const RIDGE = 1e-10;
/** An extrapolated point is dropped if its residual is this many times the last. */
const SAFEGUARD = 2;

/** Solves (G + ridge·trace(G)·I)·c = b for a small Gram matrix G, which needs no pivoting. */
function solveNormalEquations(gram: readonly (readonly number[])[], b: readonly number[]): number[] {
  const ridge = RIDGE * gram.reduce((trace, row, i) => trace + row[i], 0);
  const rows = gram.map((row, i) => [...row.map((value, j) => (i === j ? value + ridge : value)), b[i]]);
  for (const [i, pivotRow] of rows.entries()) {
    for (const row of rows) {
      const factor = row === pivotRow ? 0 : row[i] / pivotRow[i];
      for (let j = i; j <= b.length; j++) row[j] -= factor * pivotRow[j];
    }
  }
  return rows.map((row, i) => row[b.length] / row[i]);
}

/** F(x) and F(x) − x at one point, or the differences of both between two points. */
interface Pair {
  readonly image: Float64Array;
  readonly residual: Float64Array;
}

/**
 * Anderson acceleration of a fixed-point iteration x ← F(x). The next point is the mix of recent images whose mixed
 * residual is least. It allocates at most 2·(memory + 1) vectors; with no memory it is the plain iteration.
 */
export class Anderson {
  readonly #memory: number;
  readonly #spare: Pair[] = [];
  readonly #steps: Pair[] = [];
  #gram: number[][] = [];
  #last: Pair | undefined;
  #lastNorm = 0;

  constructor(memory: number) {
    this.#memory = memory;
  }

  /**
   * Takes F(x) and the residual F(x) − x, and writes the point to evaluate next. The caller may weight the residual's
   * entries to choose the norm.
   */
  advance(image: Float64Array, residual: Float64Array, point: Float64Array): void {
    point.set(image);
    if (this.#memory === 0) return;
    const last = this.#last;
    const steps = this.#steps;
    const norm = Math.sqrt(dot(residual, residual));
    if (last && steps.length > 0 && !(norm <= SAFEGUARD * this.#lastNorm)) {
      this.#forget(steps.length);
      point.set(last.image);
      return;
    }
    if (steps.length === this.#memory) this.#forget(1);
    this.#last = this.#spare.pop() ?? {
      image: new Float64Array(image.length),
      residual: new Float64Array(image.length),
    };
    this.#last.image.set(image);
    this.#last.residual.set(residual);
    this.#lastNorm = norm;
    if (!last) return;

    combine(1, image, -1, last.image, last.image);
    combine(1, residual, -1, last.residual, last.residual);
    steps.push(last);
    const products = steps.map((step) => dot(step.residual, last.residual));
    this.#gram = [...this.#gram.map((row, i) => [...row, products[i]]), products];
    const weights = solveNormalEquations(
      this.#gram,
      steps.map((step) => dot(step.residual, residual)),
    );
    if (weights.every(Number.isFinite))
      for (const [i, step] of steps.entries()) combine(1, point, -weights[i], step.image, point);
  }

  /** Forgets everything, as it must when the map changes. */
  restart(): void {
    this.#forget(this.#steps.length);
    if (this.#last) this.#spare.push(this.#last);
    this.#last = undefined;
  }

  /** Drops the oldest steps. */
  #forget(count: number): void {
    this.#spare.push(...this.#steps.splice(0, count));
    this.#gram = this.#gram.slice(count).map((row) => row.slice(count));
  }
}

/** The ridge on the least-squares problem, relative to its trace. */
const RIDGE = 1e-10;
/** An extrapolated point is dropped if its residual is this many times the last. */
const SAFEGUARD = 2;

function dot(x: Float64Array, y: Float64Array): number {
  let [even, odd] = [0, 0];
  for (let k = 0; k + 1 < x.length; k += 2) {
    even += x[k] * y[k];
    odd += x[k + 1] * y[k + 1];
  }
  return even + odd + (x.length % 2 ? x[x.length - 1] * y[x.length - 1] : 0);
}

/** y ← y − factor·x */
function subtractScaled(y: Float64Array, factor: number, x: Float64Array): void {
  for (let k = 0; k < y.length; k++) y[k] -= factor * x[k];
}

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

/**
 * Anderson acceleration of a fixed-point iteration x ← F(x). The next point is the mix of recent images whose mixed
 * residual is least. It keeps 2·(memory + 1) vectors; with no memory it is the plain iteration.
 */
export class Anderson {
  readonly #memory: number;
  #last: { image: Float64Array; residual: Float64Array; norm: number } | undefined;
  #imageSteps: Float64Array[] = [];
  #residualSteps: Float64Array[] = [];
  #gram: number[][] = [];

  constructor(memory: number) {
    this.#memory = memory;
  }

  /**
   * Takes F(x) and the residual F(x) − x, and returns the point to evaluate next. The caller may weight the residual's
   * entries to choose the norm. Both arrays are kept, and overwritten later.
   */
  next(image: Float64Array, residual: Float64Array): Float64Array {
    const last = this.#last;
    const norm = Math.sqrt(dot(residual, residual));
    if (last && this.#imageSteps.length > 0 && !(norm <= SAFEGUARD * last.norm)) {
      this.#forget(this.#memory);
      return last.image.slice();
    }
    this.#last = { image, residual, norm };
    const point = image.slice();
    if (!last || this.#memory === 0) return point;

    if (this.#imageSteps.length === this.#memory) this.#forget(1);
    // Both steps are stored as old minus new, and the two signs cancel in the mix.
    subtractScaled(last.image, 1, image);
    subtractScaled(last.residual, 1, residual);
    this.#imageSteps.push(last.image);
    this.#residualSteps.push(last.residual);
    const products = this.#residualSteps.map((step) => dot(step, last.residual));
    this.#gram = [...this.#gram.map((row, i) => [...row, products[i]]), products];

    const weights = solveNormalEquations(
      this.#gram,
      this.#residualSteps.map((step) => dot(step, residual)),
    );
    if (!weights.every(Number.isFinite)) return point;
    for (const [i, step] of this.#imageSteps.entries()) subtractScaled(point, weights[i], step);
    return point;
  }

  /** Drops the oldest steps. */
  #forget(count: number): void {
    this.#imageSteps = this.#imageSteps.slice(count);
    this.#residualSteps = this.#residualSteps.slice(count);
    this.#gram = this.#gram.slice(count).map((row) => row.slice(count));
  }
}

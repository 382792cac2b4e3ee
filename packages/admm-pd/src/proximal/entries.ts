import { type DenseMatrix, denseBlock } from "@covarium/core";
import { applyRuleInPlace, combine, dot, type Penalty } from "@covarium/solvers";
import { diagonalPositions, pack, packedZeros } from "./packed.js";

/** The terms of the objective that act on single entries. With the squared loss added, each must be convex. */
export interface EntryTerms {
  readonly penalty: Penalty;
  /** The penalty on entry (i, j), i ≠ j, has the level lambda·weights[i, j]. */
  readonly lambda: number;
  readonly weights?: DenseMatrix;
  /** Pins the diagonal at 1. Otherwise it is free and unpenalised. */
  readonly unitDiagonal?: boolean;
  readonly nonnegative?: boolean;
}

/** f(X) = ½‖X − S‖² + Σ_{i≠j} p(Xᵢⱼ) on some of the variables, for packed matrices. */
export class EntrywiseObjective {
  readonly order: number;
  readonly target: Float64Array;
  readonly diagonal: readonly number[];
  readonly #levels: Float64Array;

  constructor(
    target: DenseMatrix,
    readonly terms: EntryTerms,
    members: readonly number[],
  ) {
    const { lambda, weights } = terms;
    this.order = members.length;
    this.diagonal = diagonalPositions(this.order);
    this.target = pack(denseBlock(target, members));
    this.#levels = weights
      ? pack(denseBlock(weights, members)).map((weight) => lambda * weight)
      : packedZeros(this.order).fill(lambda);
    for (const k of this.diagonal) this.#levels[k] = 0;
  }

  /** Replaces Z by the minimiser of curvature/2·‖X − Z‖² plus the terms on the entries. */
  #shrink(z: Float64Array, curvature: number): Float64Array {
    const { penalty, nonnegative, unitDiagonal } = this.terms;
    applyRuleInPlace(penalty.prox(curvature), z, this.#levels);
    if (nonnegative) for (let k = 0; k < z.length; k++) z[k] = Math.max(z[k], 0);
    if (unitDiagonal) for (const k of this.diagonal) z[k] = 1;
    return z;
  }

  /** The minimiser of f(X) + rho/2·‖X − V‖². */
  prox(v: Float64Array, rho: number, out: Float64Array): Float64Array {
    return this.#shrink(combine(1 / (1 + rho), this.target, rho / (1 + rho), v, out), 1 + rho);
  }

  /** The minimiser of f(X) − ⟨Z, X⟩. */
  response(z: Float64Array, out: Float64Array): Float64Array {
    return this.#shrink(combine(1, this.target, 1, z, out), 1);
  }

  /** The minimiser of f alone. */
  thresholded(): Float64Array {
    return this.#shrink(this.target.slice(), 1);
  }

  value(x: Float64Array): number {
    const {
      order,
      target,
      terms: { penalty },
    } = this;
    const levels = this.#levels;
    let sum = 0;
    for (let i = 0, k = 0; i < order; i++) {
      let row = 0.25 * (x[k] - target[k++]) ** 2;
      for (let j = i + 1; j < order; j++, k++) row += 0.5 * (x[k] - target[k]) ** 2 + penalty.value(x[k], levels[k]);
      sum += 2 * row;
    }
    return sum;
  }

  /** By how much f(X) − ⟨Z, X⟩ exceeds its minimum, summed entry by entry so that nothing large cancels. */
  excess(x: Float64Array, z: Float64Array, scratch: Float64Array): number {
    const {
      order,
      target,
      terms: { penalty },
    } = this;
    const levels = this.#levels;
    const y = this.response(z, scratch);
    let sum = 0;
    for (let i = 0, k = 0; i < order; i++) {
      for (let j = i; j < order; j++, k++) {
        if (x[k] === y[k]) continue;
        const smooth = (x[k] - y[k]) * (0.5 * (x[k] + y[k]) - target[k] - z[k]);
        sum += i === j ? smooth : 2 * (smooth + (penalty.value(x[k], levels[k]) - penalty.value(y[k], levels[k])));
      }
    }
    return sum;
  }

  trace(x: Float64Array): number {
    return this.diagonal.reduce((sum, k) => sum + x[k], 0);
  }

  /** ⟨X, Y⟩ over both triangles. */
  inner(x: Float64Array, y: Float64Array): number {
    return this.diagonal.reduce((total, k) => total - x[k] * y[k], 2 * dot(x, y));
  }
}

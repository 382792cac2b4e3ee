import type { DenseMatrix } from "@covarium/core";
import { applyRuleInPlace, type Penalty } from "@covarium/solvers";
import { diagonalPositions, pack } from "./packed.js";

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
    this.target = pack(this.order, (i, j) => target.get(members[i], members[j]));
    this.#levels = pack(this.order, (i, j) => (i === j ? 0 : lambda * (weights?.get(members[i], members[j]) ?? 1)));
  }

  /** The minimiser of f(X) + rho/2·‖X‖² − weight·⟨V, X⟩. */
  #minimize(rho: number, weight: number, v: Float64Array): Float64Array {
    const { target, terms } = this;
    const levels = this.#levels;
    const rule = terms.penalty.prox(1 + rho);
    const x = new Float64Array(target.length);
    const share = 1 / (1 + rho);
    for (let k = 0; k < x.length; k++) x[k] = (target[k] + weight * v[k]) * share;
    applyRuleInPlace(rule, x, levels);
    if (terms.nonnegative) for (let k = 0; k < x.length; k++) x[k] = Math.max(x[k], 0);
    if (terms.unitDiagonal) for (const k of this.diagonal) x[k] = 1;
    return x;
  }

  /** The minimiser of f(X) + rho/2·‖X − V‖². */
  prox(v: Float64Array, rho: number): Float64Array {
    return this.#minimize(rho, rho, v);
  }

  /** The minimiser of f(X) − ⟨Z, X⟩. For Z = 0 it is the thresholded target. */
  response(z?: Float64Array): Float64Array {
    return this.#minimize(0, z ? 1 : 0, z ?? this.target);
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
  excess(x: Float64Array, z: Float64Array): number {
    const {
      order,
      target,
      terms: { penalty },
    } = this;
    const levels = this.#levels;
    const y = this.response(z);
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
    let sum = 0;
    for (let k = 0; k < x.length; k++) sum += x[k] * y[k];
    return this.diagonal.reduce((total, k) => total - x[k] * y[k], 2 * sum);
  }
}

import { type Backend, type DenseMatrix, spectralFactor } from "@covarium/core";
import type { EntrywiseObjective } from "./entries.js";
import { unpack } from "./packed.js";

/** The constraint X ⪰ floor·I on one block of packed matrices. Its multiplier Z is positive semidefinite. */
export class EigenvalueFloor {
  #scratch: DenseMatrix | undefined;

  constructor(
    readonly floor: number,
    readonly f: EntrywiseObjective,
    readonly backend: Backend,
  ) {}

  #dense(x: Float64Array): DenseMatrix {
    this.#scratch = unpack(this.f.order, x, this.#scratch);
    return this.#scratch;
  }

  /** Whether X ⪰ (floor − slack)·I, by a Cholesky factorisation: a tenth of the cost of an iteration. */
  holds(x: Float64Array, slack = 0): boolean {
    return this.backend.cholesky(this.#dense(x), slack - this.floor) !== undefined;
  }

  /** The F for which M + FᵀF/rho is the nearest feasible matrix, from the eigenpairs under the floor alone. */
  correction(m: Float64Array, rho: number): DenseMatrix {
    return spectralFactor(this.#dense(m), (value) => rho * (this.floor - value), this.backend);
  }

  /** ⟨Z, X − floor·I⟩, the constraint's share of the duality gap. */
  slackness(x: Float64Array, z: Float64Array): number {
    return this.f.inner(z, x) - this.floor * this.f.trace(z);
  }

  /** X moved just enough to be feasible, with its zeros kept: by a shift, or toward I if the diagonal is pinned. */
  restore(x: Float64Array): Float64Array {
    const { floor, f } = this;
    const [smallest] = this.backend.eigenvalues(this.#dense(x));
    if (smallest >= floor) return x;
    const kept = f.terms.unitDiagonal ? (1 - floor) / (1 - smallest) : 1;
    const restored = x.map((value) => kept * value);
    for (const k of f.diagonal) restored[k] = f.terms.unitDiagonal ? 1 : x[k] - smallest + floor;
    return restored;
  }
}

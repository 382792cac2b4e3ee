import { type Backend, type DenseMatrix, spectralFactor } from "@covarium/core";
import { combine } from "@covarium/solvers";
import type { EntrywiseObjective } from "./entries.js";
import { pack, unpack } from "./packed.js";

/** The constraint X ⪰ floor·I on one block of packed matrices. Its multiplier Z is positive semidefinite. */
export class EigenvalueFloor {
  #scratch: DenseMatrix | undefined;

  constructor(
    readonly floor: number,
    readonly f: EntrywiseObjective,
    readonly backend: Backend,
  ) {}

  /** X in full storage, valid until the next call of any method here. */
  dense(x: Float64Array): DenseMatrix {
    this.#scratch = unpack(this.f.order, x, this.#scratch);
    return this.#scratch;
  }

  /** Whether X ⪰ (floor − slack)·I, by a Cholesky factorisation: a tenth of the cost of an iteration. */
  holds(x: Float64Array, slack = 0): boolean {
    return this.backend.isPositiveDefinite(this.dense(x), slack - this.floor);
  }

  /** Writes the Z for which M + Z/rho is the nearest feasible matrix, and returns an F with Z = FᵀF. */
  correction(m: Float64Array, rho: number, z: Float64Array): DenseMatrix {
    const dense = this.dense(m);
    const factor = spectralFactor(dense, (value) => rho * (this.floor - value), this.backend);
    pack(this.backend.gram(factor, { into: dense.data }), z);
    return factor;
  }

  /** ⟨Z, X − floor·I⟩, the constraint's share of the duality gap. */
  slackness(x: Float64Array, z: Float64Array): number {
    return this.f.inner(z, x) - this.floor * this.f.trace(z);
  }

  /** Moves X just enough to be feasible, and keeps its zeros: by a shift, or toward I if the diagonal is pinned. */
  restore(x: Float64Array): void {
    const { floor, f } = this;
    const [smallest] = this.backend.eigenvalues(this.dense(x));
    if (smallest >= floor) return;
    if (f.terms.unitDiagonal) combine((1 - floor) / (1 - smallest), x, 0, x, x);
    for (const k of f.diagonal) x[k] = f.terms.unitDiagonal ? 1 : x[k] - smallest + floor;
  }
}

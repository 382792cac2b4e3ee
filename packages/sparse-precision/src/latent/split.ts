// The consensus form of Ma, Xue and Zou (2013): x holds Θ, A and L, each with its own term, and Θ = A − L ties them.
import { type Backend, DenseMatrix, spectralFactor } from "@covarium/core";
import { dot } from "@covarium/solvers/internal";
import type { Splitting } from "../splitting/douglas-rachford.js";
import { logDetOf, matrixAt, proximalLoss, softThreshold } from "../splitting/likelihood.js";

/** In the units that give S a unit diagonal. */
export interface LatentProblem {
  readonly s: DenseMatrix;
  /** The penalty on each entry of A. Zero on the diagonal. */
  readonly levels: DenseMatrix;
  /** The penalty on each diagonal entry of L: the diagonal of Γ. */
  readonly traceLevels: Float64Array;
}

/** The best point so far, and the best W of the dual. They need not be of one iterate. */
export interface Best {
  primal?: { readonly sparse: DenseMatrix; readonly lowRank: DenseMatrix };
  dual?: DenseMatrix;
  objective: number;
  bound: number;
}

/** The largest t ≤ 1 with tU + Γ ⪰ 0. */
function feasibleShare(u: DenseMatrix, traceLevels: Float64Array, backend: Backend): number {
  if (traceLevels.includes(0)) return 0;
  const roots = traceLevels.map(Math.sqrt);
  const [least] = backend.eigenvalues(DenseMatrix.symmetric(u.rows, (i, j) => u.get(i, j) / (roots[i] * roots[j])));
  return least < -1 ? -1 / least : 1;
}

export function splitLatent({ s, levels, traceLevels }: LatentProblem, backend: Backend): Splitting & { best: Best } {
  const [p, size] = [s.rows, s.data.length];
  const best: Best = { objective: Number.POSITIVE_INFINITY, bound: Number.NEGATIVE_INFINITY };
  return {
    best,
    first(v, rho, into) {
      proximalLoss(s, matrixAt(v, 0, p), rho, matrixAt(into, 0, p), backend);
      for (let k = 0; k < size; k++) into[size + k] = softThreshold(v[size + k], levels.data[k] / rho);
      const l = matrixAt(into, 2, p);
      l.data.set(v.subarray(2 * size));
      for (let i = 0; i < p; i++) l.data[i * (p + 1)] -= traceLevels[i] / rho;
      const factor = spectralFactor(l, (value) => value, backend);
      if (factor.rows === 0) l.data.fill(0);
      else l.data.set(backend.gram(factor).data);
    },
    second(v, _rho, into) {
      for (let k = 0; k < size; k++) {
        const excess = (v[k] - v[size + k] + v[2 * size + k]) / 3;
        into[k] = v[k] - excess;
        into[size + k] = v[size + k] + excess;
        into[2 * size + k] = v[2 * size + k] - excess;
      }
    },
    certify({ x, u }) {
      const [a, l] = [1, 2].map((k) => matrixAt(x, k, p));
      const theta = DenseMatrix.symmetric(p, (i, j) => a.get(i, j) - l.get(i, j));
      let objective = dot(s.data, theta.data) - logDetOf(theta, backend);
      for (let k = 0; k < size; k++) objective += levels.data[k] * Math.abs(a.data[k]);
      for (let i = 0; i < p; i++) objective += traceLevels[i] * l.get(i, i);
      if (objective < best.objective) {
        const [sparse, lowRank] = [a, l].map(({ data }) => new DenseMatrix(p, p, data.slice()));
        Object.assign(best, { objective, primal: { sparse, lowRank } });
      }
      const shift = DenseMatrix.symmetric(p, (i, j) =>
        Math.min(Math.max(u[size + i * p + j], -levels.get(i, j)), levels.get(i, j)),
      );
      const share = feasibleShare(shift, traceLevels, backend);
      const dual = DenseMatrix.symmetric(p, (i, j) => s.get(i, j) + share * shift.get(i, j));
      const bound = logDetOf(dual, backend) + p;
      if (bound > best.bound) Object.assign(best, { bound, dual });
      return (best.objective - best.bound) / p;
    },
  };
}

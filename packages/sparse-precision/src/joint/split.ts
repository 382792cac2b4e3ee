// The splitting of Danaher, Wang and Witten (2014): the penalty entry by entry, and the loss group by group.
import { type Backend, DenseMatrix } from "@covarium/core";
import { dot } from "@covarium/solvers/internal";
import type { Iterate, Splitting } from "../splitting/douglas-rachford.js";
import { logDetOf, matrixAt, proximalLoss } from "../splitting/likelihood.js";
import { type EntryPenalty, shrinkEntry } from "./penalty.js";

/** In the units that give the weighted mean of the pilots a unit diagonal. */
export interface JointProblem {
  readonly pilots: readonly DenseMatrix[];
  /** Of each group's loss. Their mean is 1. */
  readonly weights: readonly number[];
  readonly penalty: EntryPenalty;
  readonly lambda: number;
  readonly groupLambda: number;
  /** In these units the penalties on entry (i, j) are multiplied by unitsᵢ·unitsⱼ. */
  readonly units: readonly number[];
}

/** The best precision matrices so far, and the best of the dual. They need not be of one iterate. */
export interface Best {
  primal?: readonly DenseMatrix[];
  dual?: readonly DenseMatrix[];
  objective: number;
  bound: number;
}

const FIRST_RHO = 0.5;

/** Diagonal matrices, and the Wₖ that is as near the diagonal of Sₖ as the penalty surely allows. Both are feasible. */
export function diagonalStart({ pilots, weights, penalty, lambda, groupLambda, units }: JointProblem): Iterate {
  const p = units.length;
  const reach = lambda + (penalty.fuses ? 0 : groupLambda / Math.sqrt(pilots.length));
  let share = 1;
  for (const [k, s] of pilots.entries())
    s.forEachNonzero((value, i, j) => {
      if (i !== j) share = Math.min(share, (reach * units[i] * units[j]) / Math.abs(weights[k] * value));
    });
  const [x, u] = [0, 1].map(() => new Float64Array(pilots.length * p * p));
  for (const [k, s] of pilots.entries())
    s.forEachNonzero((value, i, j) => {
      if (i === j) x[(k * p + i) * p + j] = 1 / value;
      else u[(k * p + i) * p + j] = -share * weights[k] * value;
    });
  return { x, u, rho: FIRST_RHO };
}

export function splitJoint(problem: JointProblem, backend: Backend): Splitting & { best: Best } {
  const { pilots, weights, penalty, lambda, groupLambda, units } = problem;
  const [p, groups] = [units.length, pilots.length];
  const [size, entries] = [p * p, new Float64Array(groups)];
  const best: Best = { objective: Number.POSITIVE_INFINITY, bound: Number.NEGATIVE_INFINITY };
  const gather = (vector: Float64Array, place: number): void => {
    for (let k = 0; k < groups; k++) entries[k] = vector[k * size + place];
  };
  function penaltyOf(x: Float64Array): number {
    let total = 0;
    for (let i = 0; i < p; i++) {
      let row = 0;
      for (let j = penalty.fuses ? i : i + 1; j < p; j++) {
        gather(x, i * p + j);
        let value = groupLambda * penalty.value(entries);
        if (i !== j) for (let k = 0; k < groups; k++) value += lambda * Math.abs(entries[k]);
        row += (i === j ? 1 : 2) * units[j] * value;
      }
      total += units[i] * row;
    }
    return total;
  }
  return {
    best,
    first(v, rho, into) {
      for (let i = 0; i < p; i++) {
        for (let j = i; j < p; j++) {
          const unit = (units[i] * units[j]) / rho;
          gather(v, i * p + j);
          if (i !== j) shrinkEntry(penalty, entries, lambda * unit, groupLambda * unit);
          else if (penalty.fuses) penalty.shrink(entries, groupLambda * unit);
          for (let k = 0; k < groups; k++) into[k * size + i * p + j] = into[k * size + j * p + i] = entries[k];
        }
      }
    },
    second(v, rho, into) {
      for (const [k, s] of pilots.entries())
        proximalLoss(s, matrixAt(v, k, p), rho / weights[k], matrixAt(into, k, p), backend);
    },
    // A subgradient U of the penalty, anywhere, makes each Wₖ = Sₖ + Uₖ/wₖ feasible.
    certify({ x, u }) {
      const primal = pilots.map((_, k) => new DenseMatrix(p, p, x.slice(k * size, (k + 1) * size)));
      const dual = pilots.map((s, k) =>
        DenseMatrix.symmetric(p, (i, j) => s.get(i, j) + u[k * size + i * p + j] / weights[k]),
      );
      let [objective, bound] = [penaltyOf(x), 0];
      for (const [k, weight] of weights.entries()) {
        objective += weight * (dot(pilots[k].data, primal[k].data) - logDetOf(primal[k], backend));
        bound += weight * (logDetOf(dual[k], backend) + p);
      }
      if (objective < best.objective) Object.assign(best, { objective, primal });
      if (bound > best.bound) Object.assign(best, { bound, dual });
      return (best.objective - best.bound) / (groups * p);
    },
  };
}

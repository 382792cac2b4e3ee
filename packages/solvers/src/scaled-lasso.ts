// The scaled lasso (Sun and Zhang 2012) of one standardised variable on all the others: minimise RSS/(2σ) + σ/2 + λ‖β‖₁,
// where RSS is the mean squared residual. The penalty λσ follows the noise, so one λ suits every variable.

import type { Dense } from "@covarium/linalg";
import { dot } from "@covarium/linalg/internal";
import { withGramLasso } from "./kernels/lasso.js";

/** The regression of one variable on the others. */
export interface Regression {
  readonly variable: number;
  /** The variables with a coefficient that is not zero. */
  readonly support: readonly number[];
  readonly coefficients: readonly number[];
}

export interface ScaledLasso extends Regression {
  readonly sigma: number;
  /** The largest violation of the optimality conditions, over all the variables. */
  readonly violation: number;
  /** The working sets that were tried. */
  readonly rounds: number;
}

/** A positive semidefinite correlation matrix, which need never be held whole. */
export interface Correlations {
  block(members: readonly number[]): Dense;
  /** A row for each regression: the covariance of its residual with every variable. */
  gradients(regressions: readonly Regression[]): Dense;
}

/** σ is held above this, so that a variable which others determine has a solution too (Ndiaye et al. 2017). */
const LEAST_SIGMA = 1e-4;
/** A round adds at most this many variables, of those whose gradient is above this share of the penalty. */
const [ADDED, NEAR] = [32, 0.75];
const MOST_STEPS = 100;

/** On one support, RSS is linear in σ². So the secant method finds the σ² = RSS exactly, once it has that support. */
function solveOn(
  members: readonly number[],
  last: ScaledLasso,
  correlations: Correlations,
  lambda: number,
  tolerance: number,
): ScaledLasso {
  const size = members.length;
  const gram = correlations.block([...members, last.variable]);
  const target = gram.data.slice(size * (size + 1), -1);
  let start: Float64Array = Float64Array.from(members, (_, k) => last.coefficients[k] ?? 0);
  let variance = last.sigma ** 2;
  withGramLasso(gram, (solve) => {
    let [low, high] = [LEAST_SIGMA ** 2, 1];
    let before: { variance: number; excess: number } | undefined;
    for (let step = 0; step < MOST_STEPS; step++) {
      const levels = new Float64Array(size).fill(lambda * Math.sqrt(variance));
      const { coefficients, fitted } = solve({ target, levels, start, tolerance: tolerance / 100 });
      const squares = Math.max(1 - 2 * dot(coefficients, target) + dot(coefficients, fitted), LEAST_SIGMA ** 2);
      const excess = squares - variance;
      start = coefficients;
      if (lambda * Math.abs(Math.sqrt(squares) - Math.sqrt(variance)) <= tolerance / 4 || step === MOST_STEPS - 1) {
        variance = squares;
        break;
      }
      // RSS rises with σ, so the root lies beyond it.
      if (excess < 0) high = squares;
      else low = squares;
      const secant = before ? variance - (excess * (variance - before.variance)) / (excess - before.excess) : squares;
      before = { variance, excess };
      variance = secant >= low && secant <= high ? secant : Math.sqrt(low * high);
    }
  });
  return {
    ...last,
    support: members.filter((_, k) => start[k] !== 0),
    coefficients: [...start].filter((value) => value !== 0),
    sigma: Math.sqrt(variance),
    rounds: last.rounds + 1,
  };
}

/** The violation of the optimality conditions, and the variables outside the support that are nearest to entering it. */
function check(fit: ScaledLasso, gradient: Float64Array, lambda: number): { violation: number; entering: number[] } {
  const level = lambda * fit.sigma;
  let violation = 0;
  for (const [k, j] of fit.support.entries()) {
    violation = Math.max(violation, Math.abs(gradient[j] - Math.sign(fit.coefficients[k]) * level));
    gradient[j] = 0;
  }
  gradient[fit.variable] = 0;
  const entering: number[] = [];
  let bar = NEAR * level;
  const trim = (): void => {
    entering.sort((a, b) => Math.abs(gradient[b]) - Math.abs(gradient[a]));
    if (entering.length <= ADDED) return;
    entering.length = ADDED;
    bar = Math.abs(gradient[entering[ADDED - 1]]);
  };
  for (let j = 0; j < gradient.length; j++) if (Math.abs(gradient[j]) > bar && entering.push(j) >= 2 * ADDED) trim();
  trim();
  if (entering.length > 0) violation = Math.max(violation, Math.abs(gradient[entering[0]]) - level);
  return { violation, entering };
}

/** Solves on growing working sets. The regressions take their rounds together, so that their gradients are one product. */
export function scaledLassos(
  correlations: Correlations,
  variables: readonly number[],
  { lambda, tolerance, maxIterations }: { lambda: number; tolerance: number; maxIterations: number },
): ScaledLasso[] {
  const fits = variables.map(
    (variable): ScaledLasso => ({ variable, support: [], coefficients: [], sigma: 1, violation: 0, rounds: 0 }),
  );
  for (let open = [...fits.keys()]; open.length > 0; ) {
    const { columns: p, data } = correlations.gradients(open.map((k) => fits[k]));
    open = open.filter((k, row) => {
      const { violation, entering } = check(fits[k], data.subarray(row * p, (row + 1) * p), lambda);
      const stalled = violation === fits[k].violation;
      fits[k] = { ...fits[k], violation };
      if (violation <= tolerance || stalled || fits[k].rounds >= maxIterations) return false;
      fits[k] = solveOn([...fits[k].support, ...entering], fits[k], correlations, lambda, tolerance);
      return true;
    });
  }
  return fits;
}

/** A row for each regression: its variable's row of `table`, less the rows of its support times their coefficients. */
export function residualRows({ columns, data }: Dense, regressions: readonly Regression[]): Dense {
  const result = new Float64Array(regressions.length * columns);
  for (const [row, { variable, support, coefficients }] of regressions.entries()) {
    const residual = result.subarray(row * columns, (row + 1) * columns);
    residual.set(data.subarray(variable * columns, (variable + 1) * columns));
    for (const [k, j] of support.entries()) {
      const [coefficient, first] = [coefficients[k], j * columns];
      for (let t = 0; t < columns; t++) residual[t] -= coefficient * data[first + t];
    }
  }
  return { rows: regressions.length, columns, data: result };
}

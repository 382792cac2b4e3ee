// The step in W: the graphical lasso of a group's residual covariance.
import { type Backend, type DenseMatrix, listNames, NumericalError, type SolveContext } from "@covarium/core";
import { glasso } from "@covarium/sparse-precision";
import { lassoViolation } from "../family.js";
import type { BlockOptions } from "./options.js";

export interface Innovations {
  readonly precision: DenseMatrix;
  /** Of the graphical lasso's optimality conditions, on the scale of correlations. */
  readonly violation: number;
  readonly warmStart: unknown;
}

interface Step {
  readonly residuals: DenseMatrix;
  readonly names: readonly string[];
  /** The violation to aim for. */
  readonly accuracy: number;
  readonly earlier: Innovations | undefined;
}

const MAX_SWEEPS = 200;

function singular(names: readonly string[], cause?: unknown): NumericalError {
  const problem = `The innovations of ${listNames(names)} determine one another, so the objective has no lower bound.`;
  const cure = "Raise `withinLambda` or `lambda`, or remove the variables that others determine.";
  return new NumericalError("unbounded", problem, cure, { variables: names, cause });
}

/** W⁻¹ − S is zero on the diagonal, λ·sign(W) on the support of W, and at most λ in size elsewhere. */
function violationOf(w: DenseMatrix, { residuals: s, names }: Step, lambda: number, backend: Backend): number {
  const factor = backend.cholesky(w);
  if (!factor) throw singular(names);
  const { data: inverse, rows: m } = backend.choleskyInverse(factor);
  const deviations = s.diag().map(Math.sqrt);
  let worst = 0;
  for (let i = 0; i < m; i++) {
    for (let j = 0, k = i * m; j <= i; j++, k++) {
      const error = lassoViolation(w.data[k], inverse[k] - s.data[k], i === j ? 0 : lambda);
      worst = Math.max(worst, error / (deviations[i] * deviations[j]));
    }
  }
  return worst;
}

export async function fitInnovations(step: Step, options: BlockOptions, context: SolveContext): Promise<Innovations> {
  const { residuals, names, accuracy, earlier } = step;
  const lambda = options.withinLambda ?? 0;
  try {
    const { matrix, warmStart } = await glasso.solve(
      {
        pilot: residuals,
        variables: names,
        n: undefined,
        observations: undefined,
        location: undefined,
        scale: undefined,
      },
      // Its tolerance bounds a duality gap, which is quadratic in the violation.
      { ...options, lambda, penalizeDiagonal: false, tolerance: accuracy ** 2, maxIterations: MAX_SWEEPS },
      { ...context, warmStart: earlier?.warmStart, progress: () => {} },
    );
    const precision = matrix as DenseMatrix;
    return { precision, violation: violationOf(precision, step, lambda, context.backend), warmStart };
  } catch (error) {
    // The graphical lasso's own message would blame `lambda` and the pilot.
    throw error instanceof NumericalError && error.code === "unbounded" ? singular(error.variables, error) : error;
  }
}

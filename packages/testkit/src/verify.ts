// What must hold of any one estimate. The arithmetic is ml-matrix's, so it shares no fault with the estimator's.
import type { Estimate, Estimator } from "@covarium/core";
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { mapCells, type Rows } from "./data.js";

export function demand(condition: unknown, fault: string): asserts condition {
  if (!condition) throw new Error(fault);
}

export const estimated = (estimate: Estimate): Rows => estimate[estimate.estimates].to2DArray();

function overScale(a: Rows, scale: ArrayLike<number>): Matrix {
  return new Matrix(mapCells(a, (value, i, j) => value / (scale[i] * scale[j])));
}

const rootDiagonal = (a: Rows): number[] => a.map((row, i) => Math.sqrt(Math.abs(row[i])) || 1);
const eigenvalues = (a: Matrix): number[] => new EigenvalueDecomposition(a, { assumeSymmetric: true }).realEigenvalues;

/** The same zeros, and the same values to a tolerance that is relative to each entry's own variances. */
export function demandSame(found: Rows, expected: Rows, tolerance: number, when: string, { zeros = true } = {}): void {
  const scale = rootDiagonal(expected);
  mapCells(found, (value, i, j) => {
    const same =
      Math.abs(value - expected[i][j]) <= tolerance * scale[i] * scale[j] &&
      (!zeros || (value === 0) === (expected[i][j] === 0));
    demand(same, `${when}, entry (${i + 1}, ${j + 1}) is ${value} and should be ${expected[i][j]}.`);
    return value;
  });
}

function verifySymmetric(a: Rows, name: string): void {
  demand(a.flat().every(Number.isFinite), `The ${name} holds NaN or infinity.`);
  demand(
    a.every((row, i) => row.every((value, j) => value === a[j][i])),
    `The ${name} is not exactly symmetric.`,
  );
}

function verifyInverse(estimate: Estimate, condition: number): void {
  const [covariance, precision] = [estimate.covariance.to2DArray(), estimate.precision.to2DArray()];
  verifySymmetric(covariance, "covariance");
  verifySymmetric(precision, "precision");
  const scale = rootDiagonal(covariance);
  const product = overScale(covariance, scale).mmul(
    overScale(
      precision,
      scale.map((value) => 1 / value),
    ),
  );
  const error = product.sub(Matrix.eye(scale.length)).abs().max();
  demand(error <= 1e-13 * condition, `Covariance times precision is ${error} from the identity.`);
}

function verifyFloor(estimate: Estimate, floor: number): void {
  const scale = estimate.variables.map(
    (_, j) => (estimate.scale?.[j] ?? 1) ** (estimate.estimates === "covariance" ? 1 : -1),
  );
  const values = eigenvalues(overScale(estimated(estimate), scale));
  demand(
    values[0] >= floor - 1e-13 * Math.max(...values),
    `The least eigenvalue is ${values[0]}, under the floor of ${floor}.`,
  );
}

function demandWarning({ warnings }: Estimate, codes: readonly string[], fault: string): void {
  const warned = warnings.some(({ code }) => codes.includes(code));
  demand(warned, `${fault}, and gave no warning with the code ${codes.join(" or ")}.`);
}

function verifyConvergence({ guarantees }: Estimator, estimate: Estimate, notConverged: string): void {
  const { diagnostics, options } = estimate;
  const { converged, certificate } = diagnostics;
  if (!converged) demandWarning(estimate, ["not-converged", notConverged], "It did not converge");
  if (!guarantees.includes("certified")) return;
  demand(
    certificate && Number.isFinite(certificate.value) && certificate.value >= 0,
    "It returned no valid certificate.",
  );
  const met = certificate.kind === "r-hat" || certificate.value <= (options.tolerance ?? 1e-9);
  demand(met || !converged, `It claims convergence with a certificate of ${certificate.value}, above the tolerance.`);
}

export function verify(estimator: Estimator, estimate: Estimate, notConverged = "chains-disagree"): void {
  const { guarantees, ownOptions } = estimator;
  const { floor, repair } = estimate.options;
  const matrix = estimated(estimate);
  verifySymmetric(matrix, "estimate");
  const values = eigenvalues(overScale(matrix, rootDiagonal(matrix)));
  if (guarantees.includes("positive-definite") || estimate.diagnostics.positiveDefinite) {
    demand(
      values[0] > 0,
      `The estimate is not positive definite: at unit diagonal it has the eigenvalue ${values[0]}.`,
    );
    verifyInverse(estimate, Math.max(...values) / values[0]);
  } else {
    demand(
      values[0] > -1e-12 || !guarantees.includes("positive-semidefinite"),
      `The estimate has the eigenvalue ${values[0]}.`,
    );
    const codes = values[0] < -1e-6 ? ["indefinite"] : ["singular", "indefinite"];
    demandWarning(estimate, codes, "It returned an estimate that is not positive definite");
  }
  if (floor !== undefined && (ownOptions.includes("floor") || repair !== "none")) verifyFloor(estimate, floor);
  verifyConvergence(estimator, estimate, notConverged);
}

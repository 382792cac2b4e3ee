// The Gaussian loss tr(SΘ) − log det Θ, for matrices that are stored side by side in one vector.
import { type Backend, DenseMatrix, spectralFactor } from "@covarium/core";
import { logDeterminant } from "@covarium/linalg";
import { SINGULAR } from "../glasso/start.js";

/** The kth matrix of a vector, without a copy. */
export const matrixAt = (vector: Float64Array, k: number, p: number): DenseMatrix =>
  new DenseMatrix(p, p, vector.subarray(k * p * p, (k + 1) * p * p));

/** The proximal map of the loss, which keeps the eigenvectors of V − S/ρ. */
export function proximalLoss(s: DenseMatrix, v: DenseMatrix, rho: number, into: DenseMatrix, backend: Backend): void {
  for (let k = 0; k < s.data.length; k++) into.data[k] = v.data[k] - s.data[k] / rho;
  // The positive root of θ² − dθ − 1/ρ, in the form that does not cancel.
  const root = (d: number): number => {
    const sum = Math.abs(d) + Math.sqrt(d * d + 4 / rho);
    return d > 0 ? sum / 2 : 2 / (rho * sum);
  };
  into.data.set(backend.gram(spectralFactor(into, root, backend)).data);
}

/** Minus infinity unless the matrix is positive definite, by more than rounding at unit diagonal. */
export function logDetOf(a: DenseMatrix, backend: Backend): number {
  const factor = backend.cholesky(a);
  const regular = factor && a.diag().every((value, i) => factor.data[i * (a.rows + 1)] ** 2 > SINGULAR * value);
  return regular ? logDeterminant(factor) : Number.NEGATIVE_INFINITY;
}

/** Entry (i, j) times unitsᵢ·unitsⱼ. */
export const scaled = (a: DenseMatrix, units: ArrayLike<number>): DenseMatrix =>
  DenseMatrix.symmetric(a.rows, (i, j) => a.data[i * a.rows + j] * (units[i] * units[j]));

export const softThreshold = (value: number, level: number): number =>
  Math.abs(value) > level ? value - Math.sign(value) * level : 0;

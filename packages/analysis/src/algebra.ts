// The covariance of a positive definite estimate, for products and solves. A dense estimate is worked on as a dense matrix,
// with the caller's backend. One in sparse or low-rank storage is worked on in that storage.
import {
  type Backend,
  connectedComponents,
  type Dense,
  DenseMatrix,
  type Estimate,
  SparseMatrix,
} from "@covarium/core";
import {
  asLowRank,
  createSession,
  dot,
  type Gaussian,
  invert,
  notPositiveDefinite,
  requireMemory,
  rowOf,
  type Structured,
} from "@covarium/core/internal";
import { shiftedSolver } from "./structured.js";

export type Covariance = DenseMatrix | Structured;
export type Solver = (b: Float64Array) => Float64Array;

export const column = (data: Float64Array): Dense => ({ rows: data.length, columns: 1, data });

export const sizeOf = (covariance: Covariance): number =>
  "operator" in covariance ? covariance.operator.order : covariance.rows;

export const times = (covariance: Covariance, x: Float64Array): Float64Array =>
  "operator" in covariance
    ? covariance.operator.multiply(column(x)).data
    : Float64Array.from({ length: covariance.rows }, (_, i) => dot(rowOf(covariance, i), x));

const requireRoom = (order: number, cure: string): void => requireMemory(createSession({}), 4, order, cure);

/** A dense copy of one of the matrices. */
export function denseOf(estimate: Estimate<unknown>, kind: "covariance" | "precision"): DenseMatrix {
  requireRoom(estimate.variables.length, "This analysis needs a dense matrix, so use fewer variables.");
  const matrix = estimate[kind];
  return DenseMatrix.symmetric(matrix.rows, (i, j) => matrix.get(i, j));
}

/** Undefined for a dense estimate, and for one that was put together without an operator. */
export function structuredOf(estimate: Estimate<unknown>): Structured | undefined {
  if (!estimate.diagnostics.positiveDefinite) throw notPositiveDefinite();
  const { operator, lowRank, estimates } = estimate;
  const held = operator && (lowRank ?? estimate[estimates]);
  if (!(held && (lowRank || held instanceof SparseMatrix))) return undefined;
  const matrix = asLowRank(lowRank ?? (held as SparseMatrix));
  const largest = connectedComponents(matrix.residual).reduce((most, { length }) => Math.max(most, length), 0);
  requireRoom(largest, "So many are linked in the estimate. Use a sparser one, or fewer variables.");
  return { operator, holds: estimates, matrix };
}

export const covarianceOf = (estimate: Estimate<unknown>): Covariance =>
  structuredOf(estimate) ?? denseOf(estimate, "covariance");

export function gaussianOf(estimate: Estimate<unknown>, backend: Backend): Gaussian {
  const structured = structuredOf(estimate);
  if (structured) return structured;
  const own = denseOf(estimate, estimate.estimates);
  const found = invert(own, backend);
  if (!found) throw notPositiveDefinite();
  if (estimate.estimates === "covariance") return { precision: found.inverse, logDet: found.logDet };
  return { precision: own, logDet: -found.logDet };
}

/** The map from b to (Σ + shift·I)⁻¹b. */
export function solverOf(covariance: Covariance, backend: Backend, shift = 0): Solver {
  if ("operator" in covariance) {
    const solve = shiftedSolver(covariance, shift, backend);
    return (b) => solve(column(b)).data;
  }
  const factor = backend.cholesky(covariance, shift);
  if (!factor) throw notPositiveDefinite();
  return (b) => backend.choleskySolve(factor, column(b)).data;
}

// What an estimate says of new rows: how far out they lie, how likely they are, and what their gaps should hold.
// They are first prepared as its own rows were, and every result is of the prepared values.
import { type Backend, DenseMatrix, type Estimate, UsageError } from "@covarium/core";
import { complete, createSession, logDensities, parseOptions, squaredDistances } from "@covarium/core/internal";
import { z } from "zod";
import { gaussianOf } from "./algebra.js";
import { preparedRows, type Rows } from "./rows.js";

export interface DistanceOptions {
  /** The mean of each variable. The default is the estimate's, which one fitted to a matrix does not have. */
  readonly location?: ArrayLike<number>;
  readonly backend?: Backend;
}

const schema = z.strictObject({ location: z.unknown().optional(), backend: z.unknown().optional() });

export function settle(
  estimate: Estimate<unknown>,
  options: DistanceOptions,
): { location: Float64Array; backend: Backend } {
  parseOptions("A distance", schema, options);
  const { location = estimate.location, backend } = options;
  const p = estimate.variables.length;
  if (location?.length !== p || !Array.from(location).every(Number.isFinite)) {
    const problem = location ? `\`location\` is not ${p} finite numbers.` : "The estimate does not have the means.";
    throw new UsageError("bad-option", problem, "Give the mean of each variable as `location`.");
  }
  return { location: Float64Array.from(location), backend: createSession({ backend }).backend };
}

/** √((x − μ)ᵀΣ⁻¹(x − μ)) for each row, over the values that it has. R and scikit-learn return the square. */
export function mahalanobisDistances(
  estimate: Estimate<unknown>,
  input: Rows,
  options: DistanceOptions = {},
): Float64Array {
  const { location, backend } = settle(estimate, options);
  const gaussian = gaussianOf(estimate, backend);
  const completed = complete(gaussian, location, preparedRows(input, estimate, backend), backend);
  return squaredDistances(gaussian, completed, backend).map(Math.sqrt);
}

/** The Gaussian log-density of each row, over the values that it has. */
export function logLikelihoods(estimate: Estimate<unknown>, input: Rows, options: DistanceOptions = {}): Float64Array {
  const { location, backend } = settle(estimate, options);
  return logDensities(gaussianOf(estimate, backend), location, preparedRows(input, estimate, backend), backend);
}

/** Each matrix has a row for each row given, and a column for each variable of the estimate. */
export interface ConditionalForecast {
  readonly variables: readonly string[];
  /** The values given, and the conditional mean of each that was not. */
  readonly means: DenseMatrix;
  /** The conditional standard deviations, which are zero for the values given. */
  readonly standardDeviations: DenseMatrix;
}

/** Forecasts the values that each row lacks, whole columns or single cells, from those it has: μ₂ + Σ₂₁Σ₁₁⁻¹(x₁ − μ₁). */
export function conditionalForecast(
  estimate: Estimate<unknown>,
  input: Rows,
  options: DistanceOptions = {},
): ConditionalForecast {
  const { location, backend } = settle(estimate, options);
  const { variables } = estimate;
  const known = preparedRows(input, estimate, backend, true);
  const { deviations, variances } = complete(gaussianOf(estimate, backend), location, known, backend, true);
  const { rows: n, columns: p } = known;
  const means = known.data.map((value, k) => (Number.isNaN(value) ? location[k % p] + deviations.data[k] : value));
  return {
    variables,
    means: new DenseMatrix(n, p, means),
    standardDeviations: new DenseMatrix(n, p, variances.data.map(Math.sqrt)),
  };
}

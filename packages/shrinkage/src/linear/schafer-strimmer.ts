import {
  DenseMatrix,
  defineEstimator,
  LowRankMatrix,
  type Solution,
  type SolveContext,
  UsageError,
} from "@covarium/core";
import { identity, median } from "@covarium/solvers/internal";
import { z } from "zod";
import { type Covariance, GramMatrix, scaledColumns } from "../gram.js";
import {
  correlationsOf,
  type Noise,
  type Problem,
  requireRoot,
  type SampleOptions,
  semidefinitePilot,
} from "../problem.js";
import { type Estimated, resultOf, type Stored } from "../result.js";
import { crossSquares, crossSum, intensityOf, intensityOption, repairTerm, type ShrinkageDetails } from "./blend.js";
import { describeShrinkage } from "./describe.js";

export interface SchaferStrimmerDetails extends ShrinkageDetails {
  /** The weight of the median variance. */
  readonly varianceIntensity: number;
}

/** The variance of an entry Σuₜ/divisor, from Σuₜ² and its own square. It is linear in both, so sums of entries serve too. */
export function entryVariance(squares: number, entrySquared: number, { count, divisor, inflation }: Noise): number {
  return (inflation * ((count * squares) / (divisor * divisor) - entrySquared)) / (count - 1);
}

/** Σ Var(rᵢⱼ)/Σ rᵢⱼ² over i ≠ j. */
function correlationIntensity(noise: Noise, problem: Problem, s: Covariance, correlations: Covariance): number {
  const { rows: n, columns: p, data } = noise.rows;
  const covariance = "pilot" in problem ? problem.pilot : s;
  const weights = Float64Array.from(covariance.diag(), (variance) => 1 / variance);
  const squares = new Float64Array(p);
  let fourth = 0;
  for (let t = 0; t < n; t++) {
    for (let j = 0; j < p; j++) squares[j] = data[t * p + j] * data[t * p + j] * weights[j];
    fourth += crossSum(squares, squares);
  }
  const distance = crossSquares(correlations);
  const repaired =
    s === covariance
      ? 0
      : repairTerm(correlations as DenseMatrix, identity(p), correlationsOf(covariance as DenseMatrix));
  return intensityOf(entryVariance(fourth, distance, noise) + repaired, distance);
}

/** Σ Var(sᵢᵢ)/Σ (sᵢᵢ − median)². */
function intensityOfVariances(noise: Noise, problem: Problem, median: number): number {
  const [{ data }, variances] = [noise.rows, "pilot" in problem ? problem.pilot.diag() : [...problem.variances]];
  let fourth = 0;
  for (let k = 0; k < data.length; k++) fourth += data[k] * data[k] * (data[k] * data[k]);
  const about = (centre: number): number => variances.reduce((total, v) => total + (v - centre) ** 2, 0);
  return intensityOf(entryVariance(fourth, about(0), noise), about(median));
}

/** The matrix with these variances, and the correlations less this share. */
function shrunk(correlations: Covariance, intensity: number, variances: readonly number[]): Estimated {
  const [p, deviations] = [correlations.rows, variances.map(Math.sqrt)];
  if (correlations instanceof GramMatrix) {
    const { root, divisor } = correlations;
    const residual = Float64Array.from(variances, (variance) => intensity * variance);
    return new LowRankMatrix(
      scaledColumns(root, deviations),
      residual,
      new Float64Array(root.rows).fill((1 - intensity) / divisor),
    );
  }
  return DenseMatrix.symmetric(p, (i, j) =>
    i === j ? variances[i] : (1 - intensity) * correlations.data[i * p + j] * deviations[i] * deviations[j],
  );
}

function shrink<Kind extends Problem>(
  problem: Kind,
  options: SampleOptions & Partial<SchaferStrimmerDetails> & { standardize: boolean },
  context: SolveContext,
): Stored<Kind> & { details: SchaferStrimmerDetails } {
  if (options.standardize && options.varianceIntensity) {
    const fault = "Standardised variances are all 1, so `varianceIntensity` has nothing to shrink.";
    throw new UsageError("bad-option", fault, "Use `standardize: false`.");
  }
  const sample = (): Noise =>
    requireRoot(problem, options, "schafer-strimmer", "Give `intensity` and `varianceIntensity`, or use oas.");
  const s = semidefinitePilot(problem, options, context);
  const correlations = correlationsOf(s);
  const typical = median(Float64Array.from(s.diag()));
  const intensity = options.intensity ?? correlationIntensity(sample(), problem, s, correlations);
  const varianceIntensity =
    options.varianceIntensity ?? (options.standardize ? 0 : intensityOfVariances(sample(), problem, typical));
  const variances = s.diag().map((variance) => (1 - varianceIntensity) * variance + varianceIntensity * typical);
  return {
    ...resultOf(shrunk(correlations, intensity, variances), problem, context),
    details: { intensity, varianceIntensity },
  };
}

/** Correlations shrunk toward zero and variances toward their median, each with its own intensity. O(np + p²) beyond S. */
export const schaferStrimmer = defineEstimator({
  id: "schafer-strimmer",
  summary: "Correlations shrunk toward zero, and variances toward their median",
  citation: "Schäfer and Strimmer (2005); Opgen-Rhein and Strimmer (2007)",
  needs: "moments",
  estimates: "covariance",
  guarantees: ["positive-semidefinite", "permutation-equivariant"],
  options: z.object({
    intensity: intensityOption.describe("The share of each correlation removed (default: estimated from the rows)"),
    varianceIntensity: intensityOption.describe(
      "The weight of the median variance; 0 keeps the variances (default: estimated from the rows)",
    ),
  }),
  defaults: { standardize: false, ddof: 1 },
  solve: (problem, options, context): Solution<SchaferStrimmerDetails> => shrink(problem, options, context),
  wide: { solve: shrink },
  describe: describeShrinkage,
});

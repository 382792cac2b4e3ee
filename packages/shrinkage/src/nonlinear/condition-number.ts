import { type DenseMatrix, defineEstimator, type Grid, type SolveContext } from "@covarium/core";
import { sum } from "@covarium/solvers/internal";
import { z } from "zod";
import { leadingEigenbasis, type Problem, type SampleOptions, sampleOf } from "../problem.js";
import { resultOf, type Stored } from "../result.js";
import { composeFor, type Eigenbasis, projectOnto, type Spectral, variancesAlong } from "../spectral.js";

/** Beyond this the floor of the spectrum would be lost in the rounding of its ceiling. */
const LARGEST_KAPPA = 1e10;

/**
 * The τ that minimises Σ (l/d + log d), where d is l clipped to [τ, κτ]. It is the mean of the l under τ, which include
 * `zeros` zeros, and of l/κ for those over κτ. As τ rises the first set grows and the second shrinks.
 */
function floorOf(l: Float64Array, zeros: number, kappa: number): number {
  if (zeros === 0 && l[l.length - 1] <= kappa * l[0]) return l[0];
  const tails = new Float64Array(l.length + 1);
  for (let k = l.length - 1; k >= 0; k--) tails[k] = tails[k + 1] + l[k];
  for (let low = 0, high = 0, below = 0; ; ) {
    const tau = (below + tails[high] / kappa) / (zeros + low + l.length - high);
    const [entering, leaving] = [l[low] ?? Number.POSITIVE_INFINITY, l[high] / kappa];
    if (!(tau > Math.min(entering, leaving))) return tau;
    if (entering < leaving) below += l[low++];
    else high++;
  }
}

function clipped({ values, vectors }: Eigenbasis, kappa: number): Spectral {
  // A fold whose rows are all equal has only the unit variances that stand in for its own.
  const tau = values.length > 0 ? floorOf(values, vectors.columns - values.length, kappa) : 1;
  return { values: values.map((value) => Math.min(Math.max(value, tau), kappa * tau)), vectors, rest: tau };
}

/** For BIC. An eigenvalue that m directions share takes m(m + 1)/2 − 1 parameters from a symmetric matrix. */
function parametersOf({ values, vectors, rest }: Spectral, kappa: number): number {
  const p = vectors.columns;
  const atFloor = p - values.filter((value) => value > rest).length;
  const atCeiling = values.filter((value) => value > rest && value === kappa * rest).length;
  const lost = (shared: number): number => Math.max(0, (shared * (shared + 1)) / 2 - 1);
  return (p * (p + 1)) / 2 - lost(atFloor) - lost(atCeiling);
}

/** From 1 to the condition number of S, evenly in logarithms. For a singular S, to 100·p times that of its nonzero part. */
function gridOf({ values, vectors }: Eigenbasis, size = 100): Grid {
  const spread = values[values.length - 1] / values[0];
  const top = Math.min(LARGEST_KAPPA, values.length < vectors.columns ? 100 * vectors.columns * spread : spread);
  return { values: top > 1 ? Array.from({ length: size }, (_, k) => top ** (k / (size - 1))) : [1] };
}

const prepare = (problem: Problem, options: SampleOptions, { backend }: SolveContext): Eigenbasis =>
  leadingEigenbasis(sampleOf(problem, options, backend), problem.variables.length, backend);

/** The likelihood loss of each κ, from the held-out variances along the basis. */
function lossesOf(basis: Eigenbasis, held: Spectral, candidates: readonly { kappa: number }[]): number[] {
  const zeros = basis.vectors.columns - held.values.length;
  return candidates.map(({ kappa }) => {
    const { values, rest } = clipped(basis, kappa);
    return sum(values.map((d, k) => held.values[k] / d + Math.log(d))) + zeros * (held.rest / rest + Math.log(rest));
  });
}

function clip<Kind extends Problem & { prepared?: Eigenbasis }>(
  problem: Kind,
  options: SampleOptions & { kappa: number },
  context: SolveContext,
): Stored<Kind> & { degreesOfFreedom: number } {
  const spectrum = clipped(problem.prepared ?? prepare(problem, options, context), options.kappa);
  const matrix = composeFor(problem, spectrum, context.backend);
  return { ...resultOf(matrix, problem, context), degreesOfFreedom: parametersOf(spectrum, options.kappa) };
}

/**
 * The Gaussian maximum-likelihood estimate among matrices whose condition number is at most κ: the eigenvalues of S
 * clipped to [τ, κτ]. One eigendecomposition for each fold serves every κ.
 */
export const conditionNumber = defineEstimator({
  id: "condition-number",
  summary: "The most likely covariance under a bound on its condition number",
  citation: "Won, Lim, Kim and Rajaratnam (2013)",
  needs: "moments",
  estimates: "covariance",
  guarantees: ["positive-definite", "permutation-equivariant"],
  options: z.object({ kappa: z.number().min(1).max(LARGEST_KAPPA).describe("The largest condition number allowed") }),
  defaults: { standardize: false },
  prepare,
  tuning: {
    grids: { kappa: ({ prepared }, _options, size) => gridOf(prepared, size) },
    loss: "likelihood",
    likelihoodCurve: async ({ prepared }, test, candidates, _options, { backend }) =>
      lossesOf(prepared, projectOnto(prepared.vectors, test.pilot, backend), candidates),
  },
  solve: (problem, options, context): { matrix: DenseMatrix; degreesOfFreedom: number } =>
    clip(problem, options, context),
  wide: {
    prepare,
    tuning: {
      grids: { kappa: ({ prepared }, _options, size) => gridOf(prepared, size) },
      likelihoodCurve: async ({ prepared }, { pilot }, candidates, _options, { backend }) =>
        lossesOf(prepared, variancesAlong(prepared.vectors, pilot.factors, 1, pilot.rows, backend), candidates),
    },
    solve: clip,
  },
  describe: () => ({ bounded: true }),
});

import { DenseMatrix, type Moments, NumericalError, type Solution, type SolveContext } from "@covarium/core";
import { byGap, type Stopping } from "@covarium/solvers/internal";
import { solveGlasso } from "../glasso/solve.js";
import { douglasRachford, type Iterate, WORKING_VECTORS } from "../splitting/douglas-rachford.js";
import { edgesOf } from "../splitting/edges.js";
import { matrixAt, scaled } from "../splitting/likelihood.js";
import type { LatentGlassoDetails } from "./details.js";
import { type LatentProblem, splitLatent } from "./split.js";

interface Settings extends Stopping {
  readonly lambda: number;
  readonly rankLambda: number;
}

/** At unit diagonal, an eigenvalue of L under this share of the largest is rounding. */
const NEGLIGIBLE = 1e-12;
const FIRST_RHO = 0.2;

/** The graphical lasso is the solution with L = 0. If its dual point is feasible here too, nothing is left to do. */
async function glassoStart(
  { pilot, variables }: Moments,
  { s }: LatentProblem,
  { lambda, tolerance, maxIterations }: Settings,
  context: SolveContext,
): Promise<Iterate> {
  const [p, roots] = [s.rows, pilot.diag().map(Math.sqrt)];
  const { matrix, details } = await solveGlasso(
    { pilot, variables, lambda, penalizeDiagonal: false, weights: undefined },
    { tolerance: Math.max(tolerance / 1e4, 1e-14), maxIterations },
    { ...context, warmStart: undefined, progress: () => {} },
  );
  const theta = scaled(matrix as DenseMatrix, roots);
  const shift = DenseMatrix.symmetric(p, (i, j) =>
    i === j ? 0 : (details?.dual.get(i, j) as number) / (roots[i] * roots[j]) - s.get(i, j),
  );
  const [x, u] = [0, 1].map(() => new Float64Array(3 * p * p));
  for (const k of [0, 1]) matrixAt(x, k, p).data.set(theta.data);
  for (const [k, sign] of [-1, 1, -1].entries()) matrixAt(u, k, p).data.set(shift.data.map((value) => sign * value));
  return { x, u, rho: FIRST_RHO };
}

/**
 * For BIC. With n ≤ p the likelihood grows without bound as a fit nears the singular S, so one with over half the
 * parameters of such a matrix is ruled out, as it is for the sparse methods.
 */
function countParameters(edges: number, rank: number, p: number, n = Number.POSITIVE_INFINITY): number {
  const ofRank = (r: number): number => r * p - (r * (r - 1)) / 2;
  const count = Math.min(edges + ofRank(rank), (p * (p - 1)) / 2);
  return n <= p && count > ofRank(n - 1) / 2 ? Number.POSITIVE_INFINITY : count;
}

export async function solveLatent(
  moments: Moments,
  settings: Settings,
  context: SolveContext,
): Promise<Solution<LatentGlassoDetails>> {
  const [{ pilot, variables, scale }, { lambda, rankLambda }, { backend }] = [moments, settings, context];
  const p = pilot.rows;
  context.requireMemory(3 * WORKING_VECTORS + 12, p, "Use fewer variables, or glasso.");
  const roots = pilot.diag().map(Math.sqrt);
  const units = roots.map((root) => 1 / root);
  const problem = {
    s: scaled(pilot, units),
    levels: DenseMatrix.symmetric(p, (i, j) => (i === j ? 0 : lambda * (units[i] * units[j]))),
    traceLevels: Float64Array.from(units, (unit) => rankLambda * unit ** 2),
  };
  const splitting = splitLatent(problem, backend);
  const start = (context.warmStart as Iterate | undefined) ?? (await glassoStart(moments, problem, settings, context));
  const { iterations, last } = await douglasRachford(splitting, start, settings, context);
  const { primal, dual, objective, bound } = splitting.best;
  if (!primal || !dual) {
    throw new NumericalError(
      "unbounded",
      `At \`lambda: ${lambda}\` and \`rankLambda: ${rankLambda}\` the latent graphical lasso finds no solution: the pilot matrix is singular or indefinite, and no positive definite matrix was found within the penalties of it.`,
      "Raise `rankLambda`, or start from a positive semidefinite matrix such as the sample covariance.",
    );
  }
  const spectrum = backend.eigenvalues(primal.lowRank);
  const rank = spectrum.filter((value) => value > NEGLIGIBLE * spectrum[p - 1]).length;
  const dataUnits = units.map((unit, j) => unit / (scale?.[j] || 1));
  const [sparse, lowRank] = [primal.sparse, primal.lowRank].map((part) => scaled(part, dataUnits));
  const edges = edgesOf(sparse, variables);
  const inUnits = roots.reduce((sum, root) => sum + 2 * Math.log(root), objective);
  return {
    matrix: scaled(primal.sparse.sub(primal.lowRank), units),
    details: { sparse, lowRank, rank, edges, dual: scaled(dual, roots) },
    convergence: byGap({ objective: inUnits, gap: Math.abs(objective - bound), iterations }, p, settings.tolerance),
    degreesOfFreedom: countParameters(edges.length, rank, p, moments.n),
    warmStart: rank > 0 ? last : undefined,
  };
}

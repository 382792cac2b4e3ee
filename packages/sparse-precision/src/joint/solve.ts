import {
  connectedComponents,
  DenseMatrix,
  denseBlock,
  type Moments,
  NumericalError,
  type Solution,
  type SolveContext,
  setBlock,
} from "@covarium/core";
import { byGap, type Stopping, sum } from "@covarium/solvers/internal";
import { douglasRachford, type Iterate, WORKING_VECTORS } from "../splitting/douglas-rachford.js";
import { matrixAt, scaled } from "../splitting/likelihood.js";
import { countParameters, detailsOf, type JointGlassoDetails } from "./details.js";
import { fusedPenalty, groupPenalty, shrinkEntry } from "./penalty.js";
import { diagonalStart, type JointProblem, splitJoint } from "./split.js";

interface Settings extends Stopping {
  readonly lambda: number;
  readonly groupLambda?: number;
  readonly penalty: "fused" | "group";
  readonly groupWeights: "size" | "equal";
}

interface WarmStart {
  readonly primal: readonly DenseMatrix[];
  readonly dual: readonly DenseMatrix[];
  readonly rho: number;
}

/**
 * A pair is linked unless the proximal map of the penalty takes its entries wₖSₖ to zero. The components are exactly those
 * of the solution. This is the paper's rule, and is exact also for more than two fused groups.
 */
function screen({ pilots, weights, penalty, lambda, groupLambda, units }: JointProblem): number[][] {
  const entries = new Float64Array(pilots.length);
  const linked = DenseMatrix.symmetric(units.length, (i, j) => {
    for (let k = 0; k < entries.length; k++) entries[k] = weights[k] * pilots[k].get(i, j);
    shrinkEntry(penalty, entries, lambda * units[i] * units[j], groupLambda * units[i] * units[j]);
    return Number(entries.some((value) => value !== 0));
  });
  return connectedComponents(linked).map((members) => [...members]);
}

/** One step from the solution at other penalties, since the subgradient of those is not feasible for these. */
function resume(
  warm: WarmStart,
  block: JointProblem,
  members: number[],
  first: (v: Float64Array, rho: number, into: Float64Array) => void,
): Iterate {
  const [{ pilots, weights }, { rho }, p] = [block, warm, members.length];
  const [z, x] = [0, 1].map(() => new Float64Array(pilots.length * p * p));
  for (const [k, s] of pilots.entries()) {
    const [theta, w] = [warm.primal[k], warm.dual[k]].map((whole) => denseBlock(whole, members).data);
    matrixAt(z, k, p).data.set(theta.map((value, at) => value + (weights[k] * (w[at] - s.data[at])) / rho));
  }
  first(z, rho, x);
  return { x, u: z.map((value, at) => rho * (value - x[at])), rho };
}

async function solveComponents(problem: JointProblem, settings: Settings, context: SolveContext) {
  const { pilots, units, lambda } = problem;
  const [p, components, warm] = [units.length, screen(problem), context.warmStart as WarmStart | undefined];
  const largest = components.reduce((size, members) => Math.max(size, members.length), 0);
  const cure = "Raise `lambda` to split the problem, or use fewer variables.";
  context.requireMemory(pilots.length * (WORKING_VECTORS + 6), largest, cure);
  const primal = pilots.map(() => new DenseMatrix(p, p));
  // Between components Wₖ is zero.
  const dual = pilots.map(() => new DenseMatrix(p, p));
  let [objective, gap, iterations, rho, done] = [0, 0, 0, 1, 0];
  for (const members of components) {
    const block = {
      ...problem,
      pilots: pilots.map((s) => denseBlock(s, members)),
      units: members.map((i) => units[i]),
    };
    const splitting = splitJoint(block, context.backend);
    const cold = diagonalStart(block);
    if (warm) splitting.certify(cold);
    const start = warm ? resume(warm, block, members, splitting.first) : cold;
    const run = await douglasRachford(splitting, start, settings, context);
    const { best } = splitting;
    if (!best.primal || !best.dual) {
      throw new NumericalError(
        "unbounded",
        `At \`lambda: ${lambda}\` the joint graphical lasso finds no solution: the pilot matrix of a group is singular or indefinite, and no positive definite matrix was found within the penalties of it.`,
        run.iterations < settings.maxIterations ? "Raise `lambda`." : "Raise `lambda` or `maxIterations`.",
      );
    }
    for (const k of pilots.keys()) {
      setBlock(primal[k], members, best.primal[k]);
      setBlock(dual[k], members, best.dual[k]);
    }
    objective += best.objective;
    gap += best.objective - best.bound;
    iterations = Math.max(iterations, run.iterations);
    if (members.length === largest) rho = run.last.rho;
    done += members.length;
    context.progress(done, p);
  }
  return { primal, dual, rho, objective, gap: Math.abs(gap), iterations };
}

export async function solveJoint(
  { pilot, n, variables, scale, strata }: Moments,
  settings: Settings,
  context: SolveContext,
): Promise<Solution<JointGlassoDetails>> {
  const groups = strata ?? [{ label: "all", n, pilot }];
  const [p, count] = [pilot.rows, groups.length];
  if (count === 1)
    context.warn(
      "one-group",
      "All the rows are in one group, so there is nothing to fit jointly. Name a column of labels with `groupBy`.",
    );
  context.requireMemory(8 * count, p, "Use fewer variables or groups.");
  const rows = sum(groups.map((group) => group.n ?? 1));
  const shares = groups.map((group) => (group.n ?? 1) / rows);
  const weights = shares.map((share) => (settings.groupWeights === "size" ? count * share : 1));
  const roots = variables.map((_, i) => Math.sqrt(sum(groups.map((group, k) => shares[k] * group.pilot.get(i, i)))));
  const inverse = roots.map((root) => 1 / root);
  const penalty = settings.penalty === "fused" ? fusedPenalty(count) : groupPenalty;
  const { lambda, groupLambda = 0 } = settings;
  const pilots = groups.map((group) => scaled(group.pilot, inverse));
  // Standardised, the penalties apply where the variances pooled over the groups are 1.
  const units = scale ? roots.map(() => 1) : inverse;
  const solved = await solveComponents({ pilots, weights, penalty, lambda, groupLambda, units }, settings, context);

  const { primal, dual, rho, gap, iterations } = solved;
  const matrices = primal.map((theta) => scaled(theta, inverse));
  const deviations = roots.map((root, j) => root * (scale?.[j] || 1));
  const dataUnits = deviations.map((deviation) => 1 / deviation);
  const fits = groups.map(({ label, n }, k) => ({
    label,
    n,
    matrix: scaled(primal[k], dataUnits),
    dual: scaled(dual[k], deviations),
  }));
  const objective = solved.objective - 2 * count * sum(units.map(Math.log));
  return {
    matrix: DenseMatrix.symmetric(p, (i, j) =>
      matrices.reduce((mean, theta, k) => mean + shares[k] * theta.get(i, j), 0),
    ),
    strata: matrices,
    details: detailsOf(fits, variables, penalty.fuses),
    convergence: byGap({ objective, gap, iterations }, count * p, settings.tolerance),
    degreesOfFreedom: countParameters(primal),
    warmStart: { primal, dual, rho } satisfies WarmStart,
  };
}

import { DenseMatrix, listNames, NumericalError, type Solution, type SolveContext } from "@covarium/core";
import { withGlassoAscent } from "@covarium/linalg";
import { ascend, type GlassoSettings } from "./ascend.js";
import { type Block, blockOf, fittedVariance, type GlassoProblem, screen } from "./block.js";
import { directStart, type Earlier, SINGULAR, searchBox } from "./start.js";

export interface GlassoDetails {
  /**
   * The dual point W behind the certificate, on the working scale. It is within the penalty of S in every entry, and
   * the gap is the objective less log det W + p.
   */
  readonly dual: DenseMatrix;
}

interface WarmStart extends GlassoDetails {
  readonly lambda: number;
  readonly precision: DenseMatrix;
}

/** The dense matrices that a component holds: nine in the kernels, its data, its starts, its result and their factors. */
const WORKING_MATRICES = 18;

function restrict(warm: WarmStart | undefined, { members, scale }: Block, lambda: number): Earlier | undefined {
  if (!warm || warm.lambda === 0) return undefined;
  const size = members.length;
  const [precision, dual] = [new DenseMatrix(size, size), new DenseMatrix(size, size)];
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      const k = members[i] * warm.dual.rows + members[j];
      precision.data[i * size + j] = warm.precision.data[k] * (scale[i] * scale[j]);
      dual.data[i * size + j] = warm.dual.data[k] / (scale[i] * scale[j]);
    }
  }
  return { precision, dual, ratio: Math.min(1, lambda / warm.lambda) };
}

function unbounded(
  { lambda, variables }: GlassoProblem,
  { members, s, levels }: Block,
  { proven, direction }: { proven: boolean; direction: Float64Array },
  { backend }: SolveContext,
): NumericalError {
  const peak = direction.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
  const names = members.filter((_, k) => Math.abs(direction[k]) >= 0.3 * peak).map((i) => variables[i]);
  const indefinite = !backend.isPositiveDefinite(s, 100 * SINGULAR);
  const freePairs = lambda > 0 && levels.data.some((level, k) => level === 0 && k % (s.rows + 1) !== 0);
  const verdict = proven ? "has no solution" : "has no solution that could be found";
  const reach = lambda === 0 ? "nothing is penalised" : "no positive definite matrix lies within the penalty of it";
  const problem =
    `At \`lambda: ${lambda}\` the graphical lasso ${verdict}: the pilot matrix is ${indefinite ? "indefinite" : "singular"} ` +
    `and ${reach}, so the likelihood is unbounded, chiefly along ${listNames(names)}.`;
  const first = freePairs ? "Give their pairs positive `weights`" : "Raise `lambda`";
  const cure = indefinite
    ? `${first}, or start from a positive semidefinite matrix such as the sample covariance.`
    : `${first}, or remove the variables that others determine.`;
  return new NumericalError("unbounded", problem, cure, { variables: names });
}

/** Solves each connected component of the thresholded S by itself. Their objectives add up, and so do their gaps. */
export async function solveGlasso(
  problem: GlassoProblem,
  settings: GlassoSettings,
  context: SolveContext,
): Promise<Solution<GlassoDetails>> {
  const { backend, checkpoint } = context;
  const p = problem.pilot.rows;
  const components = screen(problem);
  const largest = components.reduce((size, members) => Math.max(size, members.length), 0);
  context.requireMemory(WORKING_MATRICES, largest, "Raise `lambda` to split the problem, or use fewer variables.");

  const [precision, dual] = [new DenseMatrix(p, p), new DenseMatrix(p, p)];
  const work = components.reduce((sum, members) => sum + members.length ** 3, 0);
  let [done, shown, objective, gap, iterations] = [0, 0, 0, 0, 0];
  for (const members of components) {
    const size = members.length;
    if (size === 1) {
      const [i] = members;
      dual.set(i, i, fittedVariance(problem, i));
      precision.set(i, i, 1 / dual.get(i, i));
      objective += 1 + Math.log(dual.get(i, i));
      continue;
    }
    const report = (share: number): void => {
      shown = Math.max(shown, Math.floor((100 * (done + share * size ** 3)) / work));
      context.progress(shown, 100);
    };
    const block = blockOf(problem, members);
    const earlier = restrict(context.warmStart as WarmStart | undefined, block, problem.lambda);
    const solved = await withGlassoAscent(block, checkpoint, async (ascent) => {
      if (earlier) ascent.guess(earlier.precision);
      const start = directStart(block, earlier, backend);
      const found = start ? { start } : await searchBox(block, ascent, backend);
      if (!("start" in found)) throw unbounded(problem, block, found, context);
      return ascend(block, ascent, found.start, settings, backend, report);
    });
    const { scale } = block;
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) {
        const k = members[i] * p + members[j];
        precision.data[k] = solved.precision.data[i * size + j] / (scale[i] * scale[j]);
        dual.data[k] = solved.dual.data[i * size + j] * (scale[i] * scale[j]);
      }
    }
    objective += scale.reduce((sum, unit) => sum + 2 * Math.log(unit), solved.objective);
    gap += solved.gap;
    iterations = Math.max(iterations, solved.iterations);
    done += size ** 3;
  }
  if (done > 0) context.progress(100, 100);

  // The objective moves with the units and can be zero. Its linear part is p at the optimum, so that is the yardstick.
  const value = gap / p;
  return {
    matrix: precision,
    details: { dual },
    convergence: {
      converged: value <= settings.tolerance,
      iterations,
      certificate: { kind: "duality-gap", value, objective, gap },
    },
    warmStart: { lambda: problem.lambda, precision, dual } satisfies WarmStart,
  };
}

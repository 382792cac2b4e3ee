// Penalties too concave for the squared loss to make up for: l0 and lq.
import { connectedComponents, DenseMatrix, type SolveContext } from "@covarium/core";
import { combine, l1 } from "@covarium/solvers";
import { Layout } from "../layout.js";
import { inner, majorize, type Settings, type Stage, tangentAt } from "../majorize.js";
import { EntrywiseObjective, type ProximalProblem } from "./objective.js";
import { proximalSolver, solveProximal } from "./solve.js";
import { SpectralMap } from "./spectral.js";

/** At a fixed rho the zeros never settle. Faster growth than this freezes them at a worse point. */
const GROWTH = 1.05;
/** The steps for which the zeros must stay as they are. */
const QUIET = 10;

/** ADMM with a growing rho, from X and in place, until the zeros stop changing. Returns the steps taken. */
async function anneal(
  f: EntrywiseObjective,
  h: SpectralMap,
  x: Float64Array,
  most: number,
  context: SolveContext,
): Promise<number> {
  const { layout } = f;
  const [u, v, z, next] = [0, 1, 2, 3].map(() => layout.zeros());
  let steps = 0;
  for (let [rho, quiet] = [1, 0]; steps < most && quiet < QUIET; steps++, rho *= GROWTH) {
    await context.checkpoint();
    h.correction(combine(1, x, -1, u, v), rho, z);
    f.prox(combine(1, x, 1 / rho, z, v), rho, next);
    combine(1, v, -1, next, v);
    const infeasibility = layout.norm(combine(1, v, -1, u, u));
    const moved = next.some((value, k) => (value === 0) !== (x[k] === 0));
    quiet = moved || infeasibility > 1e-3 * layout.norm(x) ? 0 : quiet + 1;
    combine(1 / GROWTH, v, 0, v, u);
    x.set(next);
  }
  return steps;
}

/**
 * A local minimum. On each component it takes the best of three feasible points: the l1 solution, the annealed one and
 * the repaired thresholded matrix. A small step proves nothing once rho is large, so convex stages finish the work.
 */
export async function solveNonconvex(
  problem: ProximalProblem,
  settings: Settings,
  context: SolveContext,
): Promise<Stage> {
  const { entries, spectrum, data } = problem;
  const p = data.pilot.rows;
  const whole = new EntrywiseObjective(problem, Layout.whole(p));
  const matrix = whole.layout.scatter(whole.thresholded(), new DenseMatrix(p, p));
  let convex: Stage | undefined;
  let steps = 0;
  for (const members of connectedComponents(matrix)) {
    if (members.length === 1) continue;
    const f = new EntrywiseObjective(problem, new Layout([members]));
    const h = new SpectralMap(spectrum, f.layout, context.backend);
    if (h.holds(f.thresholded())) continue;
    const loose = {
      tolerance: Math.max(settings.tolerance, 1e-6),
      maxIterations: Math.ceil(settings.maxIterations / 3),
    };
    convex ??= await solveProximal({ ...problem, entries: { ...entries, penalty: l1 } }, loose, inner(context));
    const points = [f.layout.gather(convex.matrix), f.layout.gather(convex.matrix), f.thresholded()];
    steps = Math.max(
      steps,
      await anneal(f, h, points[0], Math.min(400, Math.floor(settings.maxIterations / 3)), context),
    );
    const values = points.map((x) => (h.restore(x, f.entries) ? f.value(x) : Number.POSITIVE_INFINITY));
    f.layout.scatter(points[values.indexOf(Math.min(...values))], matrix);
  }
  const start = { matrix, iterations: steps + (convex?.convergence.iterations ?? 0) };
  const majorantAt = (x: DenseMatrix): ProximalProblem => ({ ...problem, entries: tangentAt(x, entries) });
  const local = await majorize(proximalSolver, majorantAt, start, "stationarity", settings, inner(context, []));
  return { ...local, warmStart: convex?.warmStart };
}

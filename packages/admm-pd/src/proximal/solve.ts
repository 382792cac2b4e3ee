import {
  type Backend,
  connectedComponents,
  DenseMatrix,
  denseBlock,
  type Solution,
  type SolveContext,
  setBlock,
} from "@covarium/core";
import { type EntryTerms, EntrywiseObjective } from "./entries.js";
import { EigenvalueFloor } from "./floor.js";
import { gapScale, iterate, schedules } from "./iterate.js";
import { pack, packedZeros, unpack } from "./packed.js";
import { withWorkspace } from "./workspace.js";

export interface ProximalProblem {
  readonly target: DenseMatrix;
  readonly entries: EntryTerms;
  readonly floor: number;
}

export interface ProximalSettings {
  readonly solver: keyof typeof schedules;
  readonly tolerance: number;
  readonly maxIterations: number;
}

/** One diagonal block of the constraint's multiplier Z, as FᵀF, so that it is positive semidefinite on its face. */
export interface MultiplierBlock {
  /** The indices of its variables. */
  readonly members: readonly number[];
  readonly factor: DenseMatrix;
}

export interface ProximalDetails {
  /** Z on the working scale, zero outside these blocks. With it anyone can recompute the duality gap. */
  readonly multiplier: readonly MultiplierBlock[];
}

/** The dense matrices that a step holds besides Anderson's memory, the kernels' workspace among them. */
const WORKING_MATRICES = 16;

/** The part of an earlier multiplier that lies on these variables, packed. */
function restrict(blocks: readonly MultiplierBlock[], members: readonly number[], backend: Backend): Float64Array {
  if (blocks.length === 0) return packedZeros(members.length);
  const position = new Map(members.map((member, k) => [member, k]));
  const z = new DenseMatrix(members.length, members.length);
  for (const { members: earlier, factor } of blocks) {
    const kept = [...earlier.keys()].filter((k) => position.has(earlier[k]));
    if (kept.length === 0) continue;
    setBlock(
      z,
      kept.map((k) => position.get(earlier[k]) as number),
      denseBlock(DenseMatrix.wrap(backend.gram(factor)), kept),
    );
  }
  return pack(z);
}

/**
 * Minimises ½‖X − S‖² + Σ_{i≠j} p(Xᵢⱼ) subject to X ⪰ floor·I. The solution is block diagonal on the connected
 * components of the thresholded S, and equals it on each component that already clears the floor. The other
 * components take one partial eigendecomposition an iteration.
 */
export async function solveProximal(
  { target, entries, floor }: ProximalProblem,
  { solver, tolerance, maxIterations }: ProximalSettings,
  context: SolveContext,
): Promise<Solution<ProximalDetails>> {
  const { backend } = context;
  const p = target.rows;
  const schedule = schedules[solver];
  const whole = new EntrywiseObjective(target, entries, [...Array(p).keys()]);
  const thresholded = whole.thresholded();
  const matrix = unpack(p, thresholded);
  const multiplier: MultiplierBlock[] = [];

  const infeasible: { members: number[]; constraint: EigenvalueFloor }[] = [];
  for (const members of connectedComponents(matrix)) {
    const [first] = members;
    if (members.length > 1) {
      await context.checkpoint();
      const f = members.length === p ? whole : new EntrywiseObjective(target, entries, members);
      const constraint = new EigenvalueFloor(floor, f, backend);
      if (constraint.holds(f === whole ? thresholded : f.thresholded())) continue;
      context.requireMemory(
        WORKING_MATRICES + schedule.memory,
        members.length,
        "Raise `lambda` to split the problem, or use fewer variables.",
      );
      infeasible.push({ members, constraint });
    } else if (matrix.get(first, first) < floor) {
      multiplier.push({ members, factor: DenseMatrix.symmetric(1, () => Math.sqrt(floor - matrix.get(first, first))) });
      matrix.set(first, first, floor);
    }
  }

  const previous = (context.warmStart ?? []) as readonly MultiplierBlock[];
  const work = infeasible.reduce((sum, { members }) => sum + members.length ** 3, 0);
  let [done, gap, iterations, converged] = [0, 0, 0, true];
  for (const { members, constraint } of infeasible) {
    const step = (share: number): Promise<void> => {
      context.progress(Math.floor((100 * (done + share * members.length ** 3)) / work), 100);
      return context.checkpoint();
    };
    const start = restrict(previous, members, backend);
    const settings = { schedule, tolerance, maxIterations, step };
    const block = await withWorkspace(members.length, schedule.memory, (workspace) =>
      iterate(constraint, start, settings, workspace),
    );
    setBlock(matrix, members, block.matrix);
    multiplier.push({ members, factor: block.factor });
    done += members.length ** 3;
    gap += block.gap;
    iterations = Math.max(iterations, block.iterations);
    converged &&= block.converged;
  }
  if (work > 0) context.progress(100, 100);

  const objective = whole.value(pack(matrix, thresholded));
  const value = gap / gapScale(objective, whole.inner(whole.target, whole.target));
  return {
    matrix,
    details: { multiplier },
    convergence: {
      converged: converged || value <= tolerance,
      iterations,
      certificate: { kind: "duality-gap", value, objective, gap },
    },
    warmStart: multiplier,
  };
}

import { classify, NumericalError } from "../base/errors.js";
import { requireBytes } from "../base/memory.js";
import { createRandom } from "../base/random.js";
import type { Estimator } from "../contract/estimator.js";
import { isEstimator } from "../contract/estimator-option.js";
import { inheritedBy } from "../contract/idle-options.js";
import type { Input } from "../contract/inputs.js";
import type { AnyOptions } from "../contract/options/common.js";
import type { Fitted, Moments, Problems, Solution, SolveContext } from "../contract/solution.js";
import { DenseMatrix } from "../matrix/dense.js";
import { LowRankMatrix } from "../matrix/low-rank.js";
import { requireMemory, type Session } from "../run/session.js";

/** A whole fit. It is handed down to here, since an estimator can ask for one of another. */
export type Pipeline = (estimator: Estimator, input: Input, options: unknown, session: Session) => Promise<Fitted>;

export interface Caller {
  readonly pipeline: Pipeline;
  readonly session: Session;
  /** The common options that the user gave, which a wrapped estimator inherits. */
  readonly inherited: Readonly<Record<string, unknown>>;
  readonly warmStart?: unknown;
}

function contextFor({ seed }: AnyOptions, { pipeline, session, inherited, warmStart }: Caller): SolveContext {
  return {
    backend: session.backend,
    warmStart,
    inherited,
    checkpoint: session.checkpoint,
    warn: session.warn,
    progress: (completed, total) => session.report({ stage: "solving", completed, total }),
    requireMemory: (count, order, cure) => requireMemory(session, count, order, cure),
    requireBytes: (bytes, subject, cure) => requireBytes(session.memoryLimit, bytes, subject, cure),
    random: (...labels) => createRandom(seed, ...labels),
    run: (task, shared, inputs) => session.executor.run({ task, shared, inputs }, session),
    fit(choice, input, hooks) {
      const { method, options } =
        typeof choice === "string" || isEstimator(choice) ? { method: choice, options: {} } : choice;
      const estimator = typeof method === "string" ? session.registry.get(method) : method;
      return pipeline(estimator, input, { ...inheritedBy(estimator, inherited), ...options }, { ...session, ...hooks });
    },
  };
}

/** Calls an estimator's `prepare`, if it has one. */
export async function prepare(
  estimator: Estimator,
  problem: Problems[keyof Problems],
  options: AnyOptions,
  caller: Caller,
): Promise<unknown> {
  return estimator.prepare?.(problem, options, contextFor(options, caller));
}

/** Calls an estimator's `solve`. */
export async function solve(
  estimator: Estimator,
  problem: Problems[keyof Problems],
  options: AnyOptions,
  caller: Caller,
): Promise<Solution> {
  await caller.session.checkpoint();
  try {
    return checkSolution(estimator, problem, await estimator.solve(problem, options, contextFor(options, caller)));
  } catch (error) {
    throw classify(error);
  }
}

/** The difference of two entries is zero only if they are equal and finite. */
function isFiniteAndSymmetric({ rows: p, data }: DenseMatrix): boolean {
  for (let i = 0; i < p; i++) for (let j = i; j < p; j++) if (data[i * p + j] - data[j * p + i] !== 0) return false;
  return true;
}

/** Lets no malformed matrix past. */
function checkSolution(estimator: Estimator, problem: Pick<Moments, "variables">, solution: Solution): Solution {
  const refuse = (fault: string): never => {
    throw new NumericalError(
      "broken-guarantee",
      `${estimator.id} returned ${fault}.`,
      "This is a fault in the method; please report it.",
    );
  };
  const [p, lowRank] = [problem.variables.length, solution?.lowRank];
  if (lowRank) {
    if (!(lowRank instanceof LowRankMatrix) || (solution.wraps ?? estimator).estimates !== "covariance")
      refuse("a `lowRank` that is no LowRankMatrix of a covariance");
    if (!lowRank.diag().every(Number.isFinite)) refuse("factors that are not finite");
  }
  const matrix = lowRank?.residual ?? solution?.matrix;
  if (!matrix?.forEachNonzero || matrix.rows !== p || matrix.columns !== p)
    refuse(`no ${p} x ${p} DenseMatrix or SparseMatrix`);
  if (matrix instanceof DenseMatrix && isFiniteAndSymmetric(matrix)) return solution;
  matrix.forEachNonzero((value, i, j) => {
    if (!Number.isFinite(value)) refuse(`${value} in row ${i + 1}, column ${j + 1}`);
    if (value !== matrix.get(j, i)) refuse(`a matrix that is not symmetric in row ${i + 1}, column ${j + 1}`);
  });
  return solution;
}

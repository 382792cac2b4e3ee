// The unit of tuning that goes to the executor: one stretch of a warm path on one fold.
import { NumericalError } from "../errors.js";
import { solve } from "../fit/solve.js";
import { selectRows } from "../matrix/dense.js";
import { countPairs } from "../matrix/symmetric.js";
import { type MomentSource, prepareMoments } from "../moments/prepare.js";
import type { AnyOptions } from "../options/common.js";
import type { Task } from "../run/executor.js";
import { createSession, type Session } from "../run/session.js";
import type { Moments, Solution } from "../solution.js";
import { foldRows } from "./folds.js";
import { frobeniusLoss, heldOutScatter, likelihoodLoss } from "./losses.js";
import type { Candidate } from "./rule.js";
import type { TuneSettings } from "./settings.js";

export interface TuningJob {
  readonly method: string;
  readonly source: MomentSource;
  readonly options: AnyOptions;
  /** The common options that the user gave, for estimators that this one wraps. */
  readonly inherited: Readonly<Record<string, unknown>>;
  readonly settings: TuneSettings;
  readonly memoryLimit: number;
}

export interface Stretch {
  readonly fold: number;
  readonly candidates: readonly Candidate[];
}

export interface StretchScores {
  readonly scores: readonly number[];
  readonly unconverged: number;
}

interface Fold {
  readonly train: Moments;
  /** Its pilot is what a fit is scored against. */
  readonly test: Moments;
}

async function prepareFold({ source, options, settings }: TuningJob, fold: number, session: Session): Promise<Fold> {
  if (settings.by !== "cv" || source.kind === "covariance") {
    const all = await prepareMoments(source, options, session);
    return { train: all, test: all };
  }
  const rows = foldRows(source.rows.rows, fold, settings, options.seed);
  const part = (indices: number[]): MomentSource => ({
    ...source,
    rows: selectRows(source.rows, indices),
    n: indices.length,
  });
  const train = await prepareMoments(part(rows.train), options, session);
  if (settings.loss === "frobenius") return { train, test: await prepareMoments(part(rows.test), options, session) };
  const test = await prepareMoments(part(rows.test), { ...options, standardize: false, ddof: 0 }, session);
  return { train, test: { ...train, pilot: heldOutScatter(train, test) } };
}

/** A robust pilot can cost more than the solves, so each thread keeps the folds of a job while they fit in this. */
const FOLD_CACHE_BYTES = 2 ** 28;
const prepared = new WeakMap<TuningJob, Map<number, Fold>>();

async function cachedFold(job: TuningJob, index: number, session: Session): Promise<Fold> {
  const cache = prepared.get(job) ?? new Map<number, Fold>();
  prepared.set(job, cache);
  const found = cache.get(index);
  if (found) return found;
  const p = job.source.variables.length;
  if (16 * p * (p + (job.source.n ?? 0)) * (cache.size + 1) > FOLD_CACHE_BYTES) cache.clear();
  const fold = await prepareFold(job, index, session);
  cache.set(index, fold);
  return fold;
}

export const scoreTask: Task<TuningJob, Stretch, StretchScores> = {
  id: "core/score",
  async run(job, { fold, candidates }, { registry, backend, signal, checkpoint }) {
    const { settings, options, inherited, memoryLimit } = job;
    const estimator = registry.get(job.method);
    // A session of its own keeps the warnings and progress of trial fits from the user.
    const session = { ...createSession({ registry, backend, signal, memoryLimit }), checkpoint };
    const { train, test } = await cachedFold(job, fold, session);
    const frobenius = settings.by === "cv" && settings.loss === "frobenius";
    const curve = frobenius && estimator.tuning?.frobeniusCurve?.(train, test, candidates, options, backend);
    if (curve) return { scores: Array.from(curve), unconverged: 0 };

    const scoreOf = ({ matrix, wraps, degreesOfFreedom }: Solution): number => {
      const loss = (frobenius ? frobeniusLoss : likelihoodLoss)(
        matrix,
        (wraps ?? estimator).estimates,
        test.pilot,
        backend,
      );
      if (settings.by === "cv") return loss;
      const n = train.n as number;
      return (
        n * loss + (degreesOfFreedom ?? countPairs(matrix)) * (Math.log(n) + 4 * settings.gamma * Math.log(matrix.rows))
      );
    };
    const scores: number[] = [];
    let unconverged = 0;
    let warmStart: unknown;
    for (const candidate of candidates) {
      try {
        const solution = await solve(estimator, train, { ...options, ...candidate }, { session, inherited, warmStart });
        warmStart = solution.warmStart;
        if (solution.convergence?.converged === false) unconverged++;
        scores.push(scoreOf(solution));
      } catch (error) {
        // A value at which no estimate exists just loses.
        if (!(error instanceof NumericalError)) throw error;
        scores.push(Number.POSITIVE_INFINITY);
      }
    }
    return { scores, unconverged };
  },
};

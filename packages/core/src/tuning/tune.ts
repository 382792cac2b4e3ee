import { NumericalError } from "../errors.js";
import type { Estimator } from "../estimator.js";
import type { Caller } from "../fit/solve.js";
import type { MomentSource } from "../moments/prepare.js";
import type { AnyOptions } from "../options/common.js";
import type { Moments } from "../solution.js";
import type { Candidate, Grid, Tuning, TuningPoint } from "./rule.js";
import { scoreTask, type TuningJob } from "./score-task.js";
import { type Axis, type Scorer, search } from "./search.js";
import { resolveTune } from "./settings.js";

/** The candidates of a round go to about this many tasks a fold. Fewer, longer warm paths would leave threads idle. */
const STRETCHES = 10;

/** The user's list in the direction of the default grid, so that warm paths and ties behave the same for both. */
function orderedLike({ values, after = [] }: Grid, list: readonly number[]): number[] {
  const direction = Math.sign((after.at(-1) ?? values[values.length - 1]) - values[0]) || -1;
  return [...new Set(list)].sort((a, b) => direction * (a - b));
}

/** Indices in runs of nearly equal length. The richest fits take longest, so they come first. */
function stretchesOf(count: number): number[][] {
  const parts = Math.min(count, STRETCHES, Math.max(2, Math.ceil(count / 2)));
  const indices = [...Array(count).keys()];
  const cut = (part: number): number => Math.floor((part * count) / parts);
  return Array.from({ length: parts }, (_, part) => indices.slice(cut(part), cut(part + 1))).reverse();
}

function summarize(values: Candidate, scores: readonly number[]): TuningPoint {
  const count = scores.length;
  const score = scores.reduce((sum, x) => sum + x) / count;
  if (!Number.isFinite(score)) return { values, score: Number.POSITIVE_INFINITY };
  if (count === 1) return { values, score };
  return { values, score, standardError: Math.hypot(...scores.map((x) => x - score)) / Math.sqrt(count * (count - 1)) };
}

/** Chooses the tuned options that were left out or given as lists. Returns options with one value for each. */
export async function tune(
  estimator: Estimator,
  source: MomentSource,
  problem: Moments,
  options: AnyOptions,
  { session, inherited }: Caller,
): Promise<{ options: AnyOptions; tuning?: Tuning }> {
  const rule = estimator.tuning;
  const names = Object.keys(rule?.grids ?? {}).filter((name) => typeof options[name] !== "number");
  if (!rule || names.length === 0) return { options };

  const settings = resolveTune(options.tune ?? {}, rule, source, names, session.warn);
  const axes = names.map((name): Axis => {
    const grid = rule.grids[name](problem, options, settings.gridSize);
    const list = options[name] as readonly number[] | undefined;
    return list
      ? { name, values: orderedLike(grid, list), refine: false }
      : { name, ...grid, refine: settings.search === "refine" };
  });
  const job: TuningJob = {
    method: estimator.id,
    source,
    options: { ...options, tolerance: Math.max(options.tolerance, rule.tolerance ?? 0) },
    inherited,
    settings,
    memoryLimit: session.memoryLimit / session.executor.concurrency,
  };
  const folds = [...Array(settings.by === "cv" ? settings.folds : 1).keys()];
  const wholeCurves = rule.frobeniusCurve && settings.by === "cv" && settings.loss === "frobenius";
  let [completed, unconverged] = [0, 0];

  const score: Scorer = async (candidates, later) => {
    const total = completed + (candidates.length + later) * folds.length;
    session.report({ stage: "tuning", completed, total });
    const runs = wholeCurves && candidates.length > 0 ? [[...candidates.keys()]] : stretchesOf(candidates.length);
    const work = runs.flatMap((indices) => folds.map((fold) => ({ fold, indices })));
    const inputs = work.map(({ fold, indices }) => ({ fold, candidates: indices.map((k) => candidates[k]) }));
    const scores = candidates.map((): number[] => []);
    let next = 0;
    for await (const output of session.executor.run({ task: scoreTask, shared: job, inputs }, session)) {
      const { indices } = work[next++];
      for (const [position, k] of indices.entries()) scores[k].push(output.scores[position]);
      unconverged += output.unconverged;
      completed += indices.length;
      session.report({ stage: "tuning", completed, total });
    }
    return candidates.map((values, k) => summarize(values, scores[k]));
  };

  const { best, curve } = await search(axes, score);
  session.report({ stage: "tuning", completed, total: completed });
  if (best.score === Number.POSITIVE_INFINITY) {
    const problem = `No value tried for \`${names[0]}\` gave a positive definite estimate, which this score needs.`;
    throw new NumericalError("cannot-tune", problem, 'Try values that regularise more, or `tune.loss: "frobenius"`.');
  }
  if (unconverged > 0) {
    session.warn(
      "tuning-not-converged",
      `${unconverged} of the ${completed} fits made while tuning did not converge. Raise \`maxIterations\`.`,
    );
  }
  for (const { name, values, after } of axes) {
    const value = best.values[name];
    if (options[name] && values.length > 2 && value !== 0 && (value === values[0] || value === values.at(-1))) {
      session.warn(
        "edge-of-grid",
        `The best \`${name}\`, ${value}, is at an end of the list given. A better one may lie beyond it.`,
      );
    } else if (value === after?.at(-1)) {
      session.warn(
        "least-regularised",
        `Tuning chose \`${name}: ${value}\`, the least regularised fit: these data do not favour what the method assumes.`,
      );
    }
  }
  return { options: { ...options, ...best.values, tune: settings }, tuning: { by: settings.by, best, curve } };
}

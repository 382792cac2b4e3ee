// From training rows to a rule that assigns classes.
import {
  type CommonOptions,
  DataError,
  type Dense,
  DenseMatrix,
  type Estimate,
  listNames,
  NumericalError,
  type ObservationsInput,
  type TaskContext,
  type Warning,
} from "@covarium/core";
import {
  dot,
  logDensities,
  notPositiveDefinite,
  observedMeans,
  refuseOption,
  rowOf,
  selectBlock,
  shifted,
  sum,
} from "@covarium/core/internal";
import { gaussianOf } from "../algebra.js";
import type { Method } from "../refits.js";
import { alignRows, besideRows, preparedRows, type Rows, range, requireComplete, tagged } from "../rows.js";
import type { Labelled, Settings } from "./labelled.js";
import { type Hyperplane, minimaxHyperplane } from "./minimax.js";
import { pooledContrasts } from "./pool.js";
import { cleanTraining, learnTransform } from "./prepare.js";
import { screen } from "./screen.js";

export interface Rule {
  /** Those that it uses. */
  readonly variables: readonly string[];
  readonly means: readonly Float64Array[];
  readonly estimates: readonly Estimate[];
  readonly priors?: readonly number[];
  readonly hyperplane?: Hyperplane;
  /** The class of each row of those variables, by its number. */
  decide(rows: Dense): { choices: number[]; probabilities?: DenseMatrix };
}

export type Fitter = (method: Method, input: ObservationsInput) => Promise<Estimate>;

/** Bayes's rule, from the log of prior times density for each class. A tie goes to the earlier class. */
function posterior(scores: readonly Float64Array[]): ReturnType<Rule["decide"]> {
  const probabilities = new DenseMatrix(scores[0].length, scores.length);
  const choices = range(probabilities.rows).map((i) => {
    const own = scores.map((ofClass) => ofClass[i]);
    const best = Math.max(...own);
    if (!Number.isFinite(best))
      throw new DataError(
        "not-finite",
        `Row ${i + 1} is too far from every class to compute with.`,
        "Correct its values.",
      );
    const odds = own.map((score) => Math.exp(score - best));
    const total = sum(odds);
    rowOf(probabilities, i).set(odds.map((value) => value / total));
    return own.indexOf(best);
  });
  return { choices, probabilities };
}

/** Says in which class a failure happened. */
async function inClass(name: string, work: () => Promise<Estimate>): Promise<Estimate> {
  try {
    const estimate = await work();
    if (!estimate.diagnostics.positiveDefinite) throw notPositiveDefinite();
    return estimate;
  } catch (error) {
    if (!(error instanceof DataError || error instanceof NumericalError)) throw error;
    const { code, problem, cure, variables } = error;
    const Type = error instanceof DataError ? DataError : NumericalError;
    throw new Type(code, `In class ${listNames([name])}: ${problem}`, cure, { variables });
  }
}

/** `barred` are the variables that `dropConstant` left out of some estimate, and that none may therefore have. */
async function learnPrepared(
  training: Labelled,
  method: Method,
  settings: Settings,
  fitter: Fitter,
  context: TaskContext,
  barred: readonly string[] = [],
): Promise<Rule> {
  const { classifier, top, priors: priorRule } = settings;
  const { backend } = context;
  const columns = screen(training, top, barred);
  const inputOf = (rows: DenseMatrix, from: readonly number[]): ObservationsInput => ({
    kind: "observations",
    rows,
    variables,
    ...besideRows(training, from),
  });
  const variables = columns.map((j) => training.variables[j]);
  const tables = training.members.map((rows) => selectBlock(training.rows, rows, columns));
  const means = tables.map((rows) => observedMeans(rows, undefined));
  const estimates: Estimate[] = [];
  if (classifier === "lda") {
    const { rows, pivots } = pooledContrasts(tables.map((table, k) => shifted(table, means[k])));
    const from = training.members.flatMap((ofClass, k) => ofClass.toSpliced(pivots[k], 1));
    const options = { ddof: 0, ...method.options, center: false };
    estimates.push(await fitter({ ...method, options }, inputOf(rows, from)));
  } else {
    const centring = { ...method, options: { ...method.options, center: true } };
    for (const [k, rows] of tables.entries())
      estimates.push(await inClass(training.classes[k], () => fitter(centring, inputOf(rows, training.members[k]))));
  }
  if (estimates.some(({ preparation }) => preparation?.steps.length))
    refuseOption(
      "A method inside the classifier's prepares the rows, but not the class means.",
      "Give its `transform` to the outer method.",
    );
  const dropped = estimates.flatMap(({ preparation }) => preparation?.dropped ?? []);
  if (dropped.length > 0) return learnPrepared(training, method, settings, fitter, context, [...barred, ...dropped]);

  if (classifier === "minimax") {
    const hyperplane = await minimaxHyperplane(means, estimates, context);
    const decide: Rule["decide"] = (rows) => {
      requireComplete({ rows, variables }, 'Fill them in, or use `classifier: "lda"`.');
      const { coefficients, threshold } = hyperplane;
      return { choices: range(rows.rows).map((i) => Number(dot(rowOf(rows, i), coefficients) >= threshold)) };
    };
    return { variables, means, estimates, hyperplane, decide };
  }
  const total = sum(tables.map(({ rows }) => rows));
  const priors = tables.map(({ rows }) => (priorRule === "equal" ? 1 / tables.length : rows / total));
  const gaussians = estimates.map((estimate) => gaussianOf(estimate, backend));
  const scoresOf = (rows: Dense, k: number): Float64Array =>
    logDensities(gaussians[k] ?? gaussians[0], means[k], rows, backend).map((density) => density + Math.log(priors[k]));
  return { variables, means, estimates, priors, decide: (rows) => posterior(means.map((_, k) => scoresOf(rows, k))) };
}

export interface Learned extends Omit<Rule, "decide"> {
  /** Those that new rows need, which with a transform are more than it uses. */
  readonly columns: readonly string[];
  /** Of the cleaning. */
  readonly warnings: readonly Warning[];
  decide(input: Rows): ReturnType<Rule["decide"]>;
}

/** Everything is learned from the rows in `members`: the preparation, the variables, the means, the priors and the tuning. */
export async function learn(
  given: Labelled,
  method: Method,
  settings: Settings,
  fitter: Fitter,
  context: TaskContext,
): Promise<Learned> {
  const { transform, clean, ...own } = method.options as Partial<CommonOptions>;
  const steps = transform && (await learnTransform(given, transform, context));
  const all = { ...given, kind: "observations", rows: DenseMatrix.wrap(given.rows) } as const;
  const transformed = steps
    ? { ...given, variables: steps.variables, rows: preparedRows(all, steps, context.backend) }
    : given;
  const { training, warnings } =
    clean && clean !== "none"
      ? await cleanTraining(transformed, clean, settings, context)
      : { training: transformed, warnings: [] };
  const options = { ...own, ...(clean && { clean: "none" }), ...(given.grouping && { foldBy: given.grouping.name }) };
  const rule = await learnPrepared(training, { ...method, options }, settings, fitter, context);
  const { variables } = rule;
  const columns = steps ? steps.preparation.columns : variables;
  const decide = (input: Rows): ReturnType<Rule["decide"]> => {
    const rows = alignRows(input, columns, { layout: given.variables });
    if (!steps) return rule.decide(rows);
    const named = { ...tagged(input), rows, variables: columns };
    return rule.decide(preparedRows(named, { ...steps, variables }, context.backend));
  };
  return { ...rule, columns, warnings, decide };
}

import {
  DenseMatrix,
  type Estimate,
  type EstimatorChoice,
  fit,
  listNames,
  type RunOptions,
  type Warning,
} from "@covarium/core";
import { parseOptions } from "@covarium/core/internal";
import { openSession } from "../refits.js";
import type { Rows } from "../rows.js";
import { type ClassifierOptions, classifierSchema, readLabelled, type Settings } from "./labelled.js";
import type { Hyperplane } from "./minimax.js";
import { type Fitter, learn } from "./rules.js";

export interface Predictions {
  readonly labels: readonly string[];
  /** A row for each row and a column for each class. The minimax classifier has none. */
  readonly probabilities?: DenseMatrix;
}

export interface Classifier {
  readonly options: Settings;
  /** In sorted order. */
  readonly classes: readonly string[];
  /** Those that it uses. */
  readonly variables: readonly string[];
  /** With a transform, the columns that new rows need. */
  readonly columns?: readonly string[];
  /** A row for each class. */
  readonly means: DenseMatrix;
  /** The pooled estimate of LDA, or one for each class. */
  readonly estimates: readonly Estimate[];
  /** For LDA and QDA. */
  readonly priors?: readonly number[];
  /** For the minimax classifier. */
  readonly hyperplane?: Hyperplane;
  readonly warnings: readonly Warning[];
  /** Columns are matched by name, or by position if they have none. LDA and QDA use the values that a row has. */
  predict(input: Rows): Predictions;
}

/** Linear or quadratic discriminant analysis, or the minimax classifier, with any estimator for the covariances. */
export async function trainClassifier(
  method: EstimatorChoice,
  input: Rows,
  labels: ArrayLike<string | number | boolean>,
  options: ClassifierOptions = {},
  run: RunOptions = {},
): Promise<Classifier> {
  const settings = parseOptions("A classifier", classifierSchema, options);
  const { session, methods } = openSession("A classifier", [method], run);
  const training = readLabelled(input, labels, methods[0], settings, session);
  const { registry, warn } = session;
  const fitter: Fitter = (chosen, rows) => fit(registry.get(chosen.method), rows, chosen.options, { ...run, registry });
  const { variables, columns, warnings, means, decide, ...learned } = await learn(
    training,
    methods[0],
    settings,
    fitter,
    session,
  );

  const { classes, variables: layout } = training;
  for (const { code, message } of warnings) warn(code, message);
  if (variables.length < (settings.top ?? layout.length)) {
    const used = new Set(variables);
    const unused = listNames(layout.filter((name) => !used.has(name)));
    warn("variables-left-out", `A variable that is constant, or that a class never has, is not used: ${unused}.`);
  }
  for (const [k, estimate] of learned.estimates.entries()) {
    const place = settings.classifier === "lda" ? "" : `In class ${listNames([classes[k]])}: `;
    for (const { code, message } of estimate.warnings) warn(code, place + message);
  }
  return {
    options: settings,
    classes,
    variables,
    ...(columns !== variables && { columns }),
    means: new DenseMatrix(classes.length, variables.length, Float64Array.from(means.flatMap((mean) => [...mean]))),
    ...learned,
    warnings: session.warnings,
    predict(rows) {
      const { choices, ...rest } = decide(rows);
      return { labels: choices.map((k) => classes[k]), ...rest };
    },
  };
}

import {
  type ClassifierOptions,
  trainClassifier,
  type ValidationOptions,
  validateClassifier,
} from "@covarium/analysis";
import { listNames } from "@covarium/core";
import { loadOptions } from "../fit/option-files.js";
import { givesFactors, wideWorkload } from "../fit/workload.js";
import { tell } from "../messages.js";
import { readObservations, withSideColumns } from "../reading.js";
import { interruptSignal, runWithFlags, THREADS_FROM } from "../running.js";
import { aligned } from "../tables.js";
import type { Request } from "../using/flags.js";
import { checkOutputs, deliver, type Table } from "../using/outputs.js";
import { describeTable, percent } from "../wording.js";
import { confusionTable, describeCounts, describeError, predictionTable } from "./summary.js";

export interface ClassifyFlags {
  readonly class: string;
  readonly predict?: string;
}

const NAMES = { lda: "LDA", qda: "QDA", minimax: "minimax" };

function shown({ header, cells }: Table): string {
  const text = (cell: string | number): string =>
    typeof cell === "number" && cell % 1 ? cell.toFixed(3) : String(cell);
  return aligned([header, ...cells.map((row) => row.map(text))]);
}

export async function runClassify(
  request: Request,
  { class: column, predict }: ClassifyFlags,
  settings: ClassifierOptions,
  scheme: ValidationOptions,
): Promise<void> {
  const { file, estimator, given, flags } = request;
  await checkOutputs(request, predict);
  const data = await readObservations(file, flags, { text: [column], keepLabels: true });
  const labels = data.text[column];
  const absent = labels.find((label) => /^(#?N\/?A|NaN|null|\?)$/i.test(label));
  if (absent) tell("warning", `${listNames([absent])} counts as a class. If it means unknown, remove those rows.`);
  const method = {
    method: estimator,
    options: await loadOptions(estimator, withSideColumns(given, data), data.variables),
  };
  const seed = given.seed as number | undefined;

  const variables = Math.min(settings.top ?? Number.POSITIVE_INFINITY, data.variables.length);
  const manySplits = scheme.leaveOneOut || scheme.holdout || scheme.repeats;
  const signal = interruptSignal();
  const n = data.rows.rows;
  const workload = givesFactors(estimator, method.options, variables, n)
    ? wideWorkload(n)
    : { variables, brief: variables < THREADS_FROM && !manySplits };
  const { model, fresh, predictions, validation } = await runWithFlags(flags, workload, signal, async (run) => {
    const model = await trainClassifier(method, data, labels, settings, run);
    const inUse = {
      columns: model.columns ?? model.variables,
      exclude: undefined,
      keepColumns: undefined,
      foldBy: undefined,
      confounds: undefined,
    };
    const fresh = predict === undefined ? undefined : await readObservations(predict, flags, inUse);
    const predictions = fresh && model.predict(fresh);
    const measured = !fresh || Object.keys(scheme).length > 0;
    const validation = measured
      ? await validateClassifier(method, data, labels, { ...settings, ...scheme, seed }, run)
      : undefined;
    return { model, fresh, predictions, validation };
  });

  const { classes, options, hyperplane, estimates, warnings: own, ...rest } = model;
  const tables = [
    fresh && predictions && predictionTable(classes, predictions, fresh),
    validation && confusionTable(validation),
  ].filter((table) => table !== undefined);
  const warnings = [
    ...own,
    ...(validation?.warnings ?? []).filter(({ code }) => !own.some((warning) => warning.code === code)),
  ];
  const title = options.classifier === "lda" ? "The pooled covariance" : `The covariance of class ${classes[0]}`;
  await deliver(request, signal, {
    lines: [
      ["Read", describeTable(data)],
      [
        "Prepared",
        [given.transform && `${given.transform} transform`, given.clean && `training ${given.clean} cleaned`]
          .filter(Boolean)
          .join("; "),
      ],
      ["Classes", describeCounts(classes, labels)],
      ["Classifier", `${NAMES[options.classifier]} with ${estimator.id}`],
      [
        "Variables",
        options.top !== undefined && `the ${options.top} with the largest F statistic: ${listNames(model.variables)}`,
      ],
      ["Worst case", hyperplane && `accuracy ${percent(hyperplane.worstCaseAccuracy)}, if the estimates were true`],
      ["Error", validation && describeError(validation)],
      ["Predicted", predictions && describeCounts(classes, predictions.labels)],
    ],
    more: tables
      .slice(predictions && (flags.out || flags.json) ? 1 : 0)
      .map(shown)
      .join("\n"),
    result: {
      format: "covarium-classification",
      version: 1,
      method: estimator.id,
      options,
      classes,
      ...rest,
      hyperplane,
      validation,
      predictions,
    },
    table: tables[0],
    warnings,
    report: { title, estimate: estimates[0], notices: data.notices },
  });
}

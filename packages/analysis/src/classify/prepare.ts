// The preparation of a classifier's rows. It comes before the screening and the class means, which a method never sees.
import {
  type CommonOptions,
  DenseMatrix,
  formatCount,
  type Preparation,
  type TaskContext,
  type Warning,
} from "@covarium/core";
import { checkInput, prepareInput, selectRows, upperMedian, varyingColumns } from "@covarium/core/internal";
import { besideRows, numberOf, range } from "../rows.js";
import { type Labelled, leastRows, type Settings } from "./labelled.js";

type Steps = Pick<CommonOptions, "transform" | "clean">;

/** A constant column is for the screening to deal with. */
async function prepareRows(training: Labelled, rows: readonly number[], steps: Steps, context: TaskContext) {
  const { variables } = training;
  const input = {
    kind: "observations",
    rows: selectRows(training.rows, rows),
    variables,
    ...besideRows(training, rows),
  } as const;
  const policy = { ...steps, center: true, missing: "pairwise", dropConstant: true } as const;
  const warn = (): void => {};
  const { backend, checkpoint } = context;
  return (await prepareInput(checkInput(input, policy, warn), policy, { backend, checkpoint, warn }))
    .preparation as Preparation;
}

/** The transform that the training rows of all classes teach. It needs its `columns`, and gives its `variables`. */
export async function learnTransform(
  training: Labelled,
  transform: Steps["transform"],
  context: TaskContext,
): Promise<{ preparation: Preparation; variables: string[] }> {
  const preparation = await prepareRows(training, training.members.flat(), { transform }, context);
  const dropped = new Set(preparation.dropped);
  return { preparation, variables: preparation.columns.filter((name) => !dropped.has(name)) };
}

/** For each row, those of its class. Rows are judged from these, or a small class would pass for outliers. */
function classMedians({ rows, members }: Labelled): DenseMatrix {
  const p = rows.columns;
  const medians = new DenseMatrix(rows.rows, p);
  for (const ofClass of members) {
    for (let j = 0; j < p; j++) {
      const median = upperMedian(ofClass.map((i) => rows.data[i * p + j]).filter((value) => !Number.isNaN(value)));
      for (const i of ofClass) medians.set(i, j, median);
    }
  }
  return medians;
}

/** A bad cell takes its prediction. A classifier has no weights, so a row that would lose half of its own is left out. */
export async function cleanTraining(
  training: Labelled,
  clean: Steps["clean"],
  settings: Settings,
  context: TaskContext,
): Promise<{ training: Labelled; warnings: Warning[] }> {
  const { members, variables } = training;
  const medians = classMedians(training);
  const data = training.rows.data.map((value, k) => value - medians.data[k]);
  const residuals = { ...training, rows: new DenseMatrix(medians.rows, medians.columns, data) };
  const rows = new DenseMatrix(training.rows.rows, variables.length, training.rows.data.slice());
  const rowOfNumber = new Map(range(rows.rows).map((i) => [numberOf(training, i), i]));
  const columnOf = new Map(variables.map((name, j) => [name, j]));
  const out = new Set<number>();
  let mended = 0;
  for (const pool of settings.classifier === "lda" ? [members.flat()] : members) {
    if (varyingColumns(residuals.rows, pool).length === 0) continue;
    const { flaggedCells, flaggedRows } = await prepareRows(residuals, pool, { clean }, context);
    for (const { row, variable, prediction } of flaggedCells) {
      const [i, j] = [rowOfNumber.get(row) as number, columnOf.get(variable) as number];
      rows.set(i, j, medians.get(i, j) + prediction);
      mended++;
    }
    for (const { row, weight } of flaggedRows) if (weight < 0.5) out.add(rowOfNumber.get(row) as number);
  }
  const kept = members.map((ofClass) => {
    const rest = ofClass.filter((i) => !out.has(i));
    return rest.length < leastRows(settings) ? ofClass : rest;
  });
  const lost = members.flat().length - kept.flat().length;
  const warnings = [
    mended > 0 && {
      code: "cells-set-aside",
      message: `Set aside ${formatCount(mended, "bad cell")} of the training rows.`,
    },
    lost > 0 && {
      code: "rows-set-aside",
      message: `Left ${formatCount(lost, "outlying or repeated row")} out of training.`,
    },
  ].filter((warning) => warning !== false);
  return { training: { ...training, rows, members: kept }, warnings };
}

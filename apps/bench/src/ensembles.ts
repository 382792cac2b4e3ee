import { ensembleCovariance, ensemblePrecision } from "@covarium/cholesky-ensemble";
import { choleskyPrecision } from "@covarium/cholesky-regression";
import { type DenseMatrix, type Estimator, fit } from "@covarium/core";
import { drawData } from "@covarium/simulate";
import { createThreadExecutor } from "@covarium/workers";
import { inTurns, objectiveLead, type Row, time } from "./measure.js";
import { runR } from "./peers.js";

const [N, P, ORDERS] = [50, 100, 100];
const design = {
  truth: { model: "moving-average", lags: [0.5, 0.3] as number[], defines: "precision" },
  n: N,
  p: P,
} as const;

interface PeerOrder {
  readonly seconds: number;
  /** From the third variable on. */
  readonly lambdas: readonly number[];
  readonly objectives: readonly number[];
  readonly version: string;
}

/** The same order and folds on both sides. Where both chose one penalty, our objective must be no worse. */
async function compareRows(rows: DenseMatrix, rowFolds: number[], peer: PeerOrder): Promise<string> {
  const { details } = await fit(choleskyPrecision, rows, { standardize: false, rowFolds, rowTuning: "exhaustive-cv" });
  const same = [...peer.lambdas.keys()].filter((k) => Math.abs(details.lambdas[k + 2] / peer.lambdas[k] - 1) < 1e-9);
  const objective = (j: number): number =>
    (N - 1) * details.innovationVariances[j] +
    details.lambdas[j] * details.factor.getRow(j).reduce((sum, value) => sum + Math.abs(value), -1);
  const total = (term: (k: number) => number): number => same.reduce((sum, k) => sum + term(k), 0);
  const lead = objectiveLead(
    total((k) => objective(k + 2)),
    total((k) => peer.objectives[k]),
  );
  return `the same penalty in ${same.length} of ${peer.lambdas.length} rows, where ${lead}`;
}

async function* againstGlmnet(): AsyncIterable<Row> {
  const { rows } = drawData(design);
  const rowFolds = Array.from({ length: N }, (_, i) => 1 + (i % 10));
  const runs: PeerOrder[] = [];
  const perOrder = (rowTuning: "cv" | "exhaustive-cv") => async (): Promise<number> =>
    (await time(() => fit(ensemblePrecision, rows, { standardize: false, orders: ORDERS, rowTuning }))) / ORDERS;
  const [whole, usual, seconds] = await inTurns(
    3,
    perOrder("exhaustive-cv"),
    perOrder("cv"),
    () => runs[runs.push(runR("glmnet_order.R", rows, { folds: rowFolds })) - 1].seconds,
  );
  const peer = { name: `cv.glmnet ${runs[0].version}`, seconds };
  const task = `ensemble-precision, n = ${N}, p = ${P}, for each order`;
  yield {
    task: `${task}, all 30 penalties`,
    ours: whole,
    peer,
    target: 20,
    note: await compareRows(rows, rowFolds, runs[0]),
  };
  yield { task: `${task}, by default`, ours: usual, peer, target: 20 };
}

async function* onTwoThreads(): AsyncIterable<Row> {
  const { rows } = drawData(design);
  const executor = createThreadExecutor({ plugins: [import.meta.resolve("@covarium/cholesky-ensemble")], threads: 2 });
  try {
    for (const method of [ensemblePrecision, ensembleCovariance] as Estimator[]) {
      const [threaded, inline] = [() => fit(method, rows, {}, { executor }), () => fit(method, rows)];
      const [a, b] = [await threaded(), await inline()].map((estimate) => estimate[method.estimates].to1DArray());
      if (a.some((value, k) => value !== b[k])) throw new Error(`${method.id} gave other bits on two threads.`);
      const [ours, seconds] = await inTurns(
        5,
        () => time(threaded),
        () => time(inline),
      );
      const task = `${method.id}, n = ${N}, p = ${P}, two threads`;
      yield { task, ours, peer: { name: "one thread", seconds }, target: 1.7, note: "identical bits" };
    }
  } finally {
    await executor.close();
  }
}

export async function* ensembles(): AsyncIterable<Row> {
  yield* againstGlmnet();
  yield* onTwoThreads();
}

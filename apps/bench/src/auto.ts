import { auto } from "@covarium/analysis";
import { createRandom, DenseMatrix, type Estimate, fit } from "@covarium/core";
import { readTable } from "@covarium/io";
import { registry } from "@covarium/methods";
import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { average } from "./average.js";
import { dataPath, genes, stocks, withoutSplits } from "./data.js";
import type { Row } from "./measure.js";
import { runPython } from "./peers.js";

interface Scored {
  readonly seconds: number;
  readonly score: number;
  readonly version: string;
}

/** Each holds out another fifth of the rows. */
const SPLITS = 3;
const PEERS = ["LedoitWolf", "GraphicalLassoCV"];

/** Minus the mean Gaussian log-likelihood, by ml-matrix. */
function scoreOf({ covariance, location }: Estimate<unknown>, rows: number[][]): number {
  const factor = new CholeskyDecomposition(covariance.to2DArray());
  const centred = new Matrix(rows).subRowVector([...(location ?? [])]).transpose();
  const logDet = factor.lowerTriangularMatrix.diag().reduce((sum, value) => sum + 2 * Math.log(value), 0);
  return (
    (logDet + factor.solve(centred).mul(centred).sum() / rows.length + covariance.rows * Math.log(2 * Math.PI)) / 2
  );
}

async function* onData(name: string, data: DenseMatrix, target?: number): AsyncIterable<Row> {
  const place = createRandom(1, "splits").permutation(data.rows);
  const ours: Omit<Scored, "version">[] = [];
  const theirs = PEERS.map((): Scored[] => []);
  for (let split = 0; split < SPLITS; split++) {
    const [train, test] = [false, true].map((held) =>
      data.to2DArray().filter((_, i) => (place[i] % 5 === split) === held),
    );
    const start = performance.now();
    const estimate = await fit(auto, train, {}, { registry });
    ours.push({
      seconds: (performance.now() - start) / 1000,
      score: scoreOf(estimate, test),
    });
    const both = new DenseMatrix(data.rows, data.columns, Float64Array.from([...train, ...test].flat()));
    for (const [k, peer] of PEERS.entries())
      theirs[k].push(runPython("sklearn_held_out.py", both, [data.columns, train.length], [peer]));
  }
  const seconds = (runs: readonly { seconds: number }[]): number => average(runs.map((run) => run.seconds)).mean;
  for (const [k, peer] of PEERS.entries()) {
    const gain = average(theirs[k].map(({ score }, split) => score - ours[split].score));
    const note = `log-likelihood of a held-out row ${gain.mean < 0 ? "lower" : "higher"} by ${Math.abs(gain.mean).toFixed(2)} (s.e. ${gain.standardError.toFixed(2)})`;
    if (gain.mean < -gain.standardError) process.exitCode = 1;
    const rival = { name: `scikit-learn ${theirs[k][0].version} ${peer}`, seconds: seconds(theirs[k]) };
    yield { task: `auto, ${name}`, ours: seconds(ours), peer: rival, target: k === 1 ? target : undefined, note };
  }
}

export async function* autoAgainstPeers(): AsyncIterable<Row> {
  yield* onData("sonar", (await readTable(dataPath("sonar.csv"))).rows);
  yield* onData("452 stocks", await stocks(452), 5);
  yield* onData("452 stocks without their splits", withoutSplits(await stocks(452)), 5);
  yield* onData("500 genes", (await genes(500)).rows);
}

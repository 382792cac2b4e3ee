// The default on unadjusted prices and on very wide tables. A missed target fails the run.
import { join } from "node:path";
import { createRandom, DenseMatrix, type Estimate, fit } from "@covarium/core";
import { selectRows } from "@covarium/core/internal";
import { readTable, writeTable } from "@covarium/io";
import { auto, registry } from "@covarium/methods";
import { ledoitWolf } from "@covarium/shrinkage";
import { sample } from "@covarium/thresholding";
import { measureFit } from "./command-line.js";
import { dataPath, normalTable, stocks, withoutSplits } from "./data.js";
import { heldOutDeviance } from "./deviance.js";
import { type Row, time } from "./measure.js";
import { scratchFolder } from "./scratch.js";

function verdict(met: boolean, target: string): string {
  if (!met) process.exitCode = 1;
  return `(target ${target}${met ? "" : ", missed"})`;
}

const meanCorrelation = ({ correlation: r }: Estimate<unknown>): number => (r.sum() - r.rows) / (r.rows * (r.rows - 1));

async function onSplits(): Promise<Row> {
  const rows = await stocks(452);
  const truth = meanCorrelation(await fit(sample, withoutSplits(rows)));
  let found = 0;
  const ours = await time(async () => {
    found = meanCorrelation(await fit(auto, rows, {}, { registry }));
  });
  const note = `mean correlation ${found.toFixed(3)}, and the sample's without the splits ${truth.toFixed(3)} ${verdict(Math.abs(found / truth - 1) <= 0.15, "within 15%")}`;
  return { task: "auto, all 1,257 days of 452 stocks with their splits", ours, note };
}

async function* onLeukaemia(): AsyncIterable<Row> {
  const file = dataPath("leukaemia.csv.gz");
  const { seconds, gigabytes } = await measureFit(file, "--transpose");
  const limits = verdict(seconds <= 10 && gigabytes <= 1, "10 s and 1 GB");
  yield {
    task: "covarium fit, 128 x 12,625 leukaemia probes",
    ours: seconds,
    note: `peak ${gigabytes.toFixed(2)} GB ${limits}`,
  };
  const { rows } = await readTable(file, { transpose: true });
  const [scores, theirs]: number[][] = [[], []];
  const total = await time(async () => {
    for (let split = 0; split < 8; split++) {
      const order = createRandom(1, "leukaemia", split).permutation(rows.rows);
      const [train, test] = [order.subarray(0, 96), order.subarray(96)].map((part) => selectRows(rows, part));
      scores.push(heldOutDeviance(await fit(auto, train, {}, { registry }), test));
      theirs.push(heldOutDeviance(await fit(ledoitWolf, train, { standardize: true }), test));
    }
  });
  const spread = (values: number[]): string =>
    `${(values.reduce((a, b) => a + b) / values.length).toFixed(2)}, from ${Math.min(...values).toFixed(2)} to ${Math.max(...values).toFixed(2)}`;
  const met = scores.reduce((a, b) => a + b) / scores.length < -1.85;
  const note = `deviance of the other 32 rows ${spread(scores)} ${verdict(met, "under -1.85")}; standardised Ledoit-Wolf ${spread(theirs)}`;
  yield { task: "auto and ledoit-wolf, 96 of those rows, mean of 8 splits", ours: total / scores.length, note };
}

/** Three factors and noise, with one cell in 200 wild if it is `dirty`. */
async function onWide(p: number, dirty: boolean): Promise<Row> {
  using folder = scratchFolder();
  const [random, file, n] = [createRandom(1, "wide", p), join(folder.path, "wide.npy"), 100];
  const [scores, loadings, rows] = [normalTable(n, 3, random), normalTable(3, p, random), new DenseMatrix(n, p)];
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < p; j++) {
      const wild = dirty && random.integer(200) === 0 ? 20 + 100 * random.uniform() : 0;
      const common = [0, 1, 2].reduce((sum, k) => sum + scores.get(i, k) * loadings.get(k, j), 0);
      rows.set(i, j, 0.6 * common + random.normal() + wild);
    }
  }
  await writeTable(file, { rows, variables: Array.from({ length: p }, (_, j) => `V${j + 1}`) });
  const { seconds, gigabytes } = await measureFit(file, "--out", `${file}.json`);
  const note = `peak ${gigabytes.toFixed(2)} GB ${verdict(gigabytes <= 2, "2 GB")}`;
  return {
    task: `covarium fit, 100 x ${p.toLocaleString("en")}${dirty ? " with wild cells" : ""}`,
    ours: seconds,
    note,
  };
}

export async function* autoOnHardTables(): AsyncIterable<Row> {
  yield await onSplits();
  yield* onLeukaemia();
  for (const p of [50_000, 100_000, 200_000]) yield await onWide(p, false);
  yield await onWide(200_000, true);
}

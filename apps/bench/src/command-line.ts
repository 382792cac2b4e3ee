import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import admmPd from "@covarium/admm-pd";
import { createRandom } from "@covarium/core";
import { readTable } from "@covarium/io";
import sparsePrecision from "@covarium/sparse-precision";
import { Matrix } from "ml-matrix";
import { dataPath, mostVariableGenes } from "./data.js";
import { inTurns, type Row, time } from "./measure.js";

const covarium = fileURLToPath(import.meta.resolve("@covarium/cli/bin/covarium.js"));

function node(...args: readonly string[]): string {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  if (status !== 0) throw new Error(stderr);
  return stdout;
}

export async function* startUp(): AsyncIterable<Row> {
  const [ours, seconds] = await inTurns(
    21,
    () => time(() => node(covarium, "--help")),
    () => time(() => node("-e", "")),
  );
  yield { task: "covarium --help", ours, peer: { name: "Bare node", seconds }, target: 1 / 5 };
}

/** Runs the command, and measures its time and its peak resident memory. */
export async function peakOf(
  ...args: readonly string[]
): Promise<{ seconds: number; output: string; gigabytes: number }> {
  const reportPeak =
    'data:text/javascript,process.on("exit", () => console.log("Peak", process.resourceUsage().maxRSS))';
  let output = "";
  const seconds = await time(() => {
    output = node("--import", reportPeak, covarium, ...args);
  });
  return { seconds, output, gigabytes: (Number(/.*Peak (\d+)/s.exec(output)?.[1]) * 1024) / 1e9 };
}

export async function* allGenes(): AsyncIterable<Row> {
  const {
    seconds: ours,
    output,
    gigabytes,
  } = await peakOf("fit", dataPath("srbct.csv"), "--log", "--method", "pd-l1", "--lambda", "0.3");
  const found = /covariance, positive definite.*?([\d.]+% zeros).*?gap (\S+), converged after (\d+)/s.exec(output);
  if (!found) throw new Error(`The fit did not converge to a positive definite matrix:\n${output}`);
  const [, zeros, gap, iterations] = found;
  const note = `${iterations} iterations to a gap of ${gap}, ${zeros}, peak ${gigabytes.toFixed(2)} GB`;
  yield { task: "pd-l1, 2,308 genes, lambda 0.3", ours, note };
}

/** Writes sketches of the genes with half as many values, and returns the arguments that read them. */
async function writeSketches(columns: readonly string[], folder: string): Promise<string[]> {
  const { rows } = await readTable(dataPath("srbct.csv"), { log: true, columns });
  const m = columns.length / 2;
  const random = createRandom(1, "projection");
  const projection = new Matrix(Array.from({ length: m }, () => columns.map(() => random.normal() / Math.sqrt(m))));
  const sketches = new Matrix(rows).center("column").mmul(projection.transpose());
  const [y, a] = [sketches, projection].map((matrix, k) => {
    const file = join(folder, `${k}.csv`);
    writeFileSync(file, [matrix.getRow(0).map((_, j) => `c${j}`), ...matrix.to2DArray()].join("\n"));
    return file;
  });
  return [y, "--input", "sketches", "--projection", a];
}

/** The whole command, from start-up to summary, with no option given to the method. */
export async function* tuned(): AsyncIterable<Row> {
  const columns = await mostVariableGenes(200);
  const folder = mkdtempSync(join(tmpdir(), "covarium-bench-"));
  try {
    const sketches = await writeSketches(columns, folder);
    for (const { id, needs } of [...admmPd.estimators, ...sparsePrecision.estimators]) {
      const input = needs === "sketches" ? sketches : [dataPath("srbct.csv"), "--log", "--columns", columns.join()];
      let output = "";
      const ours = await time(() => {
        output = node(covarium, "fit", ...input, "--method", id, "--threads", "2");
      });
      if (output.includes("not converged")) throw new Error(`${id} did not converge:\n${output}`);
      yield { task: `${id}, 200 genes, tuned on two threads`, ours, note: /[\d.]+% zeros/.exec(output)?.[0] };
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

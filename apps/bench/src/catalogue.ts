// Every method at its defaults, from the installed command, on a real file that suits it.
import { execSync, spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { createRandom } from "@covarium/core";
import { readTable } from "@covarium/io";
import { Matrix } from "ml-matrix";
import { dataPath, mostVariableGenes } from "./data.js";
import type { Row } from "./measure.js";
import { scratchFolder } from "./scratch.js";

const root = fileURLToPath(new URL("../../..", import.meta.url));

/** A method that is not listed gets the genes. */
const SUITED: Record<string, RegExp> = {
  "452 stocks":
    /^(auto|sample|threshold|adaptive-threshold|fspd|ledoit-wolf|oas|schafer-strimmer|nonlinear-shrinkage|condition-number|nercome|grand-average|novelist|poet|factor-analysis|tva|ewma|moving-block|min-cov-det|tyler|student-t)$/,
  "30 stocks": /^(cholesky-garch|dcc-garch|svar-dag|cell-mcd)$/,
  sonar:
    /^(banding|tapering|cholesky-|banded-|equi-|huang-|nested-|block-|cscs|hsc|rrcf|order-search|smooth-|bm|sssl|laplace-graph|covariance-graph)/,
  trades: /^(realized|nerive)$/,
  "200 genes, sketched": /^pd-sketch$/,
};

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

async function inputsIn(folder: string): Promise<Record<string, string[]>> {
  const [genes, stocks] = [await mostVariableGenes(200), dataPath("sp500_returns.csv.gz")];
  return {
    "452 stocks": [stocks],
    "30 stocks": [stocks, "--columns", (await readTable(stocks)).variables.slice(0, 30).join()],
    sonar: [dataPath("sonar.csv")],
    trades: [dataPath("trades.csv"), "--input", "ticks"],
    "200 genes": [dataPath("srbct.csv"), "--log", "--columns", genes.join()],
    "200 genes, sketched": await writeSketches(genes, folder),
  };
}

/** `silence` is the longest wait for any word from the command, which is when a user would think that it had hung. */
async function watch(
  command: string,
  args: readonly string[],
): Promise<{ seconds: number; silence: number; text: string }> {
  const start = performance.now();
  let [heard, silence, text] = [start, 0, ""];
  const child = spawn(command, args);
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk) => {
      silence = Math.max(silence, performance.now() - heard);
      heard = performance.now();
      text += chunk;
    });
  }
  const [status] = await once(child, "close");
  if (status !== 0 || text.includes("not converged")) throw new Error(`${args.at(-1)} failed:\n${text}`);
  return { seconds: (performance.now() - start) / 1000, silence: silence / 1000, text };
}

export async function* catalogue(): AsyncIterable<Row> {
  using folder = scratchFolder();
  execSync(`npm --prefix "${root}" run tarballs -- . cli && npm install --prefix . ./*.tgz`, { cwd: folder.path });
  const command = join(folder.path, "node_modules/.bin/covarium");
  const inputs = await inputsIn(folder.path);
  for (const { id } of JSON.parse((await watch(command, ["methods", "--json"])).text)) {
    const data = Object.keys(SUITED).find((name) => SUITED[name].test(id)) ?? "200 genes";
    const { seconds, silence, text } = await watch(command, ["fit", ...inputs[data], "--method", id]);
    const warnings = text.match(/^warning: /gm)?.length ?? 0;
    yield {
      task: `${id}, ${data}`,
      ours: seconds,
      note: `silent for ${silence.toFixed(1)} s; warnings: ${warnings}`,
    };
  }
}

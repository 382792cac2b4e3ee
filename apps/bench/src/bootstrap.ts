// The bootstrap of a questionnaire's network, against bootnet. Both choose among 100 penalties by EBIC in each replicate.
import { readTable } from "@covarium/io";
import { bootstrapNetwork } from "@covarium/network";
import { glasso } from "@covarium/sparse-precision";
import { dataPath } from "./data.js";
import type { Row } from "./measure.js";
import { runR } from "./peers.js";

const [GAMMA, GRID_SIZE] = [0.5, 100];
/** A pair that is selected less often than this is not listed. */
const LEAST_LISTED = 0.1;

async function* against(replicates: number): AsyncIterable<Row> {
  const table = await readTable(dataPath("bfi.csv"), { exclude: ["gender", "education", "age"] });
  const { rows, variables } = table;
  const tune = { by: "ebic", gamma: GAMMA, gridSize: GRID_SIZE, search: "exhaustive" } as const;
  const start = performance.now();
  const options = { missing: "pairwise", tune } as const;
  const { edges, bootstrap } = await bootstrapNetwork(table, { replicates, blockLength: 1, method: glasso, options });
  const ours = (performance.now() - start) / 1000;
  const { seconds, frequencies, version } = runR<{ seconds: number; frequencies: number[]; version: string }>(
    "bootnet.R",
    rows,
    { replicates, gamma: GAMMA, gridSize: GRID_SIZE },
  );
  const listed = new Map(
    [...edges, ...bootstrap.others].map(({ from, to, frequency }) => [`${from} ${to}`, frequency]),
  );
  const gaps = variables.flatMap((to, j) =>
    variables.slice(0, j).map((from, i) => {
      const theirs = frequencies[i * variables.length + j];
      return Math.abs((listed.get(`${from} ${to}`) ?? Math.min(theirs, LEAST_LISTED)) - theirs);
    }),
  );
  // Two independent frequencies of one half differ with this standard error.
  const error = Math.sqrt(0.5 / replicates);
  const [mean, most] = [gaps.reduce((a, b) => a + b) / gaps.length, Math.max(...gaps)];
  const note = `frequencies differ by ${mean.toFixed(3)} on average and ${most.toFixed(3)} at most; chance gives up to ${error.toFixed(3)}`;
  if (bootstrap.failed > 0 || mean > error || most > 4.5 * error) throw new Error(`The ${note}.`);
  const task = `${replicates} bootstraps of glasso by EBIC, bfi, one thread`;
  yield { task, ours, peer: { name: `bootnet ${version}`, seconds }, target: 10, note };
}

export const bootstrap = (): AsyncIterable<Row> => against(1000);
export const briefBootstrap = (): AsyncIterable<Row> => against(100);

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { DenseMatrix, fit, type Input } from "@covarium/core";
import { readTable } from "@covarium/io";
import { clime, glasso } from "@covarium/sparse-precision";
import { sample } from "@covarium/thresholding";
import { dataPath } from "./data.js";
import { inTurns, type Row, requireAgreement, time } from "./measure.js";
import { peerPath, runOnMatrix, runR } from "./r-peer.js";

interface PeerFit {
  readonly seconds: number;
  readonly objective: number;
  readonly version: string;
  /** It stopped at its limit of iterations. */
  readonly gaveUp?: boolean;
}

const python = process.env.COVARIUM_PYTHON ?? "/usr/bin/python3";
const cli = fileURLToPath(new URL("../../cli/bin/covarium.js", import.meta.url));

async function correlationOf(input: Input): Promise<DenseMatrix> {
  const { correlation } = await fit(sample, input);
  return DenseMatrix.symmetric(correlation.rows, (i, j) => correlation.get(i, j));
}

/** The names of the logged SRBCT genes of largest variance. */
async function mostVariableGenes(count: number): Promise<string[]> {
  const { covariance, variables } = await fit(sample, await readTable(dataPath("srbct.csv"), { log: true }));
  const variances = covariance.diag();
  const order = [...variables.keys()].sort((a, b) => variances[b] - variances[a]);
  return order.slice(0, count).map((j) => variables[j]);
}

/** Our side is the whole of `fit` at its default tolerance, and must reach an objective no worse than the peer's. */
async function* glassoAgainstPeers(): AsyncIterable<Row> {
  const matrix = await correlationOf(await readTable(dataPath("sp500_returns.csv.gz")));
  const lambda = 0.2;
  const solve = () => fit(glasso, { kind: "covariance", matrix }, { lambda });
  const { certificate, converged } = (await solve()).diagnostics;
  if (!converged || certificate?.kind !== "duality-gap") throw new Error("glasso did not converge.");

  const glassoFast = (): PeerFit => runR("glasso_fast.R", matrix, { lambda });
  const sklearn = (): PeerFit =>
    runOnMatrix(python, matrix, (file) => [peerPath("sklearn_glasso.py"), file, `${matrix.rows}`, `${lambda}`]);
  for (const [name, run, rounds, target] of [
    ["glassoFast", glassoFast, 5, 1],
    ["scikit-learn", sklearn, 3, 5],
  ] as const) {
    const fits: PeerFit[] = [];
    const [ours, seconds] = await inTurns(
      rounds,
      () => time(solve),
      () => fits[fits.push(run()) - 1].seconds,
    );
    const [{ objective, version, gaveUp }] = fits;
    const lead = objective - certificate.objective;
    if (!(lead >= 0)) throw new Error(`The objective is ${certificate.objective}, and ${name} reached ${objective}.`);
    requireAgreement(certificate.objective, objective, 1e-3, "objective");
    const note = `our objective is lower by ${lead.toExponential(0)}${gaveUp ? "; the peer did not converge" : ""}`;
    yield { task: "glasso, 452 stocks, lambda 0.2", ours, peer: { name: `${name} ${version}`, seconds }, target, note };
  }
}

async function* climeAgainstPeer(columns: readonly string[]): AsyncIterable<Row> {
  const matrix = await correlationOf(await readTable(dataPath("srbct.csv"), { log: true, columns }));
  const lambda = 0.22;
  const solve = () => fit(clime, { kind: "covariance", matrix }, { lambda });
  const norm = (await solve()).details.columns.data.reduce((sum, value) => sum + Math.abs(value), 0);
  const { seconds, objective, version } = runR<PeerFit>("clime_lp.R", matrix, { lambda });
  requireAgreement(norm, objective, 1e-8, "objective");
  const task = `clime, ${columns.length} genes, lambda ${lambda}`;
  yield { task, ours: await time(solve, 3), peer: { name: `lpSolve ${version}`, seconds } };
}

async function* tunedFromShell(columns: readonly string[]): AsyncIterable<Row> {
  for (const { id } of [glasso, clime]) {
    const flags = ["--method", id, "--log", "--columns", columns.join(), "--threads", "2"];
    const ours = await time(() =>
      execFileSync(process.execPath, [cli, "fit", dataPath("srbct.csv"), ...flags], { stdio: "pipe" }),
    );
    const peer = { name: "A minute", seconds: 60 };
    yield { task: `covarium fit, ${id} tuned on two threads, ${columns.length} genes`, ours, peer, target: 1 };
  }
}

export async function* sparsePrecision(): AsyncIterable<Row> {
  yield* glassoAgainstPeers();
  const genes = await mostVariableGenes(200);
  yield* climeAgainstPeer(genes);
  yield* tunedFromShell(genes);
}

import { DenseMatrix, fit } from "@covarium/core";
import { readTable } from "@covarium/io";
import { clime, glasso, jointGlasso } from "@covarium/sparse-precision";
import { correlationOf, dataPath, mostVariableGenes, stocks } from "./data.js";
import { certifiedObjective, inTurns, objectiveLead, type Row, requireAgreement, time } from "./measure.js";
import { type PeerFit, runPython, runR } from "./peers.js";

/** Our side is the whole of `fit` at its default tolerance, and must reach an objective no worse than the peer's. */
async function* glassoAgainstPeers(): AsyncIterable<Row> {
  const matrix = await correlationOf(await readTable(dataPath("sp500_returns.csv.gz")));
  const lambda = 0.2;
  const solve = () => fit(glasso, { kind: "covariance", matrix }, { lambda });
  const reached = certifiedObjective(await solve());

  const glassoFast = (): PeerFit => runR("glasso_fast.R", matrix, { lambda });
  const sklearn = (): PeerFit => runPython("sklearn_glasso.py", matrix, [lambda]);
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
    const note = `${objectiveLead(reached, objective)}${gaveUp ? "; the peer did not converge" : ""}`;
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

/** The peer runs until it is as near the minimum as our certificate says that we are. */
async function* jointAgainstPeer(): AsyncIterable<Row> {
  const all = await stocks(150);
  const n = all.rows - (all.rows % 2);
  const rows = new DenseMatrix(n, all.columns, all.data.slice(0, n * all.columns));
  const covariates = { half: Array.from({ length: n }, (_, i) => Number(2 * i >= n)) };
  const options = { groupBy: "half", lambda: 0.1, groupLambda: 0.05, tolerance: 1e-8 };
  const solve = () => fit(jointGlasso, { kind: "observations", rows, covariates }, options);
  const reached = certifiedObjective(await solve());
  const goal = reached + 2 * all.columns * options.tolerance;
  const peer = runPython<PeerFit>("numpy_joint_glasso.py", rows, [options.lambda, options.groupLambda, goal]);
  requireAgreement(reached, peer.objective, 1e-7, "objective");
  const task = `joint-glasso, ${all.columns} stocks in two periods, fused`;
  const name = `The paper's ADMM in NumPy ${peer.version}`;
  yield { task, ours: await time(solve, 3), peer: { name, seconds: peer.seconds } };
}

export async function* sparsePrecision(): AsyncIterable<Row> {
  yield* glassoAgainstPeers();
  yield* jointAgainstPeer();
  yield* climeAgainstPeer(await mostVariableGenes(200));
}

import { type DenseMatrix, fit } from "@covarium/core";
import { cscs, hsc } from "@covarium/cscs";
import { readTable } from "@covarium/io";
import { correlationOf, dataPath } from "./data.js";
import { objectiveLead, type Row, time } from "./measure.js";
import { type PeerFit, runR } from "./peers.js";

/** Our side is the whole of `fit` at its default tolerance, and must reach an objective no worse than the peer's. */
async function againstVarband(method: typeof cscs | typeof hsc, matrix: DenseMatrix, lambda: number): Promise<Row> {
  const solve = () => fit(method as typeof cscs, { kind: "covariance", matrix }, { lambda });
  const { certificate, converged } = (await solve()).diagnostics;
  if (!converged || certificate?.kind !== "duality-gap") throw new Error(`${method.id} did not converge.`);
  const lasso = method === cscs;
  const { seconds, objective, version } = runR<PeerFit>("varband.R", matrix, { lambda, lasso });
  return {
    task: `${method.id}, ${matrix.rows} stocks, lambda ${lambda}`,
    ours: await time(solve, 3),
    peer: { name: `varband ${version}${lasso ? ", lasso" : ""}`, seconds },
    target: 3,
    note: objectiveLead(certificate.objective, objective),
  };
}

export async function* choleskyRows(): AsyncIterable<Row> {
  const matrix = await correlationOf(await readTable(dataPath("sp500_returns.csv.gz")));
  yield await againstVarband(cscs, matrix, 0.2);
  yield await againstVarband(hsc, matrix, 0.2);
}

import { type DenseMatrix, fit } from "@covarium/core";
import { covarianceLasso } from "@covarium/laplace-graph";
import { correlationOf, stocks } from "./data.js";
import { objectiveLead, type Row, time } from "./measure.js";
import { type PeerFit, runR } from "./peers.js";

/** Our side is the whole of `fit` at its default tolerance, and must reach an objective no worse than the peer's. */
async function againstCovglasso(matrix: DenseMatrix, n: number, lambda: number): Promise<Row> {
  const solve = () => fit(covarianceLasso, { kind: "covariance", matrix }, { lambda });
  const { diagnostics, details } = await solve();
  if (!diagnostics.converged) throw new Error("covariance-lasso did not converge.");
  const { seconds, objective, version } = runR<PeerFit>("covglasso.R", matrix, { n, lambda });
  return {
    task: `covariance-lasso, ${matrix.rows} stocks, lambda ${lambda}`,
    ours: await time(solve, 3),
    peer: { name: `covglasso ${version}`, seconds },
    target: 5,
    note: objectiveLead(details.objective, objective),
  };
}

export async function* covarianceLassoSolver(): AsyncIterable<Row> {
  const returns = await stocks(200);
  const matrix = await correlationOf(returns);
  for (const lambda of [0.3, 0.1, 0.03]) yield await againstCovglasso(matrix, returns.rows, lambda);
}

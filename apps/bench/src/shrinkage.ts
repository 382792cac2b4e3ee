import { type Estimate, fit } from "@covarium/core";
import { ledoitWolf, poet, schaferStrimmer } from "@covarium/shrinkage";
import { stocks } from "./data.js";
import { type Row, requireAgreement, time } from "./measure.js";
import { runPython, runR } from "./peers.js";

interface PeerEstimate {
  readonly seconds: number;
  /** The Frobenius norm of its covariance. */
  readonly norm: number;
  readonly version: string;
}

/** Our side is the whole of `fit`, and the reading of its covariance. */
async function against(
  solve: () => Promise<Estimate<unknown>>,
  name: string,
  { seconds, norm, version }: PeerEstimate,
  target: number,
): Promise<Row> {
  const { method, covariance, variables } = await solve();
  requireAgreement(covariance.norm("frobenius"), norm, 1e-10, "norm of the estimate");
  return {
    task: `${method}, ${variables.length} stocks`,
    ours: await time(async () => (await solve()).covariance, 10),
    peer: { name: `${name} ${version}`, seconds },
    target,
  };
}

export async function* shrinkage(): AsyncIterable<Row> {
  const rows = await stocks(452);
  yield await against(() => fit(ledoitWolf, rows), "scikit-learn", runPython("sklearn_ledoit_wolf.py", rows, []), 1);
  yield await against(() => fit(schaferStrimmer, rows), "corpcor", runR("corpcor.R", rows), 1);
  // The peer is given the number of factors and the constant, which our side must find.
  const { factors, constant } = (await fit(poet, rows)).options;
  const row = await against(() => fit(poet, rows), "POET", runR("poet.R", rows, { factors, constant }), 10);
  yield { ...row, note: `${factors} factors, constant ${constant}` };
}

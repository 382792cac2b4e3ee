import { type DenseMatrix, type Estimate, fit } from "@covarium/core";
import { factorAnalysis, ledoitWolf, poet, schaferStrimmer } from "@covarium/shrinkage";
import { genes, stocks } from "./data.js";
import { type Row, requireAgreement, time } from "./measure.js";
import { type PeerFit, runPython, runR } from "./peers.js";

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

/** log det Σ + tr(Σ⁻¹S). */
function objectiveOf({ operator }: Estimate<unknown>, rows: DenseMatrix): number {
  const centred = rows.clone().center("column").transpose();
  return operator.logDet() + centred.mul(operator.solve(centred)).sum() / rows.rows;
}

/** Each side takes the loosest of its tolerances that comes within 1e-6 a variable of the best objective. */
async function factorRow(rows: DenseMatrix, factors: number, data: string): Promise<Row> {
  const solve = (tolerance: number) => fit(factorAnalysis, rows, { factors, tolerance });
  const goal = objectiveOf(await solve(1e-7), rows) + 1e-6 * rows.columns;
  let tolerance = 1;
  while (objectiveOf(await solve(tolerance), rows) > goal) tolerance /= 10;
  const { seconds, version } = runPython<PeerFit>("sklearn_factor_analysis.py", rows, [factors, goal]);
  return {
    task: `factor-analysis, ${rows.columns} ${data}`,
    ours: await time(() => solve(tolerance), 5),
    peer: { name: `scikit-learn ${version}`, seconds },
    target: 1,
    note: `${factors} factors, equal likelihood`,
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
  yield await factorRow(rows, 10, "stocks");
  yield await factorRow((await genes(2308)).rows, 10, "genes");
}

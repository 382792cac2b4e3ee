import { join } from "node:path";
import { DenseMatrix, fit, type Input, type Random } from "@covarium/core";
import { readTable, type TableFile } from "@covarium/io";
import { sample } from "@covarium/thresholding";

export function dataPath(name: string): string {
  return join(process.env.COVARIUM_SHARED ?? "../shared", "data", name);
}

/** Standard normal entries, drawn row by row. */
export function normalTable(rows: number, columns: number, random: Random): DenseMatrix {
  const data = Float64Array.from({ length: rows * columns }, () => random.normal());
  return new DenseMatrix(rows, columns, data);
}

/** The first genes of SRBCT, logged. */
export function genes(count: number): Promise<TableFile> {
  return readTable(dataPath("srbct.csv"), { log: true, columns: Array.from({ length: count }, (_, j) => `g${j + 1}`) });
}

/** The daily returns of the first stocks. */
export async function stocks(count: number): Promise<DenseMatrix> {
  const { rows } = await readTable(dataPath("sp500_returns.csv.gz"));
  const data = Float64Array.from({ length: rows.rows * count }, (_, k) => rows.get(Math.floor(k / count), k % count));
  return new DenseMatrix(rows.rows, count, data);
}

export async function correlationOf(input: Input): Promise<DenseMatrix> {
  const { correlation } = await fit(sample, input);
  return DenseMatrix.symmetric(correlation.rows, (i, j) => correlation.get(i, j));
}

/** The names of the logged SRBCT genes of largest variance. */
export async function mostVariableGenes(count: number): Promise<string[]> {
  const { covariance, variables } = await fit(sample, await readTable(dataPath("srbct.csv"), { log: true }));
  const variances = covariance.diag();
  const order = [...variables.keys()].sort((a, b) => variances[b] - variances[a]);
  return order.slice(0, count).map((j) => variables[j]);
}

/** Returns with zero for each that is as large as a split of 3 for 2 makes it. */
export const withoutSplits = ({ rows, columns, data }: DenseMatrix): DenseMatrix =>
  new DenseMatrix(
    rows,
    columns,
    data.map((value) => (Math.abs(value) > 0.35 ? 0 : value)),
  );

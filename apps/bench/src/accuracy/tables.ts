// The real tables on which the default is judged, each complete and with its labels left out.
import { DenseMatrix } from "@covarium/core";
import { range, selectBlock } from "@covarium/core/internal";
import { type ReadTableOptions, readTable, readTicks } from "@covarium/io";
import { dataPath, withoutSplits } from "../data.js";
import { runR } from "../peers.js";

export interface RealTable {
  readonly name: string;
  read(): Promise<DenseMatrix>;
  /** The rows to train on. Up to 1,000 of the others score the fit. */
  readonly training: number;
  /** So many are drawn anew for each split. The default is all. */
  readonly variables?: number;
}

const read = async (name: string, options?: ReadTableOptions): Promise<DenseMatrix> =>
  (await readTable(dataPath(name), options)).rows;

const whole = (values: number[]): boolean => !values.some(Number.isNaN);

const completeRows = (x: DenseMatrix, columns = x.columns): DenseMatrix =>
  selectBlock(
    x,
    range(x.rows).filter((i) => whole(x.getRow(i).slice(0, columns))),
    range(columns),
  );

const logReturns = ({ rows, columns, data }: DenseMatrix): DenseMatrix =>
  new DenseMatrix(
    rows - 1,
    columns,
    data.slice(columns).map((price, k) => Math.log(price / data[k])),
  );

/** A copy of a column would let an estimate gain without bound. */
function distinctColumns(x: DenseMatrix): DenseMatrix {
  const firsts = new Map(range(x.columns).map((j) => [x.getColumn(j).join(), j]));
  return selectBlock(x, range(x.rows), [...firsts.values()]);
}

/** The last six years, of the stocks that were listed throughout. */
async function recentStocks(): Promise<DenseMatrix> {
  const prices = await read("sp500_prices.csv.gz");
  const recent = selectBlock(prices, range(prices.rows).slice(-1500), range(prices.columns));
  return logReturns(
    selectBlock(
      recent,
      range(recent.rows),
      range(recent.columns).filter((j) => whole(recent.getColumn(j))),
    ),
  );
}

/** Of the last price in each minute. */
async function minuteReturns(): Promise<DenseMatrix> {
  const { series } = await readTicks(dataPath("trades.csv"));
  const start = Math.max(...series.map(({ times }) => times[0]));
  const prices = new DenseMatrix(380, series.length);
  for (const [j, { times, prices: own }] of series.entries()) {
    for (let [minute, k] = [0, 0]; minute < prices.rows; minute++) {
      while (times[k + 1] <= start + 60 * minute) k++;
      prices.set(minute, j, own[k]);
    }
  }
  return logReturns(prices);
}

const spectra = (name: string) => async (): Promise<DenseMatrix> => {
  const { columns, values } = runR<{ columns: number; values: number[] }>("spectra.R", new DenseMatrix(1, 1), { name });
  return new DenseMatrix(values.length / columns, columns, Float64Array.from(values));
};

const colon = async (): Promise<DenseMatrix> => distinctColumns(await read("colon.csv", { log: true }));

export const TABLES: readonly RealTable[] = [
  { name: "Sonar echoes", read: () => read("sonar.csv"), training: 140 },
  { name: "Voice measurements", read: () => read("parkinsons.csv"), training: 130 },
  { name: "Cattle weights", read: () => read("cattle.csv"), training: 40 },
  { name: "Personality items", read: async () => completeRows(await read("bfi.csv"), 25), training: 150 },
  { name: "Colon genes, logged", read: colon, training: 45, variables: 150 },
  { name: "All colon genes, logged", read: colon, training: 45 },
  { name: "SRBCT genes, logged", read: () => read("srbct.csv", { log: true }), training: 60, variables: 150 },
  { name: "SRBCT genes, not logged", read: () => read("srbct.csv"), training: 60, variables: 150 },
  { name: "Leukaemia probes", read: () => read("leukaemia.csv.gz", { transpose: true }), training: 90, variables: 150 },
  {
    name: "Stocks without their splits",
    read: async () => withoutSplits(await read("sp500_returns.csv.gz")),
    training: 250,
    variables: 120,
  },
  { name: "Stocks through 2008", read: recentStocks, training: 400, variables: 100 },
  {
    name: "Indices, bonds and currencies",
    read: async () => logReturns(completeRows(await read("markets_prices.csv.gz"))),
    training: 500,
  },
  { name: "One-minute returns", read: minuteReturns, training: 250 },
  { name: "Gasoline spectra", read: spectra("gasoline"), training: 45 },
  { name: "Mayonnaise spectra", read: spectra("mayonnaise"), training: 110 },
];

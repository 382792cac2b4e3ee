// Which columns of a file of trades hold the time, the symbol and the price.
import { DataError, listNames, UsageError } from "@covarium/core";

export interface TickColumns {
  /** Each of these is a name in the header, or V1, V2, … without one. The default is to look for a usual name. */
  readonly timeColumn?: string;
  readonly symbolColumn?: string;
  readonly priceColumn?: string;
  /** The day of each trade, where the time column has only the time of day. */
  readonly dateColumn?: string;
}

export interface Layout {
  readonly time: number;
  readonly symbol: number;
  readonly price: number;
  readonly date: number | undefined;
}

type Role = keyof Layout;

/** In order of preference, as `simplify` leaves them. */
const USUAL_NAMES: Record<Role, readonly string[]> = {
  time: [
    ...["time", "timestamp", "datetime", "tradetime", "timem", "tsevent", "siptimestamp", "dt", "ts", "t"],
    ...["seconds", "sec", "milliseconds", "ms", "microseconds", "nanoseconds", "date"],
  ],
  symbol: ["symbol", "ticker", "sym", "symroot", "asset", "instrument", "ric", "stock", "security"],
  price: ["price", "tradeprice", "px", "last", "lastprice", "close"],
  date: ["date", "tradedate", "day"],
};

/** Lower case, without punctuation or a remark in brackets. */
export const simplify = (name: string): string => name.toLowerCase().replace(/[([].*|[^a-z0-9]/g, "");

export const namesPrice = (cell: string): boolean => USUAL_NAMES.price.includes(simplify(cell));

/** Without a header the columns are taken to be time, symbol and price, in that order. */
export function findLayout(names: readonly string[], hasHeader: boolean, chosen: TickColumns, file: string): Layout {
  const simple = names.map(simplify);
  const present = `It has ${listNames(names, 12)}.`;
  const given = Object.values(chosen);
  const find = (role: Role): number | undefined => {
    const name = chosen[`${role}Column`];
    if (name !== undefined && !names.includes(name))
      throw new UsageError("unknown-column", `There is no column ${listNames([name])} in ${file}.`, present);
    const usual = USUAL_NAMES[role].find((each) =>
      simple.some((text, j) => text === each && !given.includes(names[j])),
    );
    const [first, second] = [...names.keys()].filter((j) =>
      name === undefined ? simple[j] === usual : names[j] === name,
    );
    if (second === undefined) return first;
    const problem = `Columns ${first + 1} and ${second + 1} of ${file} could both be the ${role}.`;
    throw new DataError("bad-names", problem, `Give them different names, and choose one with \`${role}Column\`.`);
  };
  const [time, symbol, price] = (["time", "symbol", "price"] as const).map((role, position) => {
    const found = find(role) ?? (hasHeader || position >= names.length ? undefined : position);
    if (found !== undefined) return found;
    const cure = `${present} Give one trade a row, with its time, symbol and price, and name the column with \`${role}Column\`.`;
    throw new DataError("bad-names", `No column of ${file} is named as the ${role} of a trade.`, cure);
  });
  const found = find("date");
  const date = found === time && chosen.dateColumn === undefined ? undefined : found;
  if (new Set([time, symbol, price, date]).size < 4) {
    const cure = "Choose different ones with `timeColumn`, `symbolColumn`, `priceColumn` and `dateColumn`.";
    throw new UsageError("bad-option", `One column of ${file} is taken for two things.`, cure);
  }
  return { time, symbol, price, date };
}

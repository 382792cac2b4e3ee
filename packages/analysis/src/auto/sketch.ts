// The part of a large table on which the weights of an average are learned.
import { type RowSource, range, selectSample, selectVariables } from "@covarium/core/internal";

/** Each fold holds a dense matrix for every candidate. A few weights need no more variables than this. */
const MOST_VARIABLES = 250;
/** Variables come in runs, since those side by side are often the most alike. */
const RUN = 10;
const FEWEST_ROWS = 125;

const evenly = (length: number, count: number): number[] =>
  range(Math.min(count, length)).map((k) => Math.floor(k * Math.max(length / count, 1)));

function narrowed(data: RowSource, names: readonly string[], rows: readonly number[]): RowSource {
  const { origin } = data;
  // A transform of counts or compositions needs whole rows. It learns nothing across them, so it need not be repeated.
  const anew = origin && !["clr", "log-cpm"].includes(origin.recipe.transform ?? "") && origin.sample.n === data.n;
  const part = selectSample(selectVariables(data, names), rows);
  const taken = data.taken && (data.taken * rows.length) / data.n;
  return { ...part, taken, origin: anew ? { ...origin, sample: narrowed(origin.sample, names, rows) } : undefined };
}

/** Rows go with the variables, since what suits a table depends on the ratio of the two. */
export function sketchOf(data: RowSource): RowSource {
  const p = data.variables.length;
  if (p <= MOST_VARIABLES) return data;
  const starts = evenly(Math.floor(p / RUN), MOST_VARIABLES / RUN);
  const names = starts.flatMap((start) => range(RUN).map((k) => data.variables[start * RUN + k]));
  return narrowed(data, names, evenly(data.n, Math.max(FEWEST_ROWS, Math.ceil((data.n * MOST_VARIABLES) / p))));
}

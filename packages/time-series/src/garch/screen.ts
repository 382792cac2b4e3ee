// What makes a table unfit for GARCH, or its fit doubtful.
import { DataError, type Dense, listNames, type Observations, type SolveContext } from "@covarium/core";

const FEWEST_ROWS = 10;
const RELIABLE_ROWS = 100;
/** The share of zeros beyond which a series is too seldom traded for its variance to be followed. */
const MANY_ZEROS = 0.2;
/** In standard deviations. One such row outweighs hundreds of others in a Gaussian likelihood. */
const OUTLYING = 15;

/** `rows` are centred, and in the data's units. */
export function screenForGarch(
  { n, variables, location }: Observations,
  rows: Dense,
  { warn }: Pick<SolveContext, "warn">,
): void {
  if (n < FEWEST_ROWS) {
    const cure = `Supply at least ${FEWEST_ROWS}, and for a reliable fit some hundreds; or use the method ewma.`;
    throw new DataError("too-few-rows", `${n} rows are too few to fit a GARCH model.`, cure);
  }
  if (n < RELIABLE_ROWS)
    warn("short-series", `${n} rows say little about how a variance moves. A GARCH model needs some hundreds.`);
  const [idle, outlying]: string[][] = [[], []];
  for (const [j, name] of variables.entries()) {
    let [zeros, sum, largest] = [0, 0, 0];
    for (let t = 0; t < n; t++) {
      const value = rows.data[t * rows.columns + j];
      if (Math.abs(value + location[j]) <= 1e-12 * Math.abs(location[j])) zeros++;
      sum += value * value;
      largest = Math.max(largest, value * value);
    }
    if (zeros > MANY_ZEROS * n) idle.push(name);
    if (largest > (OUTLYING ** 2 * sum) / n) outlying.push(name);
  }
  if (idle.length > 0) {
    warn(
      "many-zeros",
      `Over ${100 * MANY_ZEROS}% of the values of ${listNames(idle)} are exactly zero, which a GARCH model does not expect. Use returns over longer periods, or remove those columns.`,
    );
  }
  if (outlying.length > 0) {
    warn(
      "outliers",
      `Values of ${listNames(outlying)} lie over ${OUTLYING} standard deviations out, and dominate their GARCH fits. If these are returns, check the prices for splits.`,
    );
  }
}

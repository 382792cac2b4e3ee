// Rows that resemble each other. Either kind multiplies the variance of a correlation by 1 + uᵢ·uⱼ.

import { type Dense, DenseMatrix } from "@covarium/core";
import { dot, sum } from "@covarium/core/internal";
import { eachRow, mapRows, standardized, unit } from "./columns.js";
import { varianceAmong } from "./labels.js";

/** The least rise in the variance that is worth a correction. */
const MATERIAL = 0.02;
const MOST_LAGS = 200;

/**
 * Bartlett's formula: u holds √2 times the autocorrelations. The lags end once two in a row show no more than chance
 * does. Undefined if the first few show no more, judged as though the variables were only a few.
 */
export function serialDependence(columns: Dense): Dense | undefined {
  const { rows: p, columns: n } = columns;
  const series = eachRow(mapRows(columns, (column) => unit(standardized(column))));
  const lags: Float64Array[] = [];
  for (let quiet = 0, chance = 1 / n; quiet < 2 && lags.length < Math.min(n / 4, MOST_LAGS); ) {
    const lag = lags.length + 1;
    const rho = Float64Array.from(series, (z) => dot(z.subarray(lag), z) + (n - lag) / (n * (n - 1)));
    lags.push(rho);
    // The mean product over pairs of variables, which one variable that the rows are sorted by cannot raise.
    const shared = (sum(rho.map(Math.abs)) ** 2 - dot(rho, rho)) / (p * (p - 1));
    if (lag === 1 && !(shared > Math.max(MATERIAL / 2, chance * (1.5 + 8 / Math.sqrt(p))))) return undefined;
    quiet = shared > chance ? 0 : quiet + 1;
    chance += (2 * shared) / n;
  }
  const data = Float64Array.from({ length: p * lags.length }, (_, k) => {
    const lag = k % lags.length;
    // The sample's autocorrelations fall short by the share of the rows that a lag leaves out.
    return Math.SQRT2 * lags[lag][Math.floor(k / lags.length)] * Math.sqrt(n / (n - lag - 1));
  });
  return new DenseMatrix(p, lags.length, data);
}

/** The design effect of clusters: u is the intraclass correlation, times the root of the other rows in a row's cluster. */
export function clusterDependence(columns: Dense, clusters: Int32Array): Dense {
  const sizes = new Float64Array(clusters.reduce((a, b) => Math.max(a, b)) + 1);
  for (const cluster of clusters) sizes[cluster]++;
  const others = dot(sizes, sizes) / clusters.length - 1;
  const data = Float64Array.from(eachRow(columns), (column) => {
    const { share, groups, rows } = varianceAmong(column, clusters, sizes.length);
    if (groups < 2 || rows === groups) return 0;
    const [between, within] = [share / (groups - 1), (1 - share) / (rows - groups)];
    return Math.sqrt(others) * Math.max((between - within) / (between + (rows / groups - 1) * within), 0);
  });
  return new DenseMatrix(columns.rows, 1, data);
}

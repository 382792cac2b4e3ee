import type { Grid, Moments } from "@covarium/core";

/**
 * Three values a factor of 2 apart about `centre`, or `size` over the same range, with more on either side. Tuning two
 * penalties over whole grids would take hundreds of fits, so it starts where theory puts them and walks from there.
 */
export function gridAround(centre: number, size = 3): Grid {
  return {
    before: [32, 16, 8, 4].map((factor) => centre * factor),
    values: Array.from({ length: size }, (_, k) => centre * 2 ** (1 - (2 * k) / (size - 1))),
    after: [4, 8, 16, 32].map((factor) => centre / factor),
  };
}

/** The standard error of a covariance near zero from n rows, at the geometric mean of the variances. */
export function noiseOf({ pilot }: Moments, n = 1): number {
  return Math.exp(pilot.diag().reduce((sum, variance) => sum + Math.log(variance), 0) / pilot.rows) / Math.sqrt(n);
}

// How far Markov chains can be trusted (Gelman et al. 2013, chapter 11). Both take the halves of the chains as series.
import { dot } from "./vector.js";

/** Chains are taken to disagree above this. */
export const R_HAT_LIMIT = 1.05;

/** The pooled variance, which counts the spread between the series too, and the mean variance within them. */
function pool(
  means: ArrayLike<number>,
  variances: ArrayLike<number>,
  length: number,
): { pooled: number; within: number } {
  const count = means.length;
  let [centre, within, between] = [0, 0, 0];
  for (let k = 0; k < count; k++) {
    centre += means[k] / count;
    within += variances[k] / count;
  }
  for (let k = 0; k < count; k++) between += (means[k] - centre) ** 2 / (count - 1);
  return { pooled: (within * (length - 1)) / length + between, within };
}

/** From the means and the unbiased variances of series of one length. It is 1 for a constant. */
export function rHat(means: ArrayLike<number>, variances: ArrayLike<number>, length: number): number {
  const { pooled, within } = pool(means, variances, length);
  return pooled > 0 ? Math.sqrt(pooled / Math.max(within, Number.EPSILON * pooled)) : 1;
}

/** Centres the series in place, and returns their R-hat and their effective size, by Geyer's initial monotone sequence. */
export function diagnoseSeries(series: readonly Float64Array[]): { rHat: number; effectiveSampleSize: number } {
  const [count, { length }] = [series.length, series[0]];
  const means = series.map((values) => {
    let mean = 0;
    for (let t = 0; t < length; t++) mean += values[t] / length;
    for (let t = 0; t < length; t++) values[t] -= mean;
    return mean;
  });
  const variances = series.map((values) => dot(values, values) / (length - 1));
  const { pooled, within } = pool(means, variances, length);
  const correlation = (lag: number): number => {
    let sum = 0;
    for (const values of series) sum += dot(values.subarray(lag), values);
    return 1 - (within - sum / (count * length)) / pooled;
  };
  let time = -1;
  for (let lag = 0, last = 2; lag + 1 < length && pooled > 0; lag += 2) {
    last = Math.min(last, (lag === 0 ? 1 : correlation(lag)) + correlation(lag + 1));
    if (!(last > 0)) break;
    time += 2 * last;
  }
  return { rHat: rHat(means, variances, length), effectiveSampleSize: (count * length) / Math.max(time, 1) };
}

// The penalty on one entry of the precision matrices, as a function of its values in the groups.
import { softThreshold } from "../splitting/likelihood.js";

export interface EntryPenalty {
  /** Whether it is the absolute differences that are penalised, on the diagonal too, or the norm off the diagonal. */
  readonly fuses: boolean;
  value(entries: Float64Array): number;
  /** Replaces the entries by the proximal point of `level` times the penalty. */
  shrink(entries: Float64Array, level: number): void;
}

function normOf(entries: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < entries.length; k++) sum += entries[k] ** 2;
  return Math.sqrt(sum);
}

export const groupPenalty: EntryPenalty = {
  fuses: false,
  value: normOf,
  shrink(entries, level) {
    const norm = normOf(entries);
    for (let k = 0; k < entries.length; k++) entries[k] = norm > level ? entries[k] * (1 - level / norm) : 0;
  },
};

/**
 * Σ_{k<l} |θₖ − θₗ|. Its proximal map keeps the order of the entries, and in that order the penalty is linear. So the map
 * is an isotonic regression, which pooling adjacent violators solves exactly for any number of groups.
 */
export function fusedPenalty(groups: number): EntryPenalty {
  const [order, sizes, sums] = [new Int32Array(groups), new Int32Array(groups), new Float64Array(groups)];
  return {
    fuses: true,
    value(entries) {
      let sum = 0;
      for (let k = 0; k < groups; k++) for (let l = 0; l < k; l++) sum += Math.abs(entries[k] - entries[l]);
      return sum;
    },
    shrink(entries, level) {
      for (let k = 0; k < groups; k++) {
        let place = k;
        for (; place > 0 && entries[order[place - 1]] > entries[k]; place--) order[place] = order[place - 1];
        order[place] = k;
      }
      let pools = 0;
      for (let rank = 0; rank < groups; rank++) {
        sums[pools] = entries[order[rank]] - level * (2 * rank + 1 - groups);
        sizes[pools++] = 1;
        for (; pools > 1 && sums[pools - 2] / sizes[pools - 2] >= sums[pools - 1] / sizes[pools - 1]; pools--) {
          sums[pools - 2] += sums[pools - 1];
          sizes[pools - 2] += sizes[pools - 1];
        }
      }
      for (let pool = 0, rank = 0; pool < pools; pool++)
        for (let k = 0; k < sizes[pool]; k++) entries[order[rank++]] = sums[pool] / sizes[pool];
    },
  };
}

/** The proximal map of the sum of the l1 penalty and this one. Thresholding follows fusion, and precedes the norm's. */
export function shrinkEntry(penalty: EntryPenalty, entries: Float64Array, level: number, groupLevel: number): void {
  if (penalty.fuses) penalty.shrink(entries, groupLevel);
  for (let k = 0; k < entries.length; k++) entries[k] = softThreshold(entries[k], level);
  if (!penalty.fuses) penalty.shrink(entries, groupLevel);
}

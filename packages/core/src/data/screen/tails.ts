// How much each row should count if the rows come from a t distribution, whose degrees of freedom are fitted.
import type { Backend, Dense } from "@covarium/linalg";
import { dot, sum } from "@covarium/linalg/internal";
import { rowOf, selectBlock, selectRows } from "../../matrix/dense.js";
import { range } from "../../matrix/low-rank.js";
import { profilesOf, spreadOver } from "../pilots/profile.js";
import { shifted, weighRows } from "../pilots/sample.js";
import { RidgeModel, trainingRows } from "./ridge.js";

/** So many variables show the size of a row well enough. */
const MOST_COLUMNS = 200;
const ROUNDS = 2;

/** The variance of the logarithm of χ² with 2x degrees of freedom, ψ′(x), to 3% from x = ½. */
const logVariance = (x: number): number => 1 / x ** 2 + 1 / (x + 1) + 1 / (2 * (x + 1) ** 2) + 1 / (6 * (x + 1) ** 3);

/** A distance is χ²ₚ/χ²ᵥ up to its scale, so the variances of their logarithms add. Infinity for normal rows. */
function degreesOfFreedom(distances: Float64Array, p: number): number {
  const logs = distances.map(Math.log);
  const mean = sum(logs) / logs.length;
  const excess = sum(logs.map((value) => (value - mean) ** 2)) / (logs.length - 1) - logVariance(p / 2);
  let freedom = 1;
  while (freedom < 1000 && logVariance(freedom / 2) > excess) freedom *= 1.1;
  return freedom < 1000 ? freedom : Number.POSITIVE_INFINITY;
}

/**
 * (ν + p)/(ν + d) for each of these complete rows, where d is its squared distance under a ridge model of the others.
 * The weights have the mean 1.
 */
export function tailWeights(table: Dense, backend: Backend): Float64Array {
  const rows = selectBlock(table, range(table.rows), [...new Set(spreadOver(table.columns, MOST_COLUMNS))]);
  const { rows: n, columns: p } = rows;
  // About their mean, the others would determine each row of a wide table.
  const centred = shifted(
    rows,
    Float64Array.from(profilesOf(rows), ({ median }) => median),
  );
  const members = trainingRows(range(n), p);
  let weights = new Float64Array(n).fill(1);
  for (let round = 0; round < ROUNDS; round++) {
    const squares = new Float64Array(p);
    for (let i = 0; i < n; i++)
      for (let j = 0; j < p; j++) squares[j] += (weights[i] * centred.data[i * p + j] ** 2) / n;
    const z = weighRows(shifted(centred, new Float64Array(p), squares.map(Math.sqrt)), weights);
    const model = new RidgeModel(selectRows(z, members), backend);
    const pulls = model.pull(z);
    const own = weights.map((_, i) => dot(rowOf(pulls, i), rowOf(z, i)));
    for (const i of members) own[i] *= 1 + model.withoutRow(own[i]) * own[i];
    const least = (0.01 * own.toSorted()[n >> 1]) / p;
    // Most rows lie at the medians, as in sparse counts, and no t describes that.
    if (!(least > 0)) return weights.fill(1);
    const distances = own.map((distance, i) => Math.max(distance / weights[i], least));
    const freedom = degreesOfFreedom(distances, p);
    if (freedom === Number.POSITIVE_INFINITY) return weights.fill(1);
    const weightsAt = (scale: number): Float64Array => distances.map((d) => (freedom + p) / (freedom + d / scale));
    let scale = distances.toSorted()[n >> 1] / p;
    for (let step = 0; step < 30; step++) scale /= sum(weightsAt(scale)) / n;
    weights = weightsAt(scale) as Float64Array<ArrayBuffer>;
  }
  return weights;
}

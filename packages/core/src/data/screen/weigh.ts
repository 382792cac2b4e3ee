// Errors, or a long tail? Setting aside a real value that recurs costs as much as keeping a wild one, and no score of
// held-out rows can tell them apart, since those hold both kinds too. Their pattern can: real values continue the tail of
// their column, and errors fall in any column, on either side, at any distance.
//
// So each side of a column is a generalised Pareto tail plus a Poisson stream of errors. How long tails are, and how common
// errors are, is learned from the whole table by EM (empirical Bayes, Efron 2010).
import type { Dense } from "@covarium/linalg";
import { sum, upperMedian } from "@covarium/linalg/internal";
import { FAR, type Profile, spreadOver } from "../pilots/profile.js";
import type { Cell } from "./cells.js";

/** From an exponential tail to one without a mean. */
const SHAPES = [0.01, 0.2, 0.4, 0.7, 1.1, 1.6];
/** The logarithms of a tail's scale about its usual value. They have a standard normal prior. */
const LOG_SCALES = [-1.5, -0.75, 0, 0.75, 1.5, 2.25, 3];
const MODELS = SHAPES.length * LOG_SCALES.length;
/** The logarithm of an error's size is spread evenly over about this range. */
const ERROR_RANGE = 3;
/** The columns from which the usual length of a tail is learned. */
const SURVEYED = 200;
/** A tail that does not go on as a power for ever thins out from this many times the farthest value that is not in doubt. */
const TAPER = 8;
const ROUNDS = 12;

/** One side of a column, under each model of its tail. */
interface Side {
  readonly upper: boolean;
  /** Of the values that are not in doubt, with the prior of the scale. */
  readonly logLikelihoods: Float64Array;
  /** For each cell in doubt: how many real values each model expects per unit of the logarithm of its size. */
  readonly intensities: readonly Float64Array[];
  /** For each such cell, what a tail that thins out leaves of those. */
  readonly tapers: readonly number[];
}

/** `others` and `doubted` are distances from the median, in scales. */
function sideOf(upper: boolean, others: Float64Array, doubted: readonly number[]): Side {
  const count = Math.min(others.length, Math.max(5, Math.min(Math.round(others.length / 3), 25)));
  const threshold = Math.min(others.sort()[others.length - count - 1] ?? 0, 0.9 * Math.min(...doubted.slice(0, 1000)));
  const tail = others.subarray(others.length - count).filter((size) => size > threshold);
  const reach = TAPER * Math.max(others.at(-1) ?? 0, 3);
  const logLikelihoods = new Float64Array(MODELS);
  const intensities = doubted.map(() => new Float64Array(MODELS));
  for (let model = 0; model < MODELS; model++) {
    const [shape, offset] = [SHAPES[Math.floor(model / LOG_SCALES.length)], LOG_SCALES[model % LOG_SCALES.length]];
    const scale = Math.max(0.45, 0.2 * threshold) * Math.exp(offset);
    const logDensity = (size: number): number =>
      -Math.log(scale) - (1 + 1 / shape) * Math.log1p((shape * Math.max(size - threshold, 0)) / scale);
    logLikelihoods[model] = sum(tail.map(logDensity)) - offset ** 2 / 2;
    for (const [k, size] of doubted.entries())
      intensities[k][model] = Math.max(tail.length, 0.3) * size * Math.exp(logDensity(size));
  }
  return { upper, logLikelihoods, intensities, tapers: doubted.map((size) => 1 / (1 + (size / reach) ** 3)) };
}

/** What the table says of all its columns. */
interface Prior {
  /** The errors expected on one side of a column. */
  readonly rate: number;
  /** The share of each shape among the lower tails and the upper. */
  readonly shapes: readonly [Float64Array, Float64Array];
}

/** The chances of the models, of each cell being an error, and of the side having any. */
function posterior(
  { upper, logLikelihoods, intensities }: Side,
  { rate, shapes }: Prior,
): { models: Float64Array; errors: number[]; any: number } {
  const stream = rate / ERROR_RANGE;
  const logs = logLikelihoods.slice();
  for (const real of intensities)
    for (let model = 0; model < MODELS; model++) logs[model] += Math.log(real[model] + stream);
  const top = Math.max(...logs);
  const odds = logs.map(
    (value, model) => shapes[Number(upper)][Math.floor(model / LOG_SCALES.length)] * Math.exp(value - top),
  );
  const total = sum(odds);
  const [models, spared] = [odds.map((value) => value / total), odds.map((value) => value / total)];
  const errors = intensities.map((real) => {
    let chance = 0;
    for (let model = 0; model < MODELS; model++) {
      chance += (models[model] * stream) / (real[model] + stream);
      spared[model] *= real[model] / (real[model] + stream);
    }
    return chance;
  });
  return { models, errors, any: 1 - sum(spared) };
}

/** Errors strike rows at random. A row with far more than its share is an unusual one, and its values belong together, but for any that dwarfs them. */
function inOrdinaryRows(cells: readonly Cell[], n: number): (cell: Cell) => boolean {
  const counts = new Float64Array(n);
  for (const { i } of cells) counts[i]++;
  const usual = upperMedian(counts) + 0.7;
  const sizes = new Map<number, number[]>();
  for (const { i, z } of cells)
    if (counts[i] > usual + 5 * Math.sqrt(usual) + 2) sizes.get(i)?.push(Math.abs(z)) ?? sizes.set(i, [Math.abs(z)]);
  const levels = new Map([...sizes].map(([i, list]) => [i, upperMedian(list)]));
  return ({ i, z }) => Math.abs(z) > 3 * (levels.get(i) ?? 0);
}

const keyOf = ({ j, z }: Cell): number => 2 * j + Number(z > 0);

function bySide<Kind extends Cell>(cells: readonly Kind[]): Map<number, Kind[]> {
  const sides = new Map<number, Kind[]>();
  for (const cell of cells) sides.get(keyOf(cell))?.push(cell) ?? sides.set(keyOf(cell), [cell]);
  return sides;
}

/** Those of the `suspects` of a table that are more likely errors than not. The `certain` errors are no part of any tail. */
export function likelyErrors(
  { rows: n, columns: p, data }: Dense,
  profiles: readonly Profile[],
  suspects: readonly Cell[],
  certain: readonly Cell[],
): ReadonlySet<Cell> {
  const doubted = bySide(suspects.filter(inOrdinaryRows(suspects, n)));
  if (doubted.size === 0) return new Set();
  const skipped = new Set([...certain, ...[...doubted.values()].flat()].map(({ i, j }) => i * p + j));
  const sideAt = (key: number): Side => {
    const [j, sign, others] = [key >> 1, key % 2 ? 1 : -1, new Float64Array(n)];
    const { median, scale } = profiles[j];
    let count = 0;
    for (let k = j; k < data.length; k += p) {
      const size = (sign * (data[k] - median)) / scale;
      if (size > 0 && !(size > 3 && skipped.has(k))) others[count++] = size;
    }
    return sideOf(
      sign > 0,
      others.subarray(0, count),
      (doubted.get(key) ?? []).map(({ z }) => Math.abs(z)),
    );
  };
  // In a large table, some of the columns and some of the sides in doubt show all that there is to learn.
  const surveyed = spreadOver(p, SURVEYED).flatMap((j) => [2 * j, 2 * j + 1]);
  const keys = [...doubted.keys()];
  const sampled = spreadOver(keys.length, 4 * SURVEYED).map((k) => keys[k]);
  const sides = new Map([...new Set([...surveyed, ...sampled])].map((key) => [key, sideAt(key)]));
  const split = new Set(certain.filter(({ reason }) => reason === "split").map(keyOf));
  const even = (): Float64Array => new Float64Array(SHAPES.length).fill(0.1 + 0.002 * surveyed.length);
  let prior: Prior = { rate: 0.1 / p, shapes: [even(), even()] };
  let struck = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const found = new Map([...sides].map(([key, side]) => [key, posterior(side, prior)]));
    const shapes = [even(), even()] as const;
    for (const key of surveyed)
      for (const [model, chance] of found.get(key)?.models.entries() ?? [])
        shapes[key % 2][Math.floor(model / LOG_SCALES.length)] += chance;
    // Each side counts once, so that a second mode of one column does not pass for many errors.
    struck =
      split.size +
      (sum(sampled.map((key) => (split.has(key) ? 0 : (found.get(key)?.any ?? 0)))) * keys.length) / sampled.length;
    prior = { rate: -Math.log1p(-(Math.min(struck, 2 * p) + 0.2) / (2 * p + 1)), shapes };
  }
  // Rare, real, huge values get the benefit of the doubt, unless the table plainly has errors or has no others like them.
  const thinning = struck > 3 || suspects.filter(({ z }) => Math.abs(z) > 2 * FAR).length <= 2;
  const thinned = (side: Side): Side =>
    thinning
      ? { ...side, intensities: side.intensities.map((real, k) => real.map((value) => value * side.tapers[k])) }
      : side;
  return new Set(
    [...doubted].flatMap(([key, cells]) => {
      const side = sides.get(key) ?? sideAt(key);
      const { errors } = posterior(thinned(side), prior);
      return cells.filter((_, k) => errors[k] > 0.5);
    }),
  );
}

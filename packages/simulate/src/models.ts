// The patterns that the literature uses as true matrices.
import { type Backend, DenseMatrix, type Random } from "@covarium/core";
import { z } from "zod";

/** Each model takes some of these. Their defaults are the model's own. */
export const modelParameters = z.object({
  width: z.number().min(1).optional().describe("For banded: the distance at which the entries reach zero"),
  rho: z.number().gt(-1).lt(1).optional().describe("For autoregressive: the entry beside the diagonal"),
  lags: z
    .array(z.number())
    .min(1)
    .optional()
    .describe("For moving-average, the entries at distance 1, 2, ...; for antedependence, the coefficients"),
  groups: z.int().min(1).optional().describe("The number of groups of consecutive variables"),
  size: z.int().min(2).optional().describe("For cliques: the linked members of each group"),
  value: z
    .union([z.number(), z.array(z.number()).length(2)])
    .optional()
    .describe("The entry of a linked pair, or the two ends of a range to draw it from"),
  density: z.number().min(0).max(1).optional().describe("For random-sparse: the chance that a pair is linked"),
  eigenvalues: z.array(z.number().min(0)).min(1).optional().describe("For spectrum: the eigenvalues, in equal shares"),
});

type Parameters = z.output<typeof modelParameters>;

interface Setting {
  readonly p: number;
  readonly random: Random;
  readonly backend: Backend;
}

export interface Model {
  /** Its keys are the parameters that the model takes. */
  readonly defaults: Parameters;
  build(parameters: Parameters, setting: Setting): DenseMatrix;
}

function model<Own extends Parameters>(
  defaults: Own,
  build: (parameters: Own, setting: Setting) => DenseMatrix,
): Model {
  return { defaults, build };
}

const toeplitz = (p: number, entry: (distance: number) => number): DenseMatrix =>
  DenseMatrix.symmetric(p, (i, j) => entry(j - i));

/** Runs of consecutive variables whose sizes differ by at most one. */
const groupOf = (i: number, groups: number, p: number): number => Math.floor((i * groups) / p);
const firstOf = (group: number, groups: number, p: number): number => Math.ceil((group * p) / groups);

/** Unit diagonal, and `value` for each pair i < j that is linked. Without a value, a link is 1 or −1 at random. */
function graph(
  { p, random }: Setting,
  value: Parameters["value"],
  linked: (i: number, j: number) => boolean,
): DenseMatrix {
  const draw = (): number => {
    if (value === undefined) return 2 * random.integer(2) - 1;
    return typeof value === "number" ? value : value[0] + (value[1] - value[0]) * random.uniform();
  };
  return DenseMatrix.symmetric(p, (i, j) => (i === j ? 1 : linked(i, j) ? draw() : 0));
}

/** A model on equal groups. For i < j, `place` and `last` say where i stands in its group. */
function grouped<Own extends Parameters & { groups: number }>(
  defaults: Own,
  linked: (pair: { place: number; last: boolean; distance: number; groupsApart: number }, parameters: Own) => boolean,
): Model {
  return model(defaults, (parameters, setting) => {
    const [{ groups, value }, { p }] = [parameters, setting];
    return graph(setting, value, (i, j) => {
      const group = groupOf(i, groups, p);
      const [place, last] = [i - firstOf(group, groups, p), groupOf(i + 1, groups, p) > group];
      return linked({ place, last, distance: j - i, groupsApart: groupOf(j, groups, p) - group }, parameters);
    });
  });
}

/** Blocks v·vᵀ with v uniform on (−1, 1), between cuts drawn uniformly. The rank is the number of groups. */
function rankOneGroups({ groups }: { groups: number }, { p, random }: Setting): DenseMatrix {
  const cuts = new Set(random.permutation(p - 1).subarray(0, groups - 1));
  const group = [0];
  for (let i = 1; i < p; i++) group.push(group[i - 1] + (cuts.has(i - 1) ? 1 : 0));
  const v = group.map(() => 2 * random.uniform() - 1);
  return DenseMatrix.symmetric(p, (i, j) => (group[i] === group[j] ? v[i] * v[j] : 0));
}

/** TᵀT, the precision of x_j = Σ_k lags[k − 1]·x_{j−k} + e_j with unit innovations e = T·x. */
function antedependence({ lags }: { lags: number[] }, { p }: Setting): DenseMatrix {
  const row = [1, ...lags.map((coefficient) => -coefficient)];
  return DenseMatrix.symmetric(p, (i, j) => {
    let sum = 0;
    for (let k = j; k < p && k - i < row.length; k++) sum += row[k - i] * row[k - j];
    return sum;
  });
}

/** QᵀΛQ. The eigenvectors of G + Gᵀ, for Gaussian G, are a uniformly random orthonormal basis. */
function spectrum({ eigenvalues }: { eigenvalues: number[] }, { p, random, backend }: Setting): DenseMatrix {
  const { vectors } = backend.eigen(DenseMatrix.symmetric(p, (i, j) => random.normal() * (i === j ? Math.SQRT2 : 1)));
  const roots = eigenvalues.map(Math.sqrt);
  const data = vectors.data.map((entry, k) => entry * roots[groupOf(Math.floor(k / p), roots.length, p)]);
  return DenseMatrix.wrap(backend.gram({ ...vectors, data }));
}

export const models = {
  banded: model({ width: 10 }, ({ width }, { p }) => toeplitz(p, (distance) => Math.max(1 - distance / width, 0))),
  autoregressive: model({ rho: 0.75 }, ({ rho }, { p }) => toeplitz(p, (distance) => rho ** distance)),
  "moving-average": model({ lags: [0.4] }, ({ lags }, { p }) =>
    toeplitz(p, (distance) => (distance === 0 ? 1 : (lags[distance - 1] ?? 0))),
  ),
  antedependence: model({ lags: [0.8] }, antedependence),
  blocks: grouped({ groups: 5, value: 0.8 }, ({ groupsApart }) => groupsApart === 0),
  "overlapping-blocks": grouped({ groups: 5, value: 0.4 }, ({ groupsApart, last }) => groupsApart <= (last ? 1 : 0)),
  hub: grouped({ groups: 5, value: undefined }, ({ groupsApart, place }) => groupsApart === 0 && place === 0),
  cliques: grouped(
    { groups: 10, size: 3, value: [-0.45, -0.1] },
    ({ groupsApart, place, distance }, { size }) => groupsApart === 0 && place + distance < size,
  ),
  "random-sparse": model({ density: 0.02, value: undefined }, ({ density, value }, setting) =>
    graph(setting, value, () => setting.random.uniform() < density),
  ),
  "rank-one-groups": model({ groups: 5 }, rankOneGroups),
  spectrum: model({ eigenvalues: [1, 4, 7, 10] }, spectrum),
};

export type ModelName = keyof typeof models;

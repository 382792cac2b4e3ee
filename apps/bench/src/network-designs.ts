// Known graphs, tables that are drawn from them, and the score of a network against its graph.

import { DenseMatrix, type Random } from "@covarium/core";
import { wasmBackend as backend } from "@covarium/linalg";
import { normalTable } from "./data.js";

export const GRAPHS = ["band", "hubs", "scale-free", "random", "empty"] as const;
export type Graph = (typeof GRAPHS)[number];

function linksOf(graph: Graph, p: number, random: Random): [number, number][] {
  const later = Array.from({ length: p - 1 }, (_, k) => k + 1);
  const ends = [0];
  switch (graph) {
    case "band":
      return later.map((j) => [j - 1, j]);
    case "hubs":
      return later.filter((j) => j % 15 > 0).map((j) => [j - (j % 15), j]);
    case "scale-free":
      return later.map((j) => {
        const i = ends[random.integer(ends.length)];
        ends.push(i, j);
        return [i, j];
      });
    case "random":
      return later.flatMap((j) =>
        [...Array(j).keys()].filter(() => random.uniform() < 2.5 / p).map((i): [number, number] => [i, j]),
      );
    default:
      return [];
  }
}

export interface Truth {
  /** The partial correlation of each link, by i·p + j for i < j. */
  readonly links: ReadonlyMap<number, number>;
  /** The Cholesky factor of the correlations. */
  readonly root: DenseMatrix;
}

/** Links of 0.24 to 0.36, three in four of one sign, on a diagonal that leaves the precision a least eigenvalue of 0.15. */
export function truthOf(graph: Graph, p: number, random: Random): Truth {
  const entries = new Map(
    linksOf(graph, p, random).map(([i, j]) => [
      i * p + j,
      (random.uniform() < 0.75 ? -1 : 1) * (0.24 + 0.12 * random.uniform()),
    ]),
  );
  const precision = DenseMatrix.symmetric(p, (i, j) => entries.get(Math.min(i, j) * p + Math.max(i, j)) ?? 0);
  const diagonal = 0.15 - backend.eigenvalues(precision)[0];
  const { data } = backend.choleskyInverse(backend.cholesky(precision, diagonal) as DenseMatrix);
  const correlations = DenseMatrix.symmetric(
    p,
    (i, j) => data[i * p + j] / Math.sqrt(data[i * p + i] * data[j * p + j]),
  );
  return {
    links: new Map([...entries].map(([place, entry]) => [place, -entry / diagonal])),
    root: DenseMatrix.wrap(backend.cholesky(correlations) as DenseMatrix),
  };
}

export const drawRows = ({ root }: Truth, n: number, random: Random): DenseMatrix =>
  DenseMatrix.wrap(backend.multiply(normalTable(n, root.rows, random), root));

type Change = (rows: DenseMatrix, random: Random) => Float64Array;

/** Each leaves the graph as it is. */
export const CONDITIONS: Record<string, Change> = {
  normal: ({ data }) => data,
  "t tails, 4 degrees of freedom": ({ data, rows, columns }, random) => {
    const scales = Array.from({ length: rows }, () => Math.hypot(...Array.from({ length: 4 }, random.normal)) / 2);
    return data.map((value, k) => value / scales[Math.floor(k / columns)]);
  },
  "10% gaps": ({ data }, random) => data.map((value) => (random.uniform() < 0.1 ? Number.NaN : value)),
  "five-point answers": ({ data, columns }, random) => {
    const shifts = Array.from({ length: columns }, () => random.uniform() - 0.5);
    return data.map((value, k) => 1 + [-1.2, -0.4, 0.4, 1.2].filter((cut) => value + shifts[k % columns] > cut).length);
  },
  "a hidden factor": ({ data, rows, columns }, random) => {
    const loadings = Array.from({ length: columns }, () => 0.4 + 0.6 * random.uniform());
    const scores = Array.from({ length: rows }, random.normal);
    return data.map((value, k) => value + scores[Math.floor(k / columns)] * loadings[k % columns]);
  },
  "autocorrelation of 0.5": ({ data, columns }) => {
    const series = data.slice();
    for (let k = columns; k < series.length; k++) series[k] = 0.5 * series[k - columns] + Math.sqrt(0.75) * series[k];
    return series;
  },
};

export interface Score {
  /** The mean share of the edges that are false, and of the links that are found. */
  readonly falseShare: number;
  readonly found: number;
}

export const meanOf = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0) / values.length;

export function scoreOf(truths: readonly Truth[], networks: readonly (readonly number[])[]): Score {
  const hits = networks.map((edges, k) => edges.filter((place) => truths[k].links.has(place)).length);
  return {
    falseShare: meanOf(networks.map(({ length }, k) => (length - hits[k]) / Math.max(length, 1))),
    found: meanOf(truths.map(({ links }, k) => hits[k] / Math.max(links.size, 1))),
  };
}

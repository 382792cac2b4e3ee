// The strongest correlations of a covariance that is held as factors, which link every pair.
import type { Backend } from "@covarium/linalg";
import { DenseMatrix, selectBlock } from "../matrix/dense.js";
import { pairsOf, scaleRows } from "../matrix/linear-map.js";
import { type LowRankMatrix, range } from "../matrix/low-rank.js";
import { bandsOf, marginal } from "./marginal.js";

export interface Link {
  readonly from: number;
  readonly to: number;
  readonly weight: number;
}

/** The search costs p² times the rank, so of more variables it takes this many. */
export const MOST_SEARCHED = 20_000;
const [MOST_LISTED, STRONGEST_LISTED] = [5_000_000, 100_000];
const BAND = 1024;

/** How many pairs a list of edges is cut to, if factors link too many to be listed. */
export function edgeLimit(estimate: { readonly lowRank?: LowRankMatrix }): number | undefined {
  const { lowRank } = estimate;
  return lowRank?.weights.some((weight) => weight !== 0) && pairsOf(lowRank) > MOST_LISTED
    ? STRONGEST_LISTED
    : undefined;
}

/** Keeps the `most` strongest of what `produce` emits, strongest first, without holding them all. */
export function strongestOf(
  most: number,
  produce: (emit: (weight: number, from: number, to: number) => void) => void,
): { total: number; strongest: Link[] } {
  const ranked = (links: Link[]): Link[] =>
    links.sort((a, b) => Math.abs(b.weight) - Math.abs(a.weight)).slice(0, most);
  let kept: Link[] = [];
  let [total, bar] = [0, 0];
  produce((weight, from, to) => {
    total++;
    if (Math.abs(weight) <= bar || kept.push({ from, to, weight }) < 4 * most) return;
    kept = ranked(kept);
    bar = Math.abs(kept[most - 1].weight);
  });
  return { total, strongest: ranked(kept) };
}

const unitsOf = (a: LowRankMatrix): Float64Array =>
  Float64Array.from(a.diag(), (variance) => (variance > 0 ? 1 / Math.sqrt(variance) : 0));

/** The correlations of the variables at increasing indices. One without variance has zeros. */
export function correlationsOf(a: LowRankMatrix, members: readonly number[]): LowRankMatrix {
  const own = marginal(a, members);
  return own.scaled(unitsOf(own));
}

/** Σⱼ rᵢⱼ² for each i. With G the factors at unit diagonal, their part of it is gᵢᵀW·GGᵀ·W·gᵢ. */
function strengthsOf(a: LowRankMatrix, backend: Backend): Float64Array {
  const [{ rows: p, factors, weights, residual }, units] = [a, unitsOf(a)];
  const [all, strengths] = [range(weights.length), new Float64Array(p)];
  const bands = all.length > 0 ? bandsOf(range(p), BAND) : [];
  const loadings = (band: readonly number[]): DenseMatrix => {
    const part = selectBlock(factors, all, band);
    for (const k of all) for (let b = 0; b < band.length; b++) part.data[k * band.length + b] *= units[band[b]];
    return part;
  };
  const gram = new DenseMatrix(all.length, all.length);
  for (const band of bands)
    for (const [k, value] of backend.gram(loadings(band), { of: "rows" }).data.entries()) gram.data[k] += value;
  for (const band of bands) {
    const part = scaleRows(loadings(band), weights);
    const { data } = backend.multiply(gram, part);
    for (let k = 0; k < data.length; k++) strengths[band[k % band.length]] += data[k] * part.data[k];
  }
  residual.forEachNonzero((value, i, j) => {
    let common = 0;
    for (const k of all) common += weights[k] * factors.data[k * p + i] * factors.data[k * p + j];
    strengths[i] += value * (value + 2 * common) * (units[i] * units[j]) ** 2;
  });
  return strengths;
}

/** All the variables or, of more than `most`, those with the greatest sums of squared correlations; in increasing order. */
export function mostLinked(a: LowRankMatrix, most: number, backend: Backend): number[] {
  if (a.rows <= most) return range(a.rows);
  const strengths = strengthsOf(a, backend);
  return range(a.rows)
    .sort((i, j) => strengths[j] - strengths[i])
    .slice(0, most)
    .sort((i, j) => i - j);
}

/** The `most` correlations of the greatest size, among the `MOST_SEARCHED` most linked variables. */
export function strongestCorrelations(a: LowRankMatrix, most: number, backend: Backend): Link[] {
  const members = mostLinked(a, MOST_SEARCHED, backend);
  const [unit, bands] = [correlationsOf(a, members), bandsOf(range(members.length), BAND)];
  return strongestOf(most, (emit) => {
    for (const [k, rows] of bands.entries())
      for (const columns of bands.slice(k)) {
        const [{ data }, m] = [unit.block(rows, columns, backend), columns.length];
        for (let i = 0; i < rows.length; i++)
          for (let j = rows === columns ? i + 1 : 0; j < m; j++)
            emit(data[i * m + j], members[rows[i]], members[columns[j]]);
      }
  }).strongest;
}

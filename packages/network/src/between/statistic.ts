// How much the partial correlation of each pair differs between groups of rows, in its standard errors.

import { type Backend, type Dense, DenseMatrix } from "@covarium/core";
import { selectRows } from "@covarium/core/internal";
import type { Scores } from "./scores.js";

/** Over the pairs i < j, by i and then j. */
export interface GroupNetwork {
  readonly partials: Float64Array;
  /** The inverse of the variance of each one's Fisher transform. */
  readonly information: Float64Array;
}

/** Pairwise correlations need not have an inverse, and then the ridge grows until they do. */
function inverseOf(correlations: Dense, ridge: number, backend: Backend): Dense {
  const p = correlations.rows;
  for (let extra = ridge; ; extra = Math.max(2 * extra, 0.01)) {
    for (let j = 0; j < p; j++) correlations.data[j * p + j] = 1 + extra;
    const factor = backend.cholesky(correlations);
    const inverse = factor && backend.choleskyInverse(factor);
    if (inverse?.data.every((value) => value < 1e6)) return inverse;
  }
}

/** The rows about their own mean, in units of their own deviation. */
function standardRows({ values, roots, groups, slack }: Scores, rows: readonly number[]): Dense {
  const [p, from, root] = [values.columns, values.data, roots.data];
  const [mass, mean, scale] = [0, 0, 0].map(() => new Float64Array(p));
  for (const row of rows) {
    const lacking = slack[groups[row]];
    for (let j = 0, cell = row * p; j < p; j++, cell++) {
      const weight = root[cell] * root[cell];
      mass[j] += weight;
      mean[j] += from[cell] * root[cell];
      scale[j] += from[cell] * from[cell] + lacking[j] * weight;
    }
  }
  for (let j = 0; j < p; j++) {
    mean[j] /= mass[j] || 1;
    const variance = scale[j] / mass[j] - mean[j] ** 2;
    scale[j] = variance > 1e-12 ? 1 / Math.sqrt(variance) : 0;
  }
  const data = new Float64Array(rows.length * p);
  for (let t = 0, k = 0; t < rows.length; t++)
    for (let j = 0, cell = rows[t] * p; j < p; j++, cell++) data[k++] = (from[cell] - root[cell] * mean[j]) * scale[j];
  return { rows: rows.length, columns: p, data };
}

/**
 * For elliptical rows, Fisher's transform has the variance κ·sᵢ·sⱼ/(n − p − 1). The spread sᵢ is the variance of the residual
 * eᵢ = (XΩ)ᵢ over Ωᵢᵢ, which is 1 but for gaps, ties and a ridge. The kurtosis κ = E[eᵢ²eⱼ²]/(1 + 2r²) of the standardised
 * residuals is pooled over the pairs. Without them, a small group with heavier tails or more gaps would pass for another network.
 */
function noiseOf(table: Dense, omega: Dense, partials: Float64Array, backend: Backend) {
  const { rows: n, columns: p, data } = backend.multiply(table, omega);
  const squares = new Float64Array(p);
  for (let t = 0, k = 0; t < n; t++) for (let j = 0; j < p; j++, k++) squares[j] += data[k] * data[k];
  const inverses = squares.map((total) => (total > 0 ? n / total : 0));
  let [products, weights] = [0, 0];
  for (let t = 0, k = 0; t < n; t++) {
    let [own, leverage] = [0, 0];
    for (let j = 0, earlier = 0; j < p; j++, k++) {
      const square = data[k] * data[k] * inverses[j];
      own += square * earlier;
      earlier += square;
      leverage += (data[k] * table.data[k]) / n;
    }
    // A large row pulls the fit towards itself, and so hides its residuals. The jackknife undoes that.
    const left = 1 - Math.min(leverage, 0.9);
    products += own / (left * left);
    weights += left;
  }
  return {
    kurtosis: ((weights / n) ** 2 * products) / n / partials.reduce((total, r) => total + 1 + 2 * r * r, 0) || 1,
    spreads: squares.map((total, j) => total / n / omega.data[j * p + j] || 1),
  };
}

export function networkOf(
  scores: Scores,
  rows: readonly number[],
  { ridge, taken }: { readonly ridge: number; readonly taken: number },
  backend: Backend,
): GroupNetwork {
  const [table, n, p] = [standardRows(scores, rows), rows.length, scores.values.columns];
  const products = backend.gram(table, { of: "columns" }).data;
  const shared = scores.uneven ? backend.gram(selectRows(scores.roots, rows), { of: "columns" }).data : undefined;
  const correlations = DenseMatrix.symmetric(p, (i, j) => products[i * p + j] / ((shared?.[i * p + j] ?? n) || 1));
  const omega = inverseOf(correlations, ridge, backend);
  const partials = new Float64Array((p * (p - 1)) / 2);
  for (let i = 0, k = 0; i < p; i++)
    for (let j = i + 1; j < p; j++)
      partials[k++] = -omega.data[i * p + j] / Math.sqrt(omega.data[i * p + i] * omega.data[j * p + j]);
  // With 0 in its gaps, a variable is scaled up to give the same products on average.
  const shares = Float64Array.from({ length: p }, (_, j) => (shared?.[j * p + j] || n) / n);
  if (shared) for (let t = 0, k = 0; t < n; t++) for (let j = 0; j < p; j++) table.data[k++] /= shares[j];
  const { kurtosis, spreads } = noiseOf(table, omega, partials, backend);
  const freedom = Math.max(n - taken - (ridge > 0 ? 1 : p + 1), 1);
  const information = new Float64Array(partials.length);
  for (let i = 0, k = 0; i < p; i++)
    for (let j = i + 1; j < p; j++, k++)
      information[k] = (shared?.[i * p + j] === 0 ? 1e-9 : freedom) / (kurtosis * spreads[i] * spreads[j]);
  return { partials, information };
}

/** Cochran's Q of each pair's Fisher transforms. For two groups it is their squared difference over its variance. */
export function differencesOf(networks: readonly GroupNetwork[]): Float64Array {
  return networks[0].partials.map((_, k) => {
    let [mass, total, squares] = [0, 0, 0];
    for (const { partials, information } of networks) {
      const z = Math.atanh(partials[k]);
      mass += information[k];
      total += information[k] * z;
      squares += information[k] * z * z;
    }
    return Math.max(squares - (total * total) / mass, 0);
  });
}

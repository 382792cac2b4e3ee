// Taking factors out of a sample, and thresholding what is left.

import { type Backend, DataError, type Dense, DenseMatrix, listNames } from "@covarium/core";
import { applyThresholding, l0, l1, scad } from "@covarium/solvers";
import { combine, SCAD_SHAPE } from "@covarium/solvers/internal";
import { GramMatrix, scaledColumns } from "../gram.js";
import type { Sample } from "../problem.js";
import { type Eigenbasis, sumsOfSquaredProducts, takeRows } from "../spectral.js";

/** A sample less some uncorrelated factors of unit variance. */
export interface Residual extends Sample {
  /** One factor a row. */
  readonly loadings: Dense;
}

/** A variable with less than this share of its variance left is explained exactly, and what is left is rounding. */
const EXPLAINED = 1e-12;

/** The scores of the factors are X·weightsᵀ. */
function removeFactors(sample: Sample, weights: Dense, loadings: Dense, backend: Backend): Residual {
  if (loadings.rows === 0) return { ...sample, loadings };
  const { covariance: s, rows } = sample;
  const p = s.rows;
  const left = rows && backend.multiply(backend.multiply(rows, weights, { b: true }), loadings);
  if (rows && left) combine(1, rows.data, -1, left.data, left.data);
  const isLeft = (variance: number, j: number): boolean => Math.abs(variance) > EXPLAINED * s.get(j, j);
  if (s instanceof GramMatrix) {
    const variances = s.variances.slice();
    for (let k = 0; k < loadings.data.length; k++) variances[k % p] -= loadings.data[k] ** 2;
    const kept = variances.map((variance, j) => Number(isLeft(variance, j)));
    const root = kept.includes(0) ? scaledColumns(left as Dense, kept) : (left as Dense);
    const covariance = new GramMatrix(
      root,
      s.divisor,
      variances.map((variance, j) => kept[j] && variance),
      backend,
    );
    return { ...sample, covariance, rows: root, loadings };
  }
  const { data } = backend.gram(loadings);
  const covariance = new DenseMatrix(p, p, combine(1, s.data, -1, data, data));
  for (let i = 0; i < p; i++) {
    if (isLeft(covariance.get(i, i), i)) continue;
    for (let j = 0; j < p; j++) data[i * p + j] = data[j * p + i] = 0;
  }
  return { ...sample, covariance, rows: left, loadings };
}

/** Removes the `count` largest of some principal components, the largest first, each with loadings that sum to at least 0. */
export function removeComponents(sample: Sample, basis: Eigenbasis, count: number, backend: Backend): Residual {
  const { values, vectors } = basis;
  const p = vectors.columns;
  const chosen = [...values.keys()].reverse().slice(0, count);
  const signedRoot = (k: number): number =>
    (vectors.data.subarray(k * p, (k + 1) * p).reduce((a, b) => a + b) < 0 ? -1 : 1) * Math.sqrt(values[k]);
  const weights = takeRows(vectors, chosen, (k) => 1 / signedRoot(k));
  return removeFactors(sample, weights, takeRows(vectors, chosen, signedRoot), backend);
}

/** Regresses every variable on one of them. */
export function removeVariable(sample: Sample, position: number, name: string, backend: Backend): Residual {
  const s = sample.covariance;
  const deviation = Math.sqrt(s.get(position, position));
  if (!(deviation > 0)) {
    const problem = `The observed factor ${listNames([name])} is a combination of those listed before it.`;
    throw new DataError("collinear-columns", problem, "Leave it out of `observedFactors`.", { variables: [name] });
  }
  const weights = new DenseMatrix(1, s.rows).set(0, position, 1 / deviation);
  const loadings =
    s instanceof GramMatrix
      ? new DenseMatrix(1, s.rows, s.times(weights.data))
      : takeRows(s, [position], () => 1 / deviation);
  return removeFactors(sample, weights, loadings, backend);
}

/** The standard deviation of n products, from their sum and the sum of their squares. */
export function productDeviation(total: number, squares: number, n: number): number {
  const spread = squares - (total * total) / n;
  // A difference that is all rounding would become a visible threshold under the square root.
  return spread > 1e-14 * squares ? Math.sqrt(spread / (n - 1)) : 0;
}

/** The standard deviation of uᵢ·uⱼ over the rows or, without rows, its value for independent residuals. */
function productDeviations({ covariance: s, rows, divisor, count }: Sample, backend: Backend): DenseMatrix {
  const p = s.rows;
  const deviations = s.diag().map((variance) => Math.sqrt(Math.max(variance, 0)));
  if (!rows) return DenseMatrix.symmetric(p, (i, j) => deviations[i] * deviations[j]);
  const { data: squares } = sumsOfSquaredProducts(rows, backend);
  return DenseMatrix.symmetric(p, (i, j) =>
    productDeviation(divisor * s.get(i, j), squares[i * p + j], count ?? rows.rows),
  );
}

export const RULES = { soft: l1, hard: l0, scad: scad(SCAD_SHAPE) };

/** Entry (i, j) is thresholded at C·ω·sd(uᵢuⱼ). */
export interface Threshold {
  readonly n: number;
  readonly latent: boolean;
  readonly rule: keyof typeof RULES;
}

/** ω: √(log p/n), plus 1/√p for the error of factors that are `latent`. */
export const rateOf = ({ n, latent }: Threshold, p: number): number =>
  Math.sqrt(Math.log(p) / n) + (latent ? 1 / Math.sqrt(p) : 0);

export const USUAL_CONSTANT = 0.5;
/** The least eigenvalue asked of the residual correlations. One barely above zero would rule the inverse. */
export const MARGIN = 0.1;
const GROWTH = 1.2;
/** Only a product of residuals that is the same in every row outlasts this. */
const LARGEST_CONSTANT = 1e4;

/** The first of 0.5, 0.6, 0.72, … that is safe, from any one of them on. */
export async function raiseConstant(
  isSafe: (constant: number) => boolean,
  checkpoint: () => Promise<void>,
  from = USUAL_CONSTANT,
): Promise<number> {
  for (let constant = from; ; constant = Number((GROWTH * constant).toPrecision(2))) {
    await checkpoint();
    if (constant > LARGEST_CONSTANT || isSafe(constant)) return constant;
  }
}

/** A dense residual covariance, thresholded with any C. */
export function thresholder(
  residual: Sample,
  threshold: Threshold,
  backend: Backend,
): (constant: number) => DenseMatrix {
  const rate = rateOf(threshold, residual.covariance.rows);
  const thresholding = { rule: RULES[threshold.rule].prox(1), scales: productDeviations(residual, backend) };
  return (constant) => applyThresholding(thresholding, residual.covariance as DenseMatrix, constant * rate);
}

/** S with `kept` in place of its residual part. The variances, which thresholding leaves alone, stay exact. */
export function replaceResidual(s: DenseMatrix, { covariance }: Sample, kept: DenseMatrix): DenseMatrix {
  const data = combine(1, kept.data, -1, (covariance as DenseMatrix).data, new Float64Array(s.data.length));
  return new DenseMatrix(s.rows, s.rows, combine(1, s.data, 1, data, data));
}

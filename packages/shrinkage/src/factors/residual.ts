// Taking factors out of a sample, and thresholding what is left.

import { type Backend, DataError, type Dense, DenseMatrix, listNames } from "@covarium/core";
import { applyThresholding, l0, l1, scad } from "@covarium/solvers";
import { combine, SCAD_SHAPE } from "@covarium/solvers/internal";
import type { Sample as AnySample } from "../problem.js";
import { type Eigenbasis, sumsOfSquaredProducts, takeRows } from "../spectral.js";

type Sample = AnySample<DenseMatrix>;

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
  const { data } = backend.gram(loadings);
  const covariance = new DenseMatrix(p, p, combine(1, s.data, -1, data, data));
  for (let i = 0; i < p; i++) {
    if (Math.abs(covariance.get(i, i)) > EXPLAINED * s.get(i, i)) continue;
    for (let j = 0; j < p; j++) data[i * p + j] = data[j * p + i] = 0;
  }
  if (!rows) return { ...sample, covariance, loadings };
  const left = backend.multiply(backend.multiply(rows, weights, { b: true }), loadings);
  combine(1, rows.data, -1, left.data, left.data);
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
  return removeFactors(
    sample,
    weights,
    takeRows(s, [position], () => 1 / deviation),
    backend,
  );
}

/** The standard deviation of uᵢ·uⱼ over the rows or, without rows, its value for independent residuals. */
function productDeviations({ covariance: s, rows, divisor, count }: Sample, backend: Backend): DenseMatrix {
  const p = s.rows;
  const deviations = s.diag().map((variance) => Math.sqrt(Math.max(variance, 0)));
  if (!rows) return DenseMatrix.symmetric(p, (i, j) => deviations[i] * deviations[j]);
  const n = count ?? rows.rows;
  const { data: squares } = sumsOfSquaredProducts(rows, backend);
  return DenseMatrix.symmetric(p, (i, j) => {
    const total = divisor * s.data[i * p + j];
    const spread = squares[i * p + j] - (total * total) / n;
    // A difference that is all rounding would become a visible threshold under the square root.
    return spread > 1e-14 * squares[i * p + j] ? Math.sqrt(spread / (n - 1)) : 0;
  });
}

const RULES = { soft: l1, hard: l0, scad: scad(SCAD_SHAPE) };

export const USUAL_CONSTANT = 0.5;

/**
 * The residual covariance thresholded at C·ω·sd(uᵢuⱼ), for any C. ω is √(log p/n), plus 1/√p for the error of factors
 * that are `latent`.
 */
export function thresholder(
  residual: Sample,
  { n, latent, rule }: { n: number; latent: boolean; rule: keyof typeof RULES },
  backend: Backend,
): (constant: number) => DenseMatrix {
  const p = residual.covariance.rows;
  const rate = Math.sqrt(Math.log(p) / n) + (latent ? 1 / Math.sqrt(p) : 0);
  const thresholding = { rule: RULES[rule].prox(1), scales: productDeviations(residual, backend) };
  return (constant) => applyThresholding(thresholding, residual.covariance, constant * rate);
}

/** S with `kept` in place of its residual part. The variances, which thresholding leaves alone, stay exact. */
export function replaceResidual(s: DenseMatrix, residual: DenseMatrix, kept: DenseMatrix): DenseMatrix {
  const data = combine(1, kept.data, -1, residual.data, new Float64Array(s.data.length));
  return new DenseMatrix(s.rows, s.rows, combine(1, s.data, 1, data, data));
}

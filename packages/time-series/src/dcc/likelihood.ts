// The likelihood of the correlations: the mean of log det Rₜ + zₜᵀRₜ⁻¹zₜ, with its derivatives in alpha and beta.
// Those of Q follow recursions of their own: ∂Q/∂alpha ← zzᵀ − Q̄ + beta·∂Q/∂alpha, and ∂Q/∂beta ← Q − Q̄ + beta·∂Q/∂beta.
import { type Dense, DenseMatrix, type SolveContext } from "@covarium/core";
import { logDeterminant } from "@covarium/linalg";
import { transposed } from "../series/tables.js";

type Context = Pick<SolveContext, "backend" | "checkpoint">;
type Triple = [value: number, byAlpha: number, byBeta: number];
export type CorrelationLikelihood = (alpha: number, beta: number) => Promise<Triple>;

/** Of all the variables together, at O(np³). With u = z·√diag Q it is log det Q − Σ log Qᵢᵢ + uᵀQ⁻¹u. */
export function fullLikelihood(z: Dense, target: Dense, { backend, checkpoint }: Context): CorrelationLikelihood {
  const { rows: n, columns: p } = z;
  return async (alpha, beta) => {
    const matrix = new DenseMatrix(p, p, target.data.slice());
    const { data: q } = matrix;
    const [qAlpha, qBeta, u, v] = [p * p, p * p, p, p].map((count) => new Float64Array(count));
    let [value, byAlpha, byBeta] = [0, 0, 0];
    for (let t = 0; t < n; t++) {
      if (t % 16 === 0) await checkpoint();
      const factor = backend.cholesky(matrix);
      if (!factor) return [Number.POSITIVE_INFINITY, 0, 0];
      const { data: inverse } = backend.choleskyInverse(factor);
      value += logDeterminant(factor);
      for (let i = 0; i < p; i++) u[i] = z.data[t * p + i] * Math.sqrt(q[i * (p + 1)]);
      for (let i = 0; i < p; i++) {
        const k = i * (p + 1);
        v[i] = 0;
        for (let j = 0; j < p; j++) v[i] += inverse[i * p + j] * u[j];
        value += u[i] * v[i] - Math.log(q[k]);
        byAlpha += ((u[i] * v[i] - 1) * qAlpha[k]) / q[k];
        byBeta += ((u[i] * v[i] - 1) * qBeta[k]) / q[k];
      }
      for (let i = 0, k = 0; i < p; i++) {
        for (let j = 0; j < p; j++, k++) {
          const slope = inverse[k] - v[i] * v[j];
          byAlpha += slope * qAlpha[k];
          byBeta += slope * qBeta[k];
          qBeta[k] = q[k] - target.data[k] + beta * qBeta[k];
          qAlpha[k] = z.data[t * p + i] * z.data[t * p + j] - target.data[k] + beta * qAlpha[k];
          q[k] = target.data[k] + alpha * qAlpha[k];
        }
      }
    }
    return [value / n, byAlpha / n, byBeta / n];
  };
}

const MOST_PAIRS = 2000;

/**
 * All the pairs if they are few. Otherwise the variables stand in a ring by their total correlation, so that the order
 * of the columns does not matter, and each is paired with the next few.
 */
function pairsOf(target: DenseMatrix): [number, number][] {
  const p = target.rows;
  const ring = [...Array(p).keys()];
  if ((p * (p - 1)) / 2 <= MOST_PAIRS)
    return ring.flatMap((j) => ring.slice(0, j).map((i): [number, number] => [i, j]));
  const totals = ring.map((i) => target.getRow(i).reduce((sum, value) => sum + Math.abs(value), 0));
  ring.sort((i, j) => totals[i] - totals[j]);
  const length = Math.max(1, Math.floor(MOST_PAIRS / p));
  return ring.flatMap((i, a) => Array.from({ length }, (_, k): [number, number] => [i, ring[(a + k + 1) % p]]));
}

/** For each row of one series: z, 1/√Qᵢᵢ, and half the derivatives of log Qᵢᵢ. */
function traceDiagonal(z: Float64Array, alpha: number, beta: number, trace: Float64Array): void {
  for (let t = 0, q = 1, qAlpha = 0, qBeta = 0; t < z.length; t++) {
    trace[4 * t] = z[t];
    trace[4 * t + 1] = 1 / Math.sqrt(q);
    trace[4 * t + 2] = qAlpha / (2 * q);
    trace[4 * t + 3] = qBeta / (2 * q);
    qBeta = q - 1 + beta * qBeta;
    qAlpha = z[t] * z[t] - 1 + beta * qAlpha;
    q = 1 + alpha * qAlpha;
  }
}

function pairSums(x: Float64Array, y: Float64Array, target: number, alpha: number, beta: number): Triple {
  let [value, byAlpha, byBeta, product] = [0, 0, 0, 1];
  for (let k = 0, q = target, qAlpha = 0, qBeta = 0; k < x.length; k += 4) {
    const unit = x[k + 1] * y[k + 1];
    const rho = q * unit;
    const cross = x[k] * y[k];
    const determinant = 1 - rho * rho;
    if (!(determinant > 0)) return [Number.POSITIVE_INFINITY, 0, 0];
    const inverse = 1 / determinant;
    const distance = (x[k] * x[k] + y[k] * y[k] - 2 * rho * cross) * inverse;
    const slope = 2 * (rho * (distance - 1) - cross) * inverse;
    value += distance;
    // One logarithm serves a long run of determinants.
    product *= determinant;
    if (product < 1e-200) {
      value += Math.log(product);
      product = 1;
    }
    byAlpha += slope * (unit * qAlpha - rho * (x[k + 2] + y[k + 2]));
    byBeta += slope * (unit * qBeta - rho * (x[k + 3] + y[k + 3]));
    qBeta = q - target + beta * qBeta;
    qAlpha = cross - target + beta * qAlpha;
    q = target + alpha * qAlpha;
  }
  return [value + Math.log(product), byAlpha, byBeta];
}

/** The mean over pairs of variables (Pakel, Shephard, Sheppard and Engle 2021), at O(n) a pair. */
export function pairLikelihood(z: Dense, target: DenseMatrix, { checkpoint }: Context): CorrelationLikelihood {
  const { rows: n, columns: p } = z;
  const { data: series } = transposed(z);
  const pairs = pairsOf(target);
  const traces = Array.from({ length: p }, () => new Float64Array(4 * n));
  return async (alpha, beta) => {
    for (const [j, trace] of traces.entries()) traceDiagonal(series.subarray(j * n, (j + 1) * n), alpha, beta, trace);
    const means: Triple = [0, 0, 0];
    for (const [index, [i, j]] of pairs.entries()) {
      if (index % 64 === 0) await checkpoint();
      const sums = pairSums(traces[i], traces[j], target.get(i, j), alpha, beta);
      for (let k = 0; k < 3; k++) means[k] += sums[k] / (n * pairs.length);
    }
    return means;
  };
}

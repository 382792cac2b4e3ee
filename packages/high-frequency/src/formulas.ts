// The integrated covariance of one run of synchronous log-prices Y₀ … Yₙ, one a row.
import { type Backend, type Dense, DenseMatrix } from "@covarium/core";
import { combine } from "@covarium/solvers/internal";

export interface Formula {
  readonly formula: "plain" | "two-scale" | "pre-averaged";
  readonly smoothing?: number;
  readonly adjustment?: "small-sample" | "none" | "thesis";
}

/** The rows Yₛ − Yₛ₋ₗ. */
export function differences({ rows, columns, data }: Dense, lag: number): DenseMatrix {
  const result = new Float64Array((rows - lag) * columns);
  for (let k = 0; k < result.length; k++) result[k] = data[k + lag * columns] - data[k];
  return new DenseMatrix(rows - lag, columns, result);
}

/** The returns that the slow scale, or the weights of an average, span. */
function spanOf(n: number, { formula, smoothing = 1 }: Formula): number {
  return formula === "two-scale"
    ? Math.max(2, Math.round(smoothing * Math.cbrt(n * n)))
    : Math.max(3, Math.floor(smoothing * Math.sqrt(n)));
}

export function hasEnough(returns: number, formula: Formula): boolean {
  return returns >= (formula.formula === "plain" ? 1 : 2 * spanOf(returns, formula));
}

/** A matrix slow·FᵀF − fast·RᵀR, where R holds the returns. The second term cancels the noise in the first. */
interface Terms {
  readonly smoothed: Dense;
  readonly slow: number;
  readonly fast: number;
}

/**
 * Zhang (2011): [K] − (n̄/n)·[1], where [K] = Σ (Yₛ − Yₛ₋ₖ)(Yₛ − Yₛ₋ₖ)ᵀ/K and n̄ = (n − K + 1)/K. That has the mean
 * (K − 1)·n̄/n times the truth, a third too little on a quarter of a day, and `small-sample` divides by the factor.
 * Feng's (4.3) subtracts K from n twice, which leaves some noise in.
 */
function twoScale(prices: Dense, k: number, { adjustment = "small-sample" }: Formula): Terms {
  const n = prices.rows - 1;
  const share = (adjustment === "thesis" ? n - 2 * k + 2 : n - k + 1) / k / n;
  const factor = adjustment === "small-sample" ? 1 / ((k - 1) * share) : 1;
  return { smoothed: differences(prices, k), slow: factor / k, fast: factor * share };
}

/**
 * Christensen, Kinnebrock and Podolskij (2010), with the exact sums for their integrals: Zᵢ = Σ gₕ·rᵢ₊ₕ with the tent
 * gₕ = min(h, k − h)/k. That is the sum of the last ⌊k/2⌋ of k prices less that of the first, over k, so it slides.
 */
function preAveraged({ rows, columns: p, data }: Dense, k: number): Terms {
  const [n, half] = [rows - 1, k >> 1];
  const averages = new Float64Array((n - k + 2) * p);
  for (let at = 0; at < half * p; at++) averages[at % p] += data[at + (k - half) * p] - data[at];
  for (let at = 0; at + p < averages.length; at++)
    averages[at + p] = averages[at] + (data[at + k * p] - data[at + (k - half) * p] - (data[at + half * p] - data[at]));
  // Both sums are k² times their values, as the outer products of the averages are.
  let squares = 0;
  for (let h = 1; h < k; h++) squares += Math.min(h, k - h) ** 2;
  const signal = squares - half;
  return { smoothed: new DenseMatrix(n - k + 2, p, averages), slow: n / (n - k + 2) / signal, fast: half / signal };
}

/** It may be indefinite, unless the formula is `plain`. The cost is that of two Gram products. */
export function integrate(prices: Dense, formula: Formula, backend: Backend): DenseMatrix {
  const plain = DenseMatrix.wrap(backend.gram(differences(prices, 1)));
  if (formula.formula === "plain") return plain;
  const k = spanOf(prices.rows - 1, formula);
  const { smoothed, slow, fast } =
    formula.formula === "two-scale" ? twoScale(prices, k, formula) : preAveraged(prices, k);
  combine(slow, backend.gram(smoothed).data, -fast, plain.data, plain.data);
  return plain;
}

export async function integrateAll(
  runs: readonly Dense[],
  formula: Formula,
  { backend, checkpoint }: { readonly backend: Backend; checkpoint(): Promise<void> },
): Promise<DenseMatrix> {
  const total = new DenseMatrix(runs[0].columns, runs[0].columns);
  for (const prices of runs) {
    await checkpoint();
    combine(1, total.data, 1, integrate(prices, formula, backend).data, total.data);
  }
  return total;
}

// The law of a sample correlation, and the evidence that it gives.
import type { Random } from "@covarium/core";

/** Gauss's ₂F₁(a, a; c; z) for 0 ≤ z < 1. */
function hypergeometric(a: number, c: number, z: number): number {
  let sum = 1;
  for (let k = 0, term = 1; term > 1e-16 * sum && k < 1e6; k++) {
    term *= (((a + k) * (a + k)) / ((c + k) * (k + 1))) * z;
    sum += term;
  }
  return sum;
}

/** Where an increasing function crosses zero. */
function bisect(excess: (x: number) => number, low: number, high: number): number {
  let [from, to] = [low, high];
  for (let step = 0; step < 50; step++) {
    const middle = (from + to) / 2;
    if (excess(middle) < 0) from = middle;
    else to = middle;
  }
  return (from + to) / 2;
}

const INTERVALS = 400;

/**
 * The size that a sample correlation on `degrees` degrees of freedom stays under with this probability, when the true
 * one is ρ. Hotelling's (1953) density is integrated in Fisher's z, where it is smooth and close to normal.
 */
export function correlationQuantile(probability: number, rho: number, degrees: number): number {
  const centre = Math.atanh(rho);
  const reach = 8 / Math.sqrt(degrees) + 25 / (degrees - 1);
  const density = (z: number): number => {
    const x = rho * Math.tanh(z);
    const shape = Math.exp((1 - degrees) * Math.log(Math.cosh(z - centre))) / Math.sqrt(1 - x);
    return shape * hypergeometric(0.5, degrees + 0.5, (1 + x) / 2);
  };
  const mass = (low: number, high: number): number => {
    const [from, to] = [Math.max(low, centre - reach), Math.min(high, centre + reach)];
    const step = Math.max(to - from, 0) / INTERVALS;
    let sum = 0;
    for (let k = 0; k <= INTERVALS; k++) sum += (k % INTERVALS === 0 ? 1 : 2 + 2 * (k % 2)) * density(from + k * step);
    return (sum * step) / 3;
  };
  const total = mass(Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY);
  return Math.tanh(bisect((z) => mass(-z, z) / total - probability, 0, centre + reach));
}

/** The sizes of that many such correlations, drawn at random. */
export function simulateCorrelations(count: number, rho: number, degrees: number, random: Random): Float64Array {
  return Float64Array.from({ length: count }, () => {
    let [xx, xy, yy] = [0, 0, 0];
    for (let i = 0; i < degrees; i++) {
      const x = random.normal();
      const y = rho * x + Math.sqrt(1 - rho * rho) * random.normal();
      [xx, xy, yy] = [xx + x * x, xy + x * y, yy + y * y];
    }
    return Math.abs(xy) / Math.sqrt(xx * yy);
  });
}

/** The size of correlation at which Jeffreys's Bayes factor, for a uniform prior against ρ = 0, is `factor`. */
export function correlationAtBayesFactor(factor: number, degrees: number): number {
  // log B(1 + degrees/2, ½) − log B(1, ½), by B(a + 1, ½) = B(a, ½)·a/(a + ½).
  let logBeta = degrees % 2 === 0 ? 0 : Math.log(Math.PI / 4);
  for (let a = 1 + (degrees % 2) / 2; a < 1 + degrees / 2; a++) logBeta += Math.log(a / (a + 0.5));
  const logFactor = (x: number): number =>
    logBeta + ((3 - degrees) / 2) * Math.log1p(-x * x) + Math.log(hypergeometric(1.5, (degrees + 3) / 2, x * x));
  return logFactor(0) >= Math.log(factor) ? 0 : bisect((x) => logFactor(x) - Math.log(factor), 0, 1);
}

// Simulated series, and plain recursions to check a fit against.
import { normals } from "./matrices.js";

export const LOG_GARCH = { omega: 0.1, alphaUp: 0.05, alphaDown: 0.1, beta: 0.85 };

/** A log-GARCH series and its variances, after 300 rows of burn-in. */
export function logGarchSeries(n, seed, { omega, alphaUp, alphaDown, beta } = LOG_GARCH) {
  const normal = normals(seed);
  const [shocks, variances] = [[], []];
  for (let t = -300, h = 0; t < n; t++) {
    const e = Math.exp(h / 2) * normal();
    if (t >= 0) {
      shocks.push(e);
      variances.push(Math.exp(h));
    }
    h = omega + (e > 0 ? alphaUp : alphaDown) * Math.log(e * e) + beta * h;
  }
  return { shocks, variances };
}

/** Rows with yⱼ = yⱼ₋₁/2 + eⱼ for log-GARCH series e, and the true covariance of any row. */
export function chainSeries(n, p, seed) {
  const parts = Array.from({ length: p }, (_, j) => logGarchSeries(n, 100 * seed + j));
  const sumTo = (last, term) => parts.slice(0, last + 1).reduce((sum, part, k) => sum + term(part, k), 0);
  return {
    rows: Array.from({ length: n }, (_, t) => parts.map((_, j) => sumTo(j, (e, k) => e.shocks[t] / 2 ** (j - k)))),
    truth: (t) =>
      parts.map((_, i) => parts.map((_, j) => sumTo(Math.min(i, j), (e, k) => e.variances[t] / 2 ** (i + j - 2 * k)))),
  };
}

/** The variances that a fitted recursion gives a series without zeros, and one more for the next row. */
export function filtered(shocks, { meanSquare, omega, alphaUp, alphaDown, beta }, logarithmic) {
  const [link, inverse] = logarithmic ? [Math.log, Math.exp] : [Number, Number];
  const states = [link(1)];
  for (const e of shocks)
    states.push(omega + (e > 0 ? alphaUp : alphaDown) * link((e * e) / meanSquare) + beta * states.at(-1));
  return states.map((x) => meanSquare * inverse(x));
}

export const quasiLikelihood = (shocks, variances) =>
  shocks.reduce((sum, e, t) => sum + Math.log(variances[t]) + (e * e) / variances[t], 0) / shocks.length;

export const slopeAt = (f, x, step = 1e-6) => (f(x + step) - f(x - step)) / (2 * step);

export const meanOf = (values) => values.reduce((sum, x) => sum + x) / values.length;

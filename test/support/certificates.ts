// Certificates of the positive definite family, from the papers' definitions and ml-matrix alone.
import { Matrix } from "ml-matrix";
import { eigenvaluesOf, ml, table } from "./matrices.js";

/** Each takes |x| and the level. */
export const penalties = {
  l1: () => (y, l) => l * y,
  mcp:
    ({ gamma }) =>
    (y, l) =>
      y <= gamma * l ? l * y - (y * y) / (2 * gamma) : (gamma * l * l) / 2,
  scad:
    ({ a }) =>
    (y, l) =>
      y <= l ? l * y : y <= a * l ? (2 * a * l * y - y * y - l * l) / (2 * (a - 1)) : ((a + 1) * l * l) / 2,
  hard: () => (y, l) => (l * l - Math.max(l - y, 0) ** 2) / 2,
  l0: () => (y, l) => (y === 0 ? 0 : (l * l) / 2),
  lq:
    ({ q }) =>
    (y, l) => {
      const beta = (2 * (1 - q) * l) / (2 - q);
      return (((l - beta) * beta ** (1 - q)) / q) * y ** q;
    },
};

/** Z, in full. */
export function multiplierOf({ details, variables: { length: p } }) {
  const z = Matrix.zeros(p, p);
  for (const { members, factor, negative } of details.multiplier) {
    for (const [part, sign] of [
      [factor, 1],
      [negative, -1],
    ]) {
      if (!part?.rows) continue;
      const wide = ml(table(part.rows, p, (k, j) => (members.includes(j) ? part.get(k, members.indexOf(j)) : 0)));
      z.add(wide.transpose().mmul(wide).mul(sign));
    }
  }
  return z;
}

/** The least value of a convex function on an interval, by golden section. */
function least(f, low, high) {
  let [a, b] = [low, high];
  for (let step = 0; step < 90; step++) {
    const cut = 0.382 * (b - a);
    if (f(a + cut) < f(b - cut)) b -= cut;
    else a += cut;
  }
  return Math.min(f(a), f(0));
}

const sum = (values) => values.reduce((a, b) => a + b, 0);

/**
 * For ½‖X − S‖² + trace·tr X + penalties + h(X): the objective at the estimate, by how much it exceeds the dual objective
 * at the multiplier, and by how much the estimate or the multiplier breaks a constraint. `pin` gives NaN for a free entry.
 */
export function certify(
  s,
  estimate,
  { weight = () => 1, pin = () => Number.NaN, sign = () => 0, trace = 0, barrier } = {},
) {
  const { covariance: x, options } = estimate;
  const { lambda = 0, floor = 0, ceiling = Number.POSITIVE_INFINITY, kappa } = options;
  const penalty = penalties[options.penalty ?? "l1"](options);
  const z = multiplierOf(estimate);
  const term = (i, j) => (value) => {
    const free = i !== j && Number.isNaN(pin(i, j));
    const extra = free ? penalty(Math.abs(value), lambda * weight(i, j)) : i === j ? trace * value : 0;
    return 0.5 * (value - s.get(i, j)) ** 2 + extra;
  };
  const dualTerm = (i, j) => {
    const lagrangian = (value) => term(i, j)(value) - z.get(i, j) * value;
    if (!Number.isNaN(pin(i, j))) return lagrangian(pin(i, j));
    const reach = Math.abs(s.get(i, j) + z.get(i, j)) + trace;
    return least(lagrangian, i !== j && sign(i, j) > 0 ? 0 : -reach, sign(i, j) < 0 ? 0 : reach);
  };
  const [spectrum, prices] = [eigenvaluesOf(x), eigenvaluesOf(z)];
  const [up, down] = [1, -1].map((side) => sum(prices.map((price) => Math.max(side * price, 0))));
  const support = barrier
    ? barrier * sum(prices.map((price) => 1 + Math.log(price / barrier)))
    : floor * up - (options.ceiling ?? 0) * down;
  const entries = (entry) => table(s.rows, s.rows, entry).flat();
  const objective =
    sum(entries((i, j) => term(i, j)(x.get(i, j)))) - (barrier ? barrier * sum(spectrum.map(Math.log)) : 0);
  const violation = Math.max(
    floor - spectrum[0],
    spectrum.at(-1) - ceiling,
    kappa ? spectrum.at(-1) / kappa - spectrum[0] : 0,
    kappa ? down - up / kappa : options.ceiling ? 0 : -prices[0],
    ...entries((i, j) => (Number.isNaN(pin(i, j)) ? -sign(i, j) * x.get(i, j) : Math.abs(x.get(i, j) - pin(i, j)))),
  );
  return { objective, gap: objective - sum(entries(dualTerm)) - support, violation };
}

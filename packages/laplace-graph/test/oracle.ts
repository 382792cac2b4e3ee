// The objectives of the covariance graph family, from the papers' definitions and ml-matrix alone.
import { CholeskyDecomposition, inverse, Matrix, solve } from "ml-matrix";
import { ml, symmetrized, table } from "../../../test/support/matrices.js";

const logDeterminant = (a) =>
  new CholeskyDecomposition(symmetrized(a)).lowerTriangularMatrix.diag().reduce((sum, x) => sum + 2 * Math.log(x), 0);

export const pairsOf = (p) => table(p, p, (i, j) => [i, j]).flatMap((row) => row.filter(([i, j]) => i < j));

export const adjacency = (p, edges) =>
  table(p, p, (i, j) => Number(edges.some(([a, b]) => (a === i && b === j) || (a === j && b === i))));

export function objectiveOf(s, sigma, { trace = 0, ridge = 0, level = () => 0 } = {}) {
  const x = ml(sigma);
  const penalties = pairsOf(x.rows).map(
    ([i, j]) => x.get(i, j) && ridge * x.get(i, j) ** 2 + 2 * level(i, j) * Math.abs(x.get(i, j)),
  );
  return penalties.reduce((a, b) => a + b, logDeterminant(x) + inverse(x).mmul(ml(s)).trace() + trace * x.trace());
}

/** The largest violation of stationarity, over the root of the two diagonal entries of the inverse. */
export function residualOf(s, sigma, { trace = 0, ridge = 0, level = () => 0 } = {}) {
  const x = ml(sigma);
  const omega = inverse(x);
  const r = omega.clone().sub(omega.mmul(ml(s)).mmul(omega));
  const violation = (i, j) => {
    if (i === j) return Math.abs(r.get(i, i) + trace);
    if (x.get(i, j) === 0) return Math.abs(r.get(i, j)) - level(i, j);
    return Math.abs(r.get(i, j) + ridge * x.get(i, j) + level(i, j) * Math.sign(x.get(i, j)));
  };
  return ml(table(x.rows, x.rows, (i, j) => violation(i, j) / Math.sqrt(omega.get(i, i) * omega.get(j, j)))).max();
}

/** The change in Σ along each free entry: the variances, and then the edges. */
export const directionsOf = (p, edges) =>
  [...table(1, p, (_, i) => [i, i])[0], ...edges].map((pair) => ml(adjacency(p, [pair])));

/** The Laplace score, by damped Newton steps on the matrix derivatives of r. No column algebra is used. */
export function laplaceScore(s, n, edges, { q, slab = 1, lambda = 1 }) {
  const p = s.rows;
  const terms = { trace: lambda / n, ridge: 1 / (n * slab * slab) };
  const directions = directionsOf(p, edges);
  const traceOf = (a, b) => a.dot(b.transpose());
  let sigma = Matrix.diag(s.diag());
  for (let step = 0; step < 200; step++) {
    const omega = inverse(sigma);
    const turned = directions.map((direction) => omega.mmul(direction));
    const fitted = turned.map((a) => a.mmul(omega).mmul(s));
    const gradient = directions.map(
      (direction, a) =>
        turned[a].trace() - fitted[a].trace() + (a < p ? terms.trace : terms.ridge * sigma.dot(direction)),
    );
    const curvature = (entry) =>
      ml(table(turned.length, turned.length, (a, b) => entry(a, b) + (a === b && a >= p ? 2 * terms.ridge : 0)));
    const hessian = symmetrized(curvature((a, b) => 2 * traceOf(turned[a], fitted[b]) - traceOf(turned[a], turned[b])));
    const value = objectiveOf(s, sigma, terms);
    if (Math.hypot(...gradient) < 1e-9) {
      const c = Math.log(q / (1 - q)) - Math.log(slab) - Math.log(2 * Math.PI) / 2;
      const volume = directions.length * Math.log((4 * Math.PI) / n) - logDeterminant(hessian);
      return edges.length * c - (n * value) / 2 + volume / 2;
    }
    const definite = (a) => new CholeskyDecomposition(symmetrized(a)).isPositiveDefinite();
    const metric = definite(hessian) ? hessian : curvature((a, b) => traceOf(turned[a], turned[b]));
    const move = solve(metric, Matrix.columnVector(gradient))
      .to1DArray()
      .reduce((sum, amount, a) => sum.sub(Matrix.mul(directions[a], amount)), Matrix.zeros(p, p));
    while (!definite(Matrix.add(sigma, move)) || objectiveOf(s, Matrix.add(sigma, move), terms) > value + 1e-12)
      move.div(2);
    sigma = Matrix.add(sigma, move);
  }
  throw new Error("Newton's method did not converge.");
}

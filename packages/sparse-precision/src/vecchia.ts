import { DenseMatrix, defineEstimator, type Grid, type Moments } from "@covarium/core";
import { arrange, dot, requireCount, sum } from "@covarium/solvers/internal";
import { z } from "zod";
import { addCovariance, LEAST_RESIDUAL, maximinOrder } from "./vecchia/regressions.js";

/** A regression takes at most one neighbour for every four rows. */
const mostNeighbors = ({ n = 0, variables }: Moments): number => Math.min(Math.floor(n / 4), variables.length - 1);

function neighborsGrid(problem: Moments): Grid {
  const most = mostNeighbors(problem);
  return { values: [...new Set([0, 1, 2, 4, 8, 16, 32].map((count) => Math.min(count, most)))] };
}

const times = ({ rows: p, data }: DenseMatrix, x: Float64Array): Float64Array =>
  x.map((_, i) => dot(data.subarray(i * p, (i + 1) * p), x));

/**
 * A few neighbours cannot carry a factor that all share. So the sum along the leading eigenvector gets its sample variance
 * back, if that stands clear of the Marchenko-Pastur edge, and the law of the rest given that sum stays.
 */
function restoreLeading(sigma: DenseMatrix, r: DenseMatrix, start: number, n: number): void {
  const p = r.rows;
  let [image, value]: [Float64Array, number] = [r.data.slice(start * p, (start + 1) * p), 0];
  let vector = image;
  for (let [step, last] = [0, -1]; step < 50 && value - last > 1e-9 * value; step++) {
    const length = Math.sqrt(dot(image, image));
    vector = image.map((entry) => entry / length);
    image = times(r, vector);
    [last, value] = [value, dot(vector, image)];
  }
  if (value < 1.2 * (1 + Math.sqrt(p / n)) ** 2) return;
  const pull = times(sigma, vector);
  const along = dot(pull, vector);
  const gain = (value - along) / along ** 2;
  for (let i = 0; i < p; i++) for (let j = 0; j < p; j++) sigma.data[i * p + j] += gain * (pull[i] * pull[j]);
}

/**
 * Each variable is regressed on the few earlier ones that it is most correlated with, which gives a sparse Cholesky
 * factor of the precision. The covariances of several orders are averaged, and scaled to the total variance of the
 * sample. No order is assumed: each comes from the correlations. O(p²·neighbors) for each.
 */
export const vecchia = defineEstimator({
  id: "vecchia",
  summary: "Each variable regressed on the few that are most like it, averaged over orders",
  citation: "Vecchia (1988); Kang and Katzfuss (2023)",
  needs: "moments",
  estimates: "covariance",
  guarantees: ["positive-definite", "permutation-equivariant", "scale-equivariant"],
  options: z.object({
    neighbors: z.int().min(0).describe("The variables that each is regressed on, up to a quarter of the rows"),
    orders: z
      .int()
      .min(1)
      .max(1000)
      .default(2)
      .describe("The number of orders, each of which is also taken in reverse"),
  }),
  tuning: { grids: { neighbors: neighborsGrid }, loss: "likelihood" },
  async solve(problem, options, context): Promise<{ matrix: DenseMatrix }> {
    const [n, { rows: p, data }] = [requireCount(problem, "vecchia"), arrange(problem, options, context).pilot];
    const units = Float64Array.from({ length: p }, (_, j) => Math.sqrt(data[j * (p + 1)]));
    const r = DenseMatrix.symmetric(p, (i, j) => (i === j ? 1 : data[i * p + j] / (units[i] * units[j])));
    const rowOf = (j: number): Float64Array => r.data.subarray(j * p, (j + 1) * p);
    const centralities = units.map((_, j) => dot(rowOf(j), rowOf(j)));
    const ranked = [...units.keys()].sort((a, b) => centralities[b] - centralities[a]);
    const [sigma, work] = [new DenseMatrix(p, p), new Float64Array(p * p)];
    const size = { neighbors: Math.min(options.neighbors, mostNeighbors(problem)), n };
    for (let k = 0; k < options.orders; k++) {
      await context.checkpoint();
      const order = maximinOrder(r, ranked[Math.floor((k * p) / options.orders)]);
      for (const each of [order, order.toReversed()]) addCovariance(r, each, size, sigma.data, work);
    }
    for (let k = 0; k < p * p; k++) sigma.data[k] /= 2 * options.orders;
    restoreLeading(sigma, r, ranked[0], n);
    const factor = p / sum(sigma.diag());
    const entry = (i: number, j: number): number =>
      (factor * sigma.data[i * p + j] + (i === j ? LEAST_RESIDUAL : 0)) * (units[i] * units[j]);
    return { matrix: DenseMatrix.symmetric(p, entry) };
  },
});

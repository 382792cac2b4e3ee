import { fit } from "@covarium/core";
import { withGramLasso } from "@covarium/solvers";
import { Matrix } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { banded, covarianceOf, distance, flat, ml } from "../../../../test/support/matrices.js";
import { equiAngular, equiSparse } from "./equi.js";
import { huangLasso } from "./huang-lasso.js";

const uneven = (data) => data.map((row) => row.map((value, j) => value * (j % 2 ? 4 : 1)));
const rows = uneven(banded(50, 14, 4));
const wide = uneven(banded(15, 30, 3, 2));

/** Checks that row j is the lasso at `lambdaOf(j, its variance)` with these weights, from the factor alone. */
function expectLassoRows(data, { details }, lambdaOf, scaled = true) {
  const [s, n] = [covarianceOf(data), data.length];
  const pulls = ml(details.factor).mmul(s);
  const variances = pulls.mmul(ml(details.factor).transpose()).diag();
  const kinds = new Set();
  for (const [j, variance] of variances.entries()) {
    expect(details.innovationVariances[j] / variance).toBeCloseTo(1, 9);
    for (let k = 0; k < j; k++) {
      const level = (lambdaOf(j, variance) * (scaled ? Math.sqrt(s.get(k, k)) : 1)) / (2 * n);
      const phi = -details.factor.get(j, k);
      kinds.add(phi === 0);
      if (phi === 0) expect(Math.abs(pulls.get(j, k))).toBeLessThan(level + 1e-10);
      else expect(pulls.get(j, k)).toBeCloseTo(Math.sign(phi) * level, 10);
    }
  }
  expect(kinds.size).toBe(2);
}

describe.each([
  ["n > p", rows],
  ["p > n", wide],
])("with %s", (_name, data) => {
  it("equi-angular gives every regressor kept the same correlation with its residual", async () => {
    expectLassoRows(data, await fit(equiAngular, data, { lambda: 14 }), (_j, variance) => 14 * Math.sqrt(variance));
  });

  it("equi-sparse takes every row the same share of the way", async () => {
    const s = covarianceOf(data);
    const top = (j) =>
      Math.max(
        ...s
          .getRow(j)
          .slice(0, j)
          .map((c, k) => Math.abs(c) / Math.sqrt(s.get(k, k))),
      );
    expectLassoRows(
      data,
      await fit(equiSparse, data, { relativeLambda: 0.15 }),
      (j) => 0.15 * 2 * data.length * top(j),
    );
  });
});

describe.each([
  { method: equiAngular, name: "lambda", empty: 100 },
  { method: equiSparse, name: "relativeLambda", empty: 1 },
  { method: huangLasso, name: "lambda", empty: 1e4 },
])("$method.id", ({ method, name, empty }) => {
  it("runs from S to its diagonal", async () => {
    const s = covarianceOf(rows);
    expect(distance((await fit(method, rows, { [name]: 0 })).covariance, s)).toBeLessThan(1e-10);
    expect(distance((await fit(method, rows, { [name]: empty })).covariance, Matrix.diag(s.diag()))).toBeLessThan(
      1e-13,
    );
  });

  it("scores a whole grid on one path as separate fits would", async () => {
    const plain = { ...method, tuning: { ...method.tuning, likelihoodCurve: undefined } };
    const options = { tune: { gridSize: 12 }, order: "bpa" };
    const [fast, slow] = [await fit(method, rows, options), await fit(plain, rows, options)];
    expect(fast.tuning.curve).toHaveLength(12);
    for (const [k, { score }] of slow.tuning.curve.entries()) expect(fast.tuning.curve[k].score).toBeCloseTo(score, 8);
  });

  it("refuses with the reason a penalty that lets a row fit exactly", async () => {
    await expect(fit(method, wide, { [name]: 1e-7 })).rejects.toThrow(/fit it exactly|unbounded below/);
  });
});

describe("huang-lasso", () => {
  it.each([
    [rows, { lambda: 8, scaled: true }],
    [rows, { lambda: 8, scaled: false }],
    [banded(40, 44, 4), { lambda: 45, scaled: true, minimum: "sparsest" }],
  ])("is stationary (case %#)", async (data, options) => {
    const estimate = await fit(huangLasso, data, { ...options, standardize: false });
    expectLassoRows(data, estimate, (_j, variance) => options.lambda * variance, options.scaled);
  });

  it("returns the global minimum of each row, which is not always the sparsest", async () => {
    const data = banded(30, 10, 8, 3);
    const [n, lambda, s] = [30, 52, covarianceOf(data)];
    const options = { lambda, scaled: false, standardize: false };
    const [global, sparsest] = [
      await fit(huangLasso, data, options),
      await fit(huangLasso, data, { ...options, minimum: "sparsest" }),
    ];
    const objective = (j, phi) => {
      const t = Matrix.rowVector([...Array.from(phi, (value) => -value), 1]);
      const rss = t.mmul(s.subMatrix(0, j, 0, j)).dot(t);
      return n * Math.log(rss) + lambda * phi.reduce((sum, value) => sum + Math.abs(value), 0);
    };
    const reached = ({ details }, j) =>
      objective(
        j,
        details.factor
          .getRow(j)
          .slice(0, j)
          .map((value) => -value),
      );
    let better = 0;
    for (let j = 1; j < 10; j++) {
      // For a given l1 norm the lasso has the least RSS, so the minimum lies on its path.
      const target = Float64Array.from(s.getRow(j).slice(0, j));
      const scan = withGramLasso(flat(s), (lasso) =>
        Array.from({ length: 300 }, (_, k) =>
          objective(j, lasso({ target, levels: target.map(() => 2 * 0.98 ** k), tolerance: 1e-12 }).coefficients),
        ),
      );
      expect(reached(global, j)).toBeLessThan(Math.min(...scan) + 1e-9);
      expect(reached(global, j)).toBeGreaterThan(Math.min(...scan) - 0.01);
      if (reached(sparsest, j) < reached(global, j) + 1e-6) continue;
      better++;
      const minima = global.details.localMinima
        .filter(({ variable }) => variable === `V${j + 1}`)
        .map((minimum) => minimum.objective);
      expect(Math.min(...minima)).toBeCloseTo(reached(global, j), 8);
      expect(minima[0]).toBeCloseTo(reached(sparsest, j), 8);
    }
    expect(better).toBeGreaterThan(0);
  });
});

describe("equi-angular", () => {
  it("names two perfectly correlated variables, in place of tuning to a diagonal", async () => {
    const twins = rows.map((row) => [...row, -2 * row[3]]);
    await expect(fit(equiAngular, twins)).rejects.toThrow(/perfectly correlated.*"V4", "V15"/);
  });
});

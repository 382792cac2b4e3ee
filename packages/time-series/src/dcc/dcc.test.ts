import { choleskyPrecision } from "@covarium/cholesky-regression";
import { fit } from "@covarium/core";
import { CholeskyDecomposition, determinant, Matrix, solve } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { banded, distance, ml, normals, table } from "../../../../test/support/matrices.js";
import { filtered, meanOf, slopeAt } from "../../../../test/support/time-series.js";
import { covarianceSeries, dccGarch } from "../index.js";

const unitDiagonal = (q) => table(q.length, q.length, (i, j) => q[i][j] / Math.sqrt(q[i][i] * q[j][j]));
const step = (q, target, z, alpha, beta) =>
  table(z.length, z.length, (i, j) => (1 - alpha - beta) * target[i][j] + alpha * (z[i] * z[j]) + beta * q[i][j]);

function simulate(n, p, seed) {
  const normal = normals(seed);
  const target = table(p, p, (i, j) => (i === j ? 1 : 0.4));
  let [q, variances] = [target, Array(p).fill(1)];
  return Array.from({ length: n }, () => {
    const z = new CholeskyDecomposition(unitDiagonal(q)).lowerTriangularMatrix
      .mmul(ml(table(p, 1, normal)))
      .to1DArray();
    const row = z.map((value, j) => value * Math.sqrt(variances[j]));
    q = step(q, target, z, 0.05, 0.9);
    variances = variances.map((variance, j) => 0.05 + 0.1 * row[j] ** 2 + 0.85 * variance);
    return row;
  });
}

/** Engle's recursion, row by row. */
function replay(rows, { margins, target }, alpha, beta) {
  const centred = ml(rows).center("column");
  const variances = margins.map((margin, j) => filtered(centred.getColumn(j), margin, false));
  const z = table(rows.length, margins.length, (t, j) => centred.get(t, j) / Math.sqrt(variances[j][t]));
  const qs = [target.to2DArray()];
  for (const row of z) qs.push(step(qs.at(-1), qs[0], row, alpha, beta));
  return { z, variances, correlations: qs.map(unitDiagonal) };
}

const rows = simulate(400, 3, 2);

describe("dcc-garch", () => {
  it.each(["full", "pairs"])("recovers simulated parameters by the %s likelihood", async (likelihood) => {
    const { details } = await fit(dccGarch, simulate(4000, 4, 1), { likelihood });
    expect(Math.abs(details.alpha - 0.05)).toBeLessThan(0.01);
    expect(Math.abs(details.beta - 0.9)).toBeLessThan(0.025);
    expect(Math.abs(meanOf(details.margins.map(({ alphaUp }) => alphaUp)) - 0.1)).toBeLessThan(0.02);
    expect(Math.abs(meanOf(details.margins.map(({ beta }) => beta)) - 0.85)).toBeLessThan(0.03);
  });

  it.each([
    ["full", [[0, 1, 2]]],
    [
      "pairs",
      [
        [0, 1],
        [0, 2],
        [1, 2],
      ],
    ],
  ])("is stationary for the %s likelihood, recomputed", async (likelihood, blocks) => {
    const { details } = await fit(dccGarch, rows, { likelihood, tolerance: 1e-9 });
    const loss = (alpha, beta) => {
      const { z, correlations } = replay(rows, details, alpha, beta);
      const term = (t, block) => {
        const [r, x] = [ml(correlations[t]).selection(block, block), Matrix.columnVector(block.map((j) => z[t][j]))];
        return Math.log(determinant(r)) + x.dot(solve(r, x));
      };
      return meanOf(z.flatMap((_, t) => blocks.map((block) => term(t, block))));
    };
    expect(Math.abs(slopeAt((alpha) => loss(alpha, details.beta), details.alpha))).toBeLessThan(1e-6);
    expect(Math.abs(slopeAt((beta) => loss(details.alpha, beta), details.beta))).toBeLessThan(1e-6);
  });

  it.each(["dynamic", "constant"])("follows the recursion with %s correlations", async (correlation) => {
    const estimate = await fit(dccGarch, rows, { correlation });
    const { alpha, beta, target } = estimate.details;
    expect(alpha + beta === 0).toBe(correlation === "constant");
    const { z, variances, correlations } = replay(rows, estimate.details, alpha, beta);
    expect(distance(target, unitDiagonal(ml(z).transpose().mmul(ml(z)).to2DArray()))).toBeLessThan(1e-13);
    for (const t of [0, 1, 250, 400]) {
      const expected = table(3, 3, (i, j) => correlations[t][i][j] * Math.sqrt(variances[i][t] * variances[j][t]));
      expect(distance(covarianceSeries(estimate).at(t), expected)).toBeLessThan(1e-12);
    }
  });

  it("reverts to the long-run variances and the target", async () => {
    const estimate = await fit(dccGarch, rows);
    const { margins, target } = estimate.details;
    const level = margins.map(({ meanSquare, omega, alphaUp, beta }) => (meanSquare * omega) / (1 - alphaUp - beta));
    const expected = table(3, 3, (i, j) => target.get(i, j) * Math.sqrt(level[i] * level[j]));
    expect(distance(covarianceSeries(estimate).forecast(5000), expected)).toBeLessThan(1e-10);
  });

  it("pairs many variables without regard to the order of the columns", async () => {
    const wide = simulate(120, 70, 3);
    const [forward, backward] = [
      await fit(dccGarch, wide),
      await fit(
        dccGarch,
        wide.map((row) => row.toReversed()),
      ),
    ];
    expect(forward.details.alpha).toBeGreaterThan(0.01);
    expect(distance(forward.covariance, ml(backward.covariance).flipRows().flipColumns())).toBeLessThan(1e-8);
  });

  it("with p > n is singular and says so, unless another estimator gives the target", async () => {
    const wide = banded(20, 24, 3);
    expect((await fit(dccGarch, wide)).warnings.map(({ code }) => code)).toContain("singular-target");
    await expect(fit(dccGarch, wide, { likelihood: "full" })).rejects.toThrow(/Use `target/);
    const { diagnostics } = await fit(dccGarch, wide, {
      target: { method: choleskyPrecision, options: { lambda: 10 } },
    });
    expect(diagnostics.positiveDefinite).toBe(true);
  });

  it.each([{ correlation: "constant", likelihood: "full" }, { ddof: 1 }, { tune: { by: "bic" } }])(
    "refuses %j",
    async (options) => {
      await expect(fit(dccGarch, rows, options)).rejects.toThrow(/no use for/);
    },
  );
});

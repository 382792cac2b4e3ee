import { fit } from "@covarium/core";
import { conformanceChecks } from "@covarium/testkit";
import { Matrix } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { banded, correlationOf, covarianceOf, distance, gaussian, table } from "../../../test/support/matrices.js";
import { hasShared, referenceCase } from "../../../test/support/shared.js";
import { objectiveOf, residualOf } from "../test/oracle.js";
import { covarianceLasso } from "./index.js";

const rows = banded(60, 20, 3);
const s = correlationOf(rows);
const onMatrix = (matrix, options) =>
  fit(covarianceLasso, { kind: "covariance", matrix }, { standardize: false, ...options });

describe.each([{ lambda: 0.3 }, { lambda: 0.1, adaptive: true, penalizeDiagonal: true, start: "pilot" }])(
  "conformance with %o",
  (options) => {
    for (const { name, run } of conformanceChecks(covarianceLasso, {
      options,
      refuses: ["two rows", "duplicated columns"],
    }))
      it(name, run);
  },
);

it.skipIf(!hasShared).each(["covariance_lasso__sp500_120x12_std", "covariance_lasso__sp500_120x24"])(
  "matches %s",
  async (id) => {
    const { rows, input, params, expected, tolerance, objectiveValue } = referenceCase(id);
    const estimate = await onMatrix(input.matrix === "cor" ? correlationOf(rows) : covarianceOf(rows), params);
    expect(distance(estimate.covariance, expected.covariance)).toBeLessThan(tolerance);
    expect(estimate.details.objective).toBeCloseTo(objectiveValue, 10);
  },
);

const weights = table(20, 20, (i, j) => Math.abs(i - j) - 1);
it.each([
  ["plain", {}, { level: () => 0.2 }],
  ["from the sample", { start: "pilot" }, { level: () => 0.2 }],
  ["with the diagonal", { penalizeDiagonal: true }, { level: () => 0.2, trace: 0.2 }],
  ["adaptive", { adaptive: true }, { level: (i, j) => 0.2 / Math.abs(s.get(i, j)) }],
  ["weighted", { weights }, { level: (i, j) => 0.2 * weights[i][j] }],
])("is stationary, and reports its own residual and objective: %s", async (_, options, terms) => {
  const { covariance, diagnostics, details } = await onMatrix(s, { lambda: 0.2, ...options });
  expect(residualOf(s, covariance, terms)).toBeLessThan(1e-8);
  expect(diagnostics.certificate.value).toBeCloseTo(residualOf(s, covariance, terms), 11);
  expect(details.objective).toBeCloseTo(objectiveOf(s, covariance, terms), 10);
  expect(details.edges.length).toBeGreaterThan(5);
  expect(details.edges.length).toBeLessThan(150);
});

it("is stationary on random problems", async () => {
  for (let seed = 1; seed <= 20; seed++) {
    const [p, lambda] = [2 + (seed % 11), 0.6 / (1 + (seed % 7) ** 2)];
    const matrix = covarianceOf(
      banded(p + 3 + seed, p, 1 + (seed % 5), seed).map((row) => row.map((x, j) => x * (1 + (j % 3)))),
    );
    const { covariance } = await onMatrix(matrix, { lambda });
    expect(residualOf(matrix, covariance, { level: () => lambda })).toBeLessThan(1.1e-8);
  }
});

it("never raises the objective", async () => {
  let last = Number.POSITIVE_INFINITY;
  for (let maxIterations = 1; maxIterations <= 12; maxIterations++) {
    const { covariance } = await onMatrix(s, { lambda: 0.1, maxIterations });
    const objective = objectiveOf(s, covariance, { level: () => 0.1 });
    expect(objective).toBeLessThanOrEqual(last + 1e-11);
    last = objective;
  }
});

it("is S without a penalty, and diagonal from the largest correlation on", async () => {
  const top = s.clone().sub(Matrix.eye(20)).abs().max();
  expect(distance((await onMatrix(s, { lambda: 0 })).covariance, s)).toBe(0);
  expect((await onMatrix(s, { lambda: top * 1.001 })).details.edges).toEqual([]);
  expect((await onMatrix(s, { lambda: top * 0.999 })).details.edges).not.toEqual([]);
});

it("holds at zero, when adaptive, a pair whose sample covariance is zero", async () => {
  const matrix = table(3, 3, (i, j) => [1, 0.6, 0][Math.abs(i - j)]);
  const { covariance, diagnostics } = await onMatrix(matrix, { lambda: 0.05, adaptive: true });
  expect([covariance.get(0, 2), diagnostics.converged]).toEqual([0, true]);
});

it("converges when two pairs of columns are nearly equal", async () => {
  const noise = gaussian(100, 2, 5);
  const matrix = correlationOf(
    banded(100, 8, 4).map((row, i) => [...row, row[2] + 0.003 * noise[i][0], row[3] + 0.003 * noise[i][1]]),
  );
  const { covariance, diagnostics } = await onMatrix(matrix, { lambda: 0.1 });
  expect(diagnostics.converged).toBe(true);
  // The inverse here loses five digits, and the residual squares it.
  expect(residualOf(matrix, covariance, { level: () => 0.1 })).toBeLessThan(1e-6);
});

it("solves for S + εI when p > n, and says so", async () => {
  const wide = banded(12, 20, 3);
  const { correlation, covariance, scale, options, warnings } = await fit(covarianceLasso, wide, { lambda: 0.4 });
  const working = table(20, 20, (i, j) => covariance.get(i, j) / (scale[i] * scale[j]));
  expect(options.epsilon).toBeCloseTo(0.1, 12);
  expect(warnings.map(({ code }) => code)).toEqual(["singular-pilot"]);
  expect(residualOf(correlationOf(wide).add(Matrix.eye(20).mul(0.1)), working, { level: () => 0.4 })).toBeLessThan(
    1e-8,
  );
  expect(correlation.to1DArray()).toContain(0);
  await expect(fit(covarianceLasso, wide, { lambda: 0.4, epsilon: 0 })).rejects.toThrow(
    /20 variables and 12 rows.*no minimum/,
  );
});

it("names duplicated columns, and takes them once epsilon is given", async () => {
  const input = {
    kind: "observations",
    rows: banded(30, 3, 2).map((row) => [...row, 2 * row[1]]),
    variables: ["a", "b", "c", "d"],
  };
  await expect(fit(covarianceLasso, input)).rejects.toThrow('"b", "d"');
  expect((await fit(covarianceLasso, input, { lambda: 0.1, epsilon: 0.1 })).diagnostics.converged).toBe(true);
});

it("is tuned to an estimate nearer the truth than the sample's", async () => {
  const truth = table(20, 20, (i, j) => Math.max(1 - Math.abs(i - j) / 2, 0));
  const data = banded(60, 20, 2);
  const { covariance, tuning } = await fit(covarianceLasso, data);
  expect(tuning.by).toBe("cv");
  expect(Matrix.sub(truth, covariance.to2DArray()).norm()).toBeLessThan(Matrix.sub(truth, covarianceOf(data)).norm());
});

it("warns when held-out likelihood chooses the diagonal", async () => {
  const { warnings } = await fit(covarianceLasso, gaussian(30, 10), { lambda: [2, 0.01] });
  expect(warnings.map(({ code }) => code)).toEqual(["empty-graph"]);
});

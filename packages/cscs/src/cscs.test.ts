import { AbortError, fit, NumericalError, UsageError } from "@covarium/core";
import { conformanceChecks } from "@covarium/testkit";
import fc from "fast-check";
import { inverse } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { banded, correlationOf, covarianceOf, distance, ml, table } from "../../../test/support/matrices.js";
import { hasShared, referenceCase } from "../../../test/support/shared.js";
import {
  collinear,
  factorOf,
  likelihood,
  lowerBound,
  objectiveOf,
  refusal,
  reordered,
  solve,
  sum,
  violationOf,
} from "../test/definitions.js";
import { cscs } from "./index.js";

const largest = (g) => Math.max(0, ...g.map(Math.abs));
const lambdaMax = (s) =>
  ml(table(s.rows, s.rows, (j, k) => (k < j ? (2 * Math.abs(s.get(j, k))) / Math.sqrt(s.get(j, j)) : 0))).max();
const factorAt = async (s, options) => factorOf((await solve(cscs, s, options)).precision);

const wideRows = banded(30, 60, 6);
const wide = covarianceOf(wideRows);
const tallRows = banded(80, 12, 4).map((row) => row.map((x, j) => x * (1 + j / 4)));
const tall = covarianceOf(tallRows);

describe("cscs", () => {
  it.each([0.3, 0.1, 0.02])("closes the duality gap with p > n at %f of the largest lambda", async (share) => {
    const lambda = share * lambdaMax(wide);
    const { precision, diagnostics } = await solve(cscs, wide, { lambda });
    const l = factorOf(precision);
    const objective = objectiveOf(l, wide, lambda);
    expect(diagnostics.converged).toBe(true);
    expect(diagnostics.certificate.objective).toBeCloseTo(objective, 9);
    expect(objective - lowerBound(l, wide, lambda, largest)).toBeLessThan(1e-8);
    expect(violationOf(l, wide, () => lambda)).toBeLessThan(1e-10);
  });

  it("bounds its true excess after an early stop", async () => {
    const { objective: least } = (await solve(cscs, wide, { lambda: 0.05 })).diagnostics.certificate;
    for (const maxIterations of [1, 2, 3]) {
      const { precision, diagnostics } = await solve(cscs, wide, { lambda: 0.05, maxIterations });
      const excess = objectiveOf(factorOf(precision), wide, 0.05) - least;
      expect(diagnostics.converged).toBe(false);
      expect(excess).toBeGreaterThan(1e-6);
      expect(diagnostics.certificate.gap).toBeGreaterThan(excess);
    }
  });

  it("matches the 2 x 2 closed form", async () => {
    const l = await factorAt(
      ml([
        [2, 0.9],
        [0.9, 1.5],
      ]),
      { lambda: 0.4 },
    );
    expect(
      distance(l, [
        [Math.SQRT1_2, 0],
        [-0.31194094, 0.9154243],
      ]),
    ).toBeLessThan(1e-8);
  });

  it("has rows that meet the scaling identity, and are lassos at lambda times their deviation", async () => {
    const lambda = 0.3;
    const { details } = await solve(cscs, tall, { lambda });
    const products = ml(details.factor).mmul(tall);
    for (const [j, variance] of details.innovationVariances.entries()) {
      const [t, sigma] = [details.factor.getRow(j), Math.sqrt(variance)];
      const residual = sum(t.map((value, k) => value * products.get(j, k)));
      expect(residual + (lambda / 2) * sigma * sum(t.slice(0, j).map(Math.abs))).toBeCloseTo(variance, 10);
      for (let k = 0; k < j; k++) {
        if (t[k] === 0) expect(Math.abs(2 * products.get(j, k))).toBeLessThan(lambda * sigma);
        else expect(2 * products.get(j, k)).toBeCloseTo(-Math.sign(t[k]) * lambda * sigma, 10);
      }
    }
  });

  it("is diagonal from the largest lambda, where its grid starts, and has one edge just under it", async () => {
    const top = lambdaMax(tall);
    expect((await solve(cscs, tall, { lambda: top })).details.edges).toHaveLength(0);
    expect((await solve(cscs, tall, { lambda: 0.999 * top })).details.edges).toHaveLength(1);
    expect((await fit(cscs, tallRows, { standardize: false })).tuning.curve[0].values.lambda).toBeCloseTo(top, 12);
  });

  it("inverts S without a penalty, even where that is nearly singular", async () => {
    for (const s of [tall, correlationOf(collinear(60, 9, 1e-3, 2))]) {
      const { precision, diagnostics } = await solve(cscs, s, { lambda: 0 });
      expect(diagnostics.converged).toBe(true);
      expect(distance(precision, inverse(s)) / inverse(s).max()).toBeLessThan(1e-8);
    }
  });

  it("scales with the data and lambda together, and keeps its rows when variables are appended", async () => {
    const l = await factorAt(tall, { lambda: 0.3 });
    expect(distance((await factorAt(tall.clone().mul(1e6), { lambda: 300 })).mul(1e3), l)).toBeLessThan(1e-10);
    const leading = await factorAt(tall.subMatrix(0, 6, 0, 6), { lambda: 0.3 });
    expect(distance(leading, l.subMatrix(0, 6, 0, 6))).toBeLessThan(1e-10);
  });

  it("follows the order given, with weights that stay with their variables", async () => {
    const order = [3, 0, 7, 11, 1, 5, 9, 2, 10, 4, 8, 6];
    const weights = table(12, 12, (i, j) => (i * j + i + j) % 4);
    const { precision, diagnostics } = await solve(cscs, tall, { lambda: 0.2, order, weights });
    const level = (j, k) => 0.2 * weights[order[j]][order[k]];
    expect(diagnostics.converged).toBe(true);
    expect(violationOf(factorOf(reordered(precision, order)), reordered(tall, order), level)).toBeLessThan(1e-10);
  });

  it("gives each row the level of the quantile rule", async () => {
    // With p = 3 and alpha = 0.3 the two tails are 0.05 and 0.025.
    const quantiles = [0, 1.6448536269514722, 1.959963984540054];
    const s = correlationOf(banded(50, 3, 4));
    const { precision, details } = await fit(cscs, { kind: "covariance", matrix: s, n: 50 }, { alpha: 0.3 });
    expect(new Set(details.edges.map(({ to }) => to)).size).toBe(2);
    expect(violationOf(factorOf(precision), s, (j) => (2 * quantiles[j]) / Math.sqrt(50))).toBeLessThan(1e-11);
  });

  it("is tuned by BIC, along a warm path that ends where cold fits do", async () => {
    const { tuning } = await fit(cscs, tallRows, { standardize: false, tune: { gridSize: 8 } });
    expect(tuning.by).toBe("bic");
    for (const { values, score } of tuning.curve) {
      const l = await factorAt(tall, values);
      const edges = l.to1DArray().filter(Boolean).length - 12;
      expect(score).toBeCloseTo(80 * likelihood(l, tall) + edges * Math.log(80), 6);
    }
  });

  it("keeps the floor of its grid under BIC when p > n", async () => {
    const { curve } = (await fit(cscs, wideRows, { tune: { gridSize: 5 } })).tuning;
    expect(curve.at(-1).values.lambda / curve[0].values.lambda).toBeCloseTo(0.1, 12);
  });

  it("meets the optimality conditions on random problems", () =>
    fc.assert(
      fc.asyncProperty(
        fc.integer({ min: 4, max: 40 }),
        fc.integer({ min: 2, max: 20 }),
        fc.nat(999),
        fc.integer({ min: 1, max: 100 }),
        async (n, p, seed, percent) => {
          const [s, lambda] = [correlationOf(collinear(n, p, seed % 2, seed)), percent / 100];
          expect(violationOf(await factorAt(s, { lambda }), s, () => lambda)).toBeLessThan(1e-8);
        },
      ),
      { seed: 4, numRuns: 60 },
    ));

  it("refuses an unbounded objective, with the reason", async () => {
    expect(await refusal(solve(cscs, wide, { lambda: 0 }))).toMatchObject({ code: "unbounded" });
    const free = await refusal(solve(cscs, wide, { lambda: 1, weights: table(60, 60, () => 0) }));
    expect(free).toBeInstanceOf(NumericalError);
    expect(free).toMatchObject({ code: "unbounded", variables: [expect.stringContaining("30")] });
    for (const lambda of [1e-6, 1e-12, 1e-300])
      expect((await refusal(solve(cscs, wide, { lambda }))).code).toMatch(/^(unbounded|singular)$/);
  });

  it.each([
    [{ lambda: 0.1, gamma: 3 }, /no use for `gamma`/],
    [{ lambda: 0.1, gamma: [2, 3] }, /no use for `gamma`/],
    [{ lambda: 0.1, alpha: 0.1 }, /no use for `lambda`/],
    [{ alpha: 0.1, standardize: false }, /correlation scale/],
    [{ lambda: 0.1, penalty: "mcp", standardize: false }, /raise `gamma`/],
  ])("refuses %j", async (options, message) => {
    const error = await refusal(fit(cscs, ml(tallRows).div(100), options));
    expect(error).toBeInstanceOf(UsageError);
    expect(error.message).toMatch(message);
  });

  it("can be cancelled", async () => {
    const controller = new AbortController();
    const run = { signal: controller.signal, onProgress: () => controller.abort() };
    expect(await refusal(fit(cscs, wideRows, {}, run))).toBeInstanceOf(AbortError);
  });

  it.skipIf(!hasShared).each(["cattle_30x11", "sonar_111x20", "srbct_21x40"])(
    "agrees with varband on %s",
    async (name) => {
      const { rows, input, params, expected, tolerance, objectiveValue } = referenceCase(`cscs__${name}`);
      const s = (input.matrix === "cor" ? correlationOf : covarianceOf)(rows);
      const { precision, diagnostics } = await solve(cscs, s, params);
      expect(distance(factorOf(precision), expected.cholesky)).toBeLessThan(tolerance);
      expect(diagnostics.certificate.objective).toBeCloseTo(objectiveValue, 9);
    },
  );

  for (const { name, run } of conformanceChecks(cscs, { options: { tune: { gridSize: 8 } } })) it(name, run);
  for (const { name, run } of conformanceChecks(cscs, { options: { alpha: 0.1 } })) it(`${name}, by quantiles`, run);
});

describe("cscs with mcp", () => {
  it("leaves a large entry unshrunk", async () => {
    const l = await factorAt(
      ml([
        [1, 0.6],
        [0.6, 1],
      ]),
      { lambda: 0.1, penalty: "mcp" },
    );
    expect(
      distance(l, [
        [1, 0],
        [-0.75, 1.25],
      ]),
    ).toBeLessThan(1e-12);
  });

  it("tends to the lasso as gamma grows", async () => {
    const lasso = await factorAt(tall, { lambda: 0.3 });
    expect(distance(await factorAt(tall, { lambda: 0.3, penalty: "mcp" }), lasso)).toBeGreaterThan(0.1);
    expect(distance(await factorAt(tall, { lambda: 0.3, penalty: "mcp", gamma: 1e9 }), lasso)).toBeLessThan(1e-7);
  });

  it("is stationary on random problems", () =>
    fc.assert(
      fc.asyncProperty(
        fc.integer({ min: 2, max: 20 }),
        fc.nat(999),
        fc.integer({ min: 1, max: 100 }),
        fc.constantFrom(1.1, 2, 10),
        async (p, seed, percent, gamma) => {
          const [s, lambda] = [correlationOf(collinear(40, p, seed % 2 || 0.05, seed)), percent / 100];
          const { precision, diagnostics } = await solve(cscs, s, { lambda, penalty: "mcp", gamma });
          expect(diagnostics).toMatchObject({ converged: true, certificate: { kind: "stationarity" } });
          expect(violationOf(factorOf(precision), s, () => lambda, gamma)).toBeLessThan(1e-8);
        },
      ),
      { seed: 5, numRuns: 60 },
    ));

  it("tunes gamma over a list", async () => {
    const { tuning } = await fit(cscs, tallRows, { penalty: "mcp", gamma: [1.5, 3], lambda: [0.2, 0.4] });
    expect(tuning.curve.map(({ values }) => [values.gamma, values.lambda]).join(" ")).toBe(
      "3,0.4 3,0.2 1.5,0.4 1.5,0.2",
    );
  });

  it("refuses a row that runs toward an exact fit", async () => {
    expect(await refusal(fit(cscs, wideRows, { lambda: 0.05, penalty: "mcp" }))).toMatchObject({ code: "unbounded" });
  });

  const refuses = ["two rows", "duplicated columns"] as const;
  const options = { penalty: "mcp", tune: { gridSize: 8 } };
  for (const { name, run } of conformanceChecks(cscs, { options, refuses })) it(name, run);
});

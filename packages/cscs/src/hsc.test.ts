import { fit } from "@covarium/core";
import { conformanceChecks } from "@covarium/testkit";
import fc from "fast-check";
import { inverse } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { banded, correlationOf, covarianceOf, distance, eigenvaluesOf, ml } from "../../../test/support/matrices.js";
import { hasShared, referenceCase } from "../../../test/support/shared.js";
import { collinear, factorOf, likelihood, lowerBound, refusal, solve, sum } from "../test/definitions.js";
import { cscs, hsc } from "./index.js";

const WEIGHTS = { unit: () => 1, decaying: (distance) => 1 / (distance + 1) ** 2 };

function objectiveOf(l, s, lambda, weight) {
  const group = (row, last) => Math.hypot(...row.slice(0, last + 1).map((x, m) => weight(last - m) * x));
  const rows = l.to2DArray().map((row, j) => sum(row.slice(0, j).map((_, last) => group(row, last))));
  return likelihood(l, s) + lambda * sum(rows);
}

/** The dual norm with unit weights: the least threshold at which the one-pass proximal map takes g to zero. */
function dualNorm(g) {
  let [low, high] = [0, Math.hypot(...g)];
  for (let step = 0; step < 60; step++) {
    const middle = (low + high) / 2;
    if (g.reduce((left, value) => Math.max(0, Math.hypot(left, value) - middle), 0) > 0) low = middle;
    else high = middle;
  }
  return high;
}

/** The last row by a primal-dual splitting, which shares nothing with the solver but the objective. */
function lastRowBySplitting(s, lambda, weight) {
  const [a, j] = [s.to2DArray(), s.rows - 1];
  const step = 1 / (Math.max(...eigenvaluesOf(s)) + j + 1);
  const duals = Array.from({ length: j }, (_, last) => Array(last + 1).fill(0));
  let x = a.map(() => 0);
  for (let iteration = 0; iteration < 4000; iteration++) {
    const next = x.map((value, k) => value - 2 * step * sum(a[k].map((entry, m) => entry * x[m])));
    for (const [last, dual] of duals.entries())
      for (let m = 0; m <= last; m++) next[m] -= step * weight(last - m) * dual[m];
    next[j] = (next[j] + Math.sqrt(next[j] ** 2 + 8 * step)) / 2;
    for (const [last, dual] of duals.entries()) {
      const moved = dual.map((value, m) => value + weight(last - m) * (2 * next[m] - x[m]));
      const shrink = Math.min(1, lambda / Math.hypot(...moved));
      duals[last] = moved.map((value) => value * shrink);
    }
    x = next;
  }
  return x;
}

const wide = correlationOf(banded(20, 40, 6));

describe("hsc", () => {
  it.each([0.5, 0.1, 0.02])("closes the duality gap with p > n at lambda %f", async (lambda) => {
    const { precision, diagnostics } = await solve(hsc, wide, { lambda });
    const l = factorOf(precision);
    const objective = objectiveOf(l, wide, lambda, WEIGHTS.unit);
    expect(diagnostics.converged).toBe(true);
    expect(diagnostics.certificate.objective).toBeCloseTo(objective, 9);
    expect(objective - lowerBound(l, wide, lambda, dualNorm)).toBeLessThan(1e-7);
  });

  it("closes the gap on bands so wide that it solves for its steps iteratively", async () => {
    const s = correlationOf(banded(150, 115, 3));
    const { precision, details, diagnostics } = await solve(hsc, s, { lambda: 0.03 });
    const l = factorOf(precision);
    expect(Math.max(...details.bandwidths)).toBeGreaterThan(100);
    expect(diagnostics.converged).toBe(true);
    expect(objectiveOf(l, s, 0.03, WEIGHTS.unit) - lowerBound(l, s, 0.03, dualNorm)).toBeLessThan(1e-7);
  });

  it("closes the gap on random problems", () =>
    fc.assert(
      fc.asyncProperty(
        fc.integer({ min: 4, max: 40 }),
        fc.integer({ min: 2, max: 20 }),
        fc.nat(999),
        fc.integer({ min: 1, max: 100 }),
        async (n, p, seed, percent) => {
          const [s, lambda] = [correlationOf(collinear(n, p, seed % 2, seed)), percent / 100];
          const l = factorOf((await solve(hsc, s, { lambda })).precision);
          expect(objectiveOf(l, s, lambda, WEIGHTS.unit) - lowerBound(l, s, lambda, dualNorm)).toBeLessThan(1e-7);
          expect((await solve(hsc, s, { lambda, weighting: "decaying" })).diagnostics.converged).toBe(true);
        },
      ),
      { seed: 6, numRuns: 40 },
    ));

  it("inverts S without a penalty, and refuses that when S is singular", async () => {
    const s = covarianceOf(banded(40, 8, 3));
    expect(distance((await solve(hsc, s, { lambda: 0 })).precision, inverse(s))).toBeLessThan(1e-10);
    expect(await refusal(solve(hsc, wide, { lambda: 0 }))).toMatchObject({ code: "unbounded" });
    for (const lambda of [1e-8, 1e-300])
      expect((await refusal(solve(hsc, wide, { lambda }))).code).toMatch(/^(unbounded|singular)$/);
  });

  it("is cross-validated, along a warm path that ends where cold fits do", async () => {
    const rows = banded(40, 15, 4);
    const lambda = [0.8, 0.4, 0.2, 0.1];
    const { tuning } = await fit(hsc, rows, { lambda });
    expect(tuning.by).toBe("cv");
    for (const { values, score } of tuning.curve)
      expect((await fit(hsc, rows, { lambda: [values.lambda] })).tuning.best.score).toBeCloseTo(score, 3);
  });

  it.skipIf(!hasShared).each(["cattle_30x11", "sonar_111x20"])("agrees with varband on %s", async (name) => {
    const { rows, params, expected, tolerance, objectiveValue } = referenceCase(`varband__${name}`);
    const { precision, diagnostics } = await solve(hsc, correlationOf(rows), { lambda: params.lambda });
    expect(distance(factorOf(precision), expected.cholesky)).toBeLessThan(tolerance);
    expect(diagnostics.certificate.objective).toBeCloseTo(objectiveValue, 8);
  });
});

describe.each(["unit", "decaying"])("hsc with %s weights", (weighting) => {
  const weight = WEIGHTS[weighting];

  it.each([1, 2, 3])("agrees with another algorithm, zeros included, on problem %i", async (seed) => {
    const s = covarianceOf(banded(60, 8, 3, seed).map((row) => row.map((x, j) => x * (1 + (j % 3) / 4))));
    const { precision, details } = await solve(hsc, s, { lambda: 0.3, weighting });
    const expected = lastRowBySplitting(s, 0.3, weight);
    expect(distance([factorOf(precision).getRow(7)], [expected])).toBeLessThan(1e-8);
    expect(details.bandwidths[7]).toBe(7 - expected.findIndex((x) => Math.abs(x) > 1e-9));
  });

  it("has no zero between a nonzero entry and the diagonal", async () => {
    const { details } = await solve(hsc, wide, { lambda: 0.7, weighting });
    expect(new Set(details.bandwidths).size).toBeGreaterThan(3);
    expect(details.edges).toHaveLength(sum(details.bandwidths));
  });

  it("is cscs for two variables", async () => {
    const s = ml([
      [2, 0.9],
      [0.9, 1.5],
    ]);
    const [nested, plain] = [await solve(hsc, s, { lambda: 0.4, weighting }), await solve(cscs, s, { lambda: 0.4 })];
    expect(distance(nested.precision, plain.precision)).toBeLessThan(1e-10);
  });

  it("bounds its true excess after an early stop", async () => {
    const { precision: best, diagnostics: last } = await solve(hsc, wide, { lambda: 0.1, weighting });
    const least = objectiveOf(factorOf(best), wide, 0.1, weight);
    expect(last.certificate.objective).toBeCloseTo(least, 9);
    for (const maxIterations of [1, 4, 8, 12]) {
      const { precision, diagnostics } = await solve(hsc, wide, { lambda: 0.1, weighting, maxIterations });
      const excess = objectiveOf(factorOf(precision), wide, 0.1, weight) - least;
      expect(diagnostics.converged).toBe(false);
      expect(excess).toBeGreaterThan(0);
      expect(diagnostics.certificate.gap).toBeGreaterThan(excess);
    }
  });

  const options = { weighting, ...(weighting === "unit" ? { lambda: [1, 0.3] } : { lambda: 0.7 }) };
  for (const { name, run } of conformanceChecks(hsc, { options })) it(name, run);
});

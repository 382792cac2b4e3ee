// The methods on the first solver, each on an input where its constraint binds.
import { fit } from "@covarium/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { certify, multiplierOf, penalties } from "../../../test/support/certificates.js";
import {
  banded,
  correlationOf,
  distance,
  eigenvaluesOf,
  gaussian,
  ml,
  soft,
  table,
} from "../../../test/support/matrices.js";
import { correlatedGroups, ec2, logBarrier, nearestCorrelation, nonnegative, pdNonconvex, rws, sec } from "./index.js";

const [n, p] = [14, 24];
const s = correlationOf(banded(n, p, 7));
const solve = (estimator, options, matrix = s) =>
  fit(estimator, { kind: "covariance", matrix, n }, { standardize: false, ...options });

const unit = (i, j) => (i === j ? 1 : Number.NaN);
/** A chain of strong links, which is infeasible unless other entries join in, and some known zeros. */
const known = (i, j) =>
  i === j ? 1 : Math.abs(i - j) === 1 && i + j < 12 ? 0.85 : Math.abs(i - j) > 18 ? 0 : Number.NaN;
const fixed = table(p, p, known);
const inverse = (i, j) => 1 / Math.abs(s.get(i, j));
const twoStep = (i, j) => 1 / (Math.abs(soft(s.get(i, j), 0.2)) + 1 / n);
const mixed = (i, j) => (i === j ? 1 : ((i + j) % 3) - 1);

describe("a duality gap recomputed here is closed", () => {
  it.each(
    [
      [ec2, { lambda: 0.1, floor: 0.2 }, { pin: unit }],
      [ec2, { lambda: 0.1, floor: 0.05, ceiling: 3 }, { pin: unit }],
      [ec2, { lambda: 0.25, floor: 0.05, penalty: "mcp" }, { pin: unit }],
      [ec2, { lambda: 0.05, adaptive: "pilot" }, { pin: unit, weight: inverse }],
      [ec2, { lambda: 0.03, adaptive: "thresholded", adaptiveLambda: 0.2 }, { pin: unit, weight: twoStep }],
      [sec, { lambda: 0.1 }, { pin: unit }],
      [sec, { lambda: 0.05, adaptive: true, fixed }, { pin: known, weight: inverse }],
      [nearestCorrelation, { floor: 0.1 }, { pin: unit }],
      [nearestCorrelation, { floor: 0, fixed }, { pin: known }],
      [logBarrier, { lambda: 0.1 }, { barrier: 1e-4 }],
      [logBarrier, { lambda: 0.7, tau: 0.05 }, { barrier: 0.05 }],
      [pdNonconvex, { lambda: 0.15 }, { pin: unit }],
      [pdNonconvex, { lambda: 0.3, penalty: "hard" }, { pin: unit }],
      [rws, { lambda: 0.1 }, {}],
      [rws, { lambda: 0.1, kappa: 10 }, {}],
      [rws, { lambda: 0.75, kappa: 1.2 }, {}],
      [rws, { lambda: 0.2, kappa: 30, penalty: "scad" }, {}],
      [rws, { lambda: 0.03, kappa: 30, adaptive: "thresholded", adaptiveLambda: 0.2 }, { weight: twoStep }],
      [rws, { lambda: 0.3, kappa: 30, adaptive: "rate" }, { weight: () => Math.sqrt(Math.log(p) / n) }],
      [rws, { lambda: 0.1, kappa: 30, unitDiagonal: true }, { pin: unit }],
      [rws, { lambda: 0.1, kappa: 200, fixed }, { pin: known }],
      [nonnegative, { lambda: 0.15 }, { barrier: 1e-3, sign: () => 1 }],
      [nonnegative, { lambda: 0, unitDiagonal: true }, { barrier: 1e-3, sign: () => 1, pin: unit }],
      [nonnegative, { lambda: 0.1, penalty: "scad", signs: table(p, p, mixed) }, { barrier: 1e-3, sign: mixed }],
      [correlatedGroups, { lambda: 0.2, tau: 0.1, floor: 0 }, { trace: 0.1 }],
      [correlatedGroups, { lambda: 0.75, tau: 0.3, penalty: "scad", floor: 0.55, ceiling: 0.65 }, { trace: 0.3 }],
    ].map(([estimator, options, terms]) => [estimator.id, estimator, options, terms]),
  )("%s (%#)", async (_, estimator, options, terms) => {
    const estimate = await solve(estimator, options);
    const { objective, gap, violation } = certify(s, estimate, terms);
    const { certificate, converged, iterations, nonzeroPairs } = estimate.diagnostics;
    expect(converged).toBe(true);
    expect(iterations).toBeGreaterThan(2);
    expect(violation).toBeLessThan(1e-12);
    expect(Math.abs(gap)).toBeLessThan(1.01e-9 * objective);
    expect(certificate.objective).toBeCloseTo(objective, 10);
    expect(certificate.gap).toBeCloseTo(gap, 10);
    if (estimator !== nearestCorrelation) expect(nonzeroPairs).toBeLessThan((p * (p - 1)) / 2);
  });

  it("on any symmetric input with a unit diagonal, and honestly reported after an early stop", async () => {
    const methods = [
      [ec2, { floor: 0.3, ceiling: 1.8 }, { pin: unit }],
      [pdNonconvex, { floor: 0.1 }, { pin: unit }],
      [logBarrier, { tau: 0.01 }, { barrier: 0.01 }],
      [rws, { kappa: 6 }, {}],
      [rws, { kappa: 6, unitDiagonal: true }, { pin: unit }],
      [nonnegative, { tau: 0.01, unitDiagonal: true }, { barrier: 0.01, sign: () => 1, pin: unit }],
      [correlatedGroups, { tau: 0.4, floor: 0.05, ceiling: 1.5 }, { trace: 0.4 }],
    ];
    const draws = [
      fc.constantFrom(...methods),
      fc.integer({ min: 1, max: 9 }),
      fc.nat(1e6),
      fc.nat(100),
      fc.constantFrom(1, 3, 5000),
    ];
    await fc.assert(
      fc.asyncProperty(...draws, async ([estimator, options, terms], order, seed, percent, maxIterations) => {
        const noise = gaussian(order, order, seed);
        const target = ml(table(order, order, (i, j) => (i === j ? 1 : (noise[i][j] + noise[j][i]) / 3)));
        const estimate = await solve(estimator, { ...options, lambda: percent / 100, maxIterations }, target);
        const { gap, violation } = certify(target, estimate, terms);
        expect(violation).toBeLessThan(1e-12);
        expect(estimate.diagnostics.certificate.gap).toBeCloseTo(gap, 10);
        expect(estimate.diagnostics.converged || maxIterations < 5000).toBe(true);
      }),
      { seed: 8, numRuns: 400 },
    );
  });
});

describe.each(["l0", "lq"])("pd-nonconvex with %s", (penalty) => {
  const options = { lambda: 0.3, floor: 0.05, penalty };
  const cost = penalties[penalty]({ q: 0.5 });
  const objective = (x, target = s) =>
    ml(
      table(x.rows, x.rows, (i, j) =>
        i === j ? 0 : 0.5 * (x.get(i, j) - target.get(i, j)) ** 2 + cost(Math.abs(x.get(i, j)), 0.3),
      ),
    ).sum();

  it("is stationary, and better than the l1 fit", async () => {
    const estimate = await solve(pdNonconvex, { ...options, tolerance: 1e-13 });
    const { covariance: x, diagnostics } = estimate;
    const z = multiplierOf(estimate);
    const slope = (y) => (cost(y + 1e-6, 0.3) - cost(y - 1e-6, 0.3)) / 2e-6;
    const residual = (i, j, value = x.get(i, j)) =>
      i === j || value === 0 ? 0 : value - s.get(i, j) - z.get(i, j) + Math.sign(value) * slope(Math.abs(value));
    expect(diagnostics).toMatchObject({ converged: true, certificate: { kind: "stationarity" } });
    expect(ml(table(p, p, residual)).norm()).toBeLessThan(1e-5);
    expect(z.trace()).toBeGreaterThan(0.1);
    expect(Math.abs(z.dot(x) - 0.05 * z.trace())).toBeLessThan(1e-10);
    expect(eigenvaluesOf(x)[0]).toBeGreaterThan(0.05 - 1e-13);
    expect(objective(x)).toBeLessThan(
      0.9 * objective((await solve(pdNonconvex, { ...options, penalty: "l1" })).covariance),
    );
  });

  it.each([0.2, 0.35, 0.7, -0.99, 1.4])("finds the global minimum at p = 2 and r = %d", async (r) => {
    const pair = (value) => ml(table(2, 2, (i, j) => (i === j ? 1 : value)));
    const grid = Array.from({ length: 1901 }, (_, k) => objective(pair((k - 950) / 1000), pair(r)));
    const { covariance } = await solve(pdNonconvex, options, pair(r));
    expect(objective(covariance, pair(r))).toBeLessThan(Math.min(...grid) + 1e-9);
  });
});

describe("nonnegative with the Huber loss", () => {
  const rows = banded(n, 10, 5).map((row, k) => row.map((x) => (k === 3 ? 15 * x : x)));
  const options = { lambda: 0.1, tau: 0.01, standardize: false, tolerance: 1e-13 };

  it("meets optimality conditions summed here over every pair of rows", async () => {
    const {
      covariance: x,
      precision,
      diagnostics,
    } = await fit(nonnegative, rows, { ...options, penalty: "l1", loss: "huber", beta: 2 });
    const differences = rows.flatMap((a, k) => rows.slice(0, k).map((b) => a.map((value, j) => value - b[j])));
    const scale = rows[0].map(
      (_, j) => differences.map((d) => Math.abs(d[j])).sort((a, b) => a - b)[45] / (0.6744897502 * Math.SQRT2),
    );
    const residual = (i, j) => {
      const limit = 2 * scale[i] * scale[j];
      const clipped = differences.map((d) => Math.min(limit, Math.max(-limit, x.get(i, j) - (d[i] * d[j]) / 2)));
      const gradient = clipped.reduce((a, b) => a + b) / 91 - 0.01 * precision.get(i, j) + (i === j ? 0 : 0.1);
      return x.get(i, j) > 0 ? gradient : Math.min(gradient, 0);
    };
    expect(diagnostics).toMatchObject({ converged: true, certificate: { kind: "kkt-residual" } });
    expect(ml(table(10, 10, residual)).norm()).toBeLessThan(1e-5);
    expect(x.max()).toBeLessThan(0.3 * (await fit(nonnegative, rows, options)).covariance.max());
  });

  it("is the squared loss when nothing is clipped", async () => {
    const [huber, squared] = [
      await fit(nonnegative, rows, { ...options, loss: "huber", beta: 1e6 }),
      await fit(nonnegative, rows, options),
    ];
    expect(distance(huber.covariance, squared.covariance)).toBeLessThan(1e-8);
  });
});

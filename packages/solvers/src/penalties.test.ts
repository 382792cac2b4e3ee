import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { adaptiveLasso, l0, l1, lq, mcp, scad } from "./index.js";
import { applyRule } from "./rules.js";

const number = (min, max) => fc.integer({ min: min * 1000, max: max * 1000 }).map((k) => k / 1000);
const piecewise = { l1, l0, scad: scad(3.7), mcp: mcp(2.7), hard: mcp(1) };

describe.each(Object.entries({ ...piecewise, "lq 0.5": lq(0.5), "lq 0.95": lq(0.95) }))("%s", (_, penalty) => {
  const prox = (z, lambda, curvature) => {
    const values = Float64Array.of(z);
    penalty.shrink(values, Float64Array.of(lambda), curvature);
    return values[0];
  };

  it("has a proximal map that no point of a fine grid beats, at any curvature", () => {
    fc.assert(
      fc.property(number(-6, 6), number(0, 2), number(-3, 2.5), (z, lambda, logCurvature) => {
        const curvature = Math.exp(logCurvature);
        const objective = (x) => (curvature / 2) * (x - z) ** 2 + penalty.value(x, lambda);
        const best = Math.min(...Array.from({ length: 2401 }, (_value, k) => objective((k - 1200) / 200)));
        expect(objective(prox(z, lambda, curvature))).toBeLessThanOrEqual(best + 1e-12);
      }),
      { seed: 4, numRuns: 500 },
    );
  });

  it("thresholds: odd, shrinking by at most lambda, and zero up to it", () => {
    fc.assert(
      fc.property(number(0, 6), number(0, 2), (z, lambda) => {
        const x = prox(z, lambda, 1);
        expect(x + prox(-z, lambda, 1)).toBe(0);
        expect(x === 0).toBe(z <= lambda);
        expect(x).toBeLessThanOrEqual(z + 1e-14);
        expect(z - x).toBeLessThanOrEqual(lambda + 1e-14);
      }),
      { seed: 5, numRuns: 300 },
    );
  });

  it("has the slope of its value", () => {
    for (const x of [0.1, 0.5, 1.3, 2.2, 5]) {
      const difference = (penalty.value(x + 1e-6, 0.7) - penalty.value(x - 1e-6, 0.7)) / 2e-6;
      expect(penalty.slope(-x, 0.7)).toBeCloseTo(difference, 7);
    }
  });
});

describe.each(Object.entries(piecewise))("the rule of %s", (_, penalty) => {
  it("gives the same bits on an array", () => {
    const values = Float64Array.from({ length: 99 }, (_value, k) => 3 * Math.sin(k));
    const levels = values.map((_value, k) => (k % 7) / 3);
    const expected = values.map((z, k) => applyRule(penalty.prox(2), z, levels[k]));
    penalty.shrink(values, levels, 2);
    expect(values).toEqual(expected);
  });
});

it.each([
  ["scad", scad(3.7).prox(1), [0, 0.5, 1, 2.588235, 4]],
  ["mcp", mcp(2.7).prox(1), [0, 0.794118, 1.588235, 3, 4]],
  ["adaptive lasso", adaptiveLasso(1), [0, 0.833333, 1.5, 2.666667, 3.75]],
  ["adaptive lasso at eta 0", adaptiveLasso(0), [0, 0.5, 1, 2, 3]],
])("%s has its tabulated values at lambda 1", (_, rule, expected) => {
  expect([0.5, 1.5, 2, 3, 4].map((z) => applyRule(rule, z, 1))).toEqual(expected.map((x) => expect.closeTo(x, 6)));
});

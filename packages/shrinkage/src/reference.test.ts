import { type Estimator, fit } from "@covarium/core";
import { describe, expect, it } from "vitest";
import { distance } from "../../../test/support/matrices.js";
import { hasShared, referenceCase } from "../../../test/support/shared.js";
import { ledoitWolf, nonlinearShrinkage, oas, poet, schaferStrimmer } from "./index.js";

const [stocks, genes] = ["sp500_120x24", "srbct_21x40"];

const cases: [string, string[], Estimator<unknown, unknown>, object][] = [
  ["ledoit_wolf", [stocks, genes], ledoitWolf, {}],
  ["lw_diagonal", [stocks], ledoitWolf, { target: "diagonal", ddof: 1 }],
  ["lw_constant_correlation", [stocks], ledoitWolf, { target: "constant-correlation", ddof: 1 }],
  ["lw_market", [stocks], ledoitWolf, { target: "single-factor", ddof: 1 }],
  ["fixed_shrinkage", [genes], ledoitWolf, { intensity: 0.2 }],
  ["oas", [stocks, genes], oas, { formula: "scikit-learn" }],
  ["schafer_strimmer", [stocks, genes], schaferStrimmer, {}],
  ["qis", [stocks, genes], nonlinearShrinkage, {}],
  ["nonlinear_analytical", [stocks, genes], nonlinearShrinkage, { formula: "analytical" }],
  ["poet_soft", [stocks], poet, { factors: 2, constant: 0.5 }],
  ["poet_soft", [genes], poet, { factors: 3, constant: 0.6 }],
  ["poet_hard", [stocks], poet, { factors: 2, constant: 0.5, rule: "hard" }],
  ["poet_scad", [stocks], poet, { factors: 2, constant: 0.5, rule: "scad" }],
];

describe.skipIf(!hasShared)("outside implementations", () => {
  for (const [name, inputs, estimator, options] of cases) {
    it.each(inputs)(`agrees with ${name} on %s`, async (input) => {
      const { rows, expected, tolerance } = referenceCase(`${name}__${input}`);
      const { covariance, details } = await fit(estimator, rows, options);
      const { intensity, varianceIntensity, residualCovariance } = Object(details);
      expect(distance(covariance, expected.covariance)).toBeLessThan(tolerance);
      if (expected.shrinkage) expect(intensity).toBeCloseTo(expected.shrinkage, 12);
      if (expected.varianceShrinkage) expect(varianceIntensity).toBeCloseTo(expected.varianceShrinkage, 12);
      if (expected.residualCovariance)
        expect(distance(residualCovariance, expected.residualCovariance)).toBeLessThan(tolerance);
    });
  }
});

import { fit } from "@covarium/core";
import { conformanceChecks } from "@covarium/testkit";
import { describe, expect, it } from "vitest";
import { readCase } from "../../../test/support/case-files.js";
import { banded, correlationOf, maxAbs, ml } from "../../../test/support/matrices.js";
import { neighborhood } from "./index.js";

const table = (name) => ({ kind: "observations", ...readCase(`networks/${name}.csv`) });

describe("neighborhood", () => {
  it("matches glmnet", async () => {
    // glmnet 4.1.6 on the standardised columns at lambda = 0.15 * sigma and thresh = 1e-20, repeated until sigma settles.
    const { coefficients, sigma } = (await fit(neighborhood, table("chain40"), { lambda: 0.15 })).details;
    const expected = { 10: -0.0570968791, 18: 0.2802604707, 20: 0.3070686947, 27: 0.0319153017 };
    expect(maxAbs([coefficients.getRow(19).map((value, j) => value - (expected[j] ?? 0))])).toBeLessThan(1e-8);
    expect(maxAbs([[sigma[0] - 0.8156137961, sigma[19] - 0.7867778931]])).toBeLessThan(1e-8);
  });

  it.each([
    [100, 12, 0.1],
    [25, 60, 0.35],
  ])("meets the optimality conditions with %i rows and %i variables", async (n, p, lambda) => {
    const rows = banded(n, p, 3);
    const { details, diagnostics } = await fit(neighborhood, rows, { lambda });
    const r = ml(correlationOf(rows));
    for (let j = 0; j < p; j++) {
      const beta = details.coefficients.getRow(j);
      const residual = ml([beta.map((value, k) => Number(k === j) - value)]);
      const gradient = residual.mmul(r);
      const level = lambda * Math.sqrt(gradient.dot(residual));
      expect(details.sigma[j]).toBeCloseTo(level / lambda, 8);
      for (const [k, value] of beta.entries()) {
        const pull = gradient.get(0, k);
        if (k !== j)
          expect(value === 0 ? Math.abs(pull) - level : Math.abs(pull - Math.sign(value) * level)).toBeLessThan(1e-9);
      }
    }
    expect(diagnostics.converged).toBe(true);
  });

  it("keeps a pair that either regression has, or only one that both have", async () => {
    for (const rule of ["or", "and"]) {
      const { precision, details } = await fit(neighborhood, table("hub60"), { rule });
      for (let i = 0; i < 60; i++) {
        const votes = (j) =>
          Number(details.coefficients.get(i, j) !== 0) + Number(details.coefficients.get(j, i) !== 0);
        const kept = [...Array(i).keys()].map((j) => votes(j) >= (rule === "or" ? 1 : 2));
        expect(kept.map((_, j) => precision.get(i, j) !== 0)).toEqual(kept);
      }
    }
  });

  it("finds as many of the spokes of three hubs as huge does, which is 45", async () => {
    const { precision, options } = await fit(neighborhood, table("hub60"));
    const spokes = [...Array(60).keys()].filter((j) => j % 20 > 0 && precision.get(j, j - (j % 20)) !== 0);
    expect(spokes.length).toBeGreaterThanOrEqual(45);
    expect(options.lambda).toBeCloseTo(Math.sqrt((2 * Math.log(60)) / 120), 12);
  });

  it("needs n for its default level", async () => {
    const input = {
      kind: "covariance",
      matrix: [
        [1, 0.5],
        [0.5, 1],
      ],
    };
    await expect(fit(neighborhood, input)).rejects.toThrow(/`n`/);
  });

  for (const { name, run } of conformanceChecks(neighborhood)) it(name, run);
});

import { createRandom, fit } from "@covarium/core";
import { inverse } from "ml-matrix";
import { describe, expect, it } from "vitest";
import fixtures from "../../../../test/fixtures/factor-analysis.json" with { type: "json" };
import { distance, ml } from "../../../../test/support/matrices.js";
import { factorAnalysis } from "../index.js";

const table = ({ n, p, own }) =>
  Array.from({ length: n }, (_, i) =>
    Array.from({ length: p }, (_, k) => {
      const [t, j] = [(i + 1) ** 2, k + 1];
      return (
        Math.sqrt(j) *
        ((j === 1 ? own : 1) * Math.sin(t * j + j) + (j % 3) * Math.cos(t / 2) + Math.cos(j) * Math.sin(t / 3))
      );
    }),
  );

function model(n, p, count, seed = 1) {
  const { normal } = createRandom(seed);
  const loadings = Array.from({ length: p }, () => Array.from({ length: count }, () => 0.7 * normal()));
  return Array.from({ length: n }, () => {
    const scores = Array.from({ length: count }, () => normal());
    return loadings.map(
      (row, j) => (1 + (j % 4)) * row.reduce((total, loading, k) => total + loading * scores[k], normal()),
    );
  });
}

function scatterOf(rows) {
  const centred = ml(rows).center("column");
  return centred.transpose().mmul(centred).div(rows.length);
}
const codes = ({ warnings }) => warnings.map(({ code }) => code);

describe("factor-analysis", () => {
  it.each(fixtures.cases)("agrees with $call at $n x $p, own $own", async (expected) => {
    const estimate = await fit(factorAnalysis, table(expected), { factors: expected.factors });
    const { loadings, uniquenesses, heywood } = estimate.details;
    for (const [j, deviation] of estimate.scale.entries()) {
      const unit = expected.scale === "correlation" ? deviation : 1;
      expect(uniquenesses[j] / unit ** 2).toBeCloseTo(expected.uniquenesses[j], 4);
      for (const [k, loading] of expected.loadings[j].entries()) {
        const sign = Math.sign(loadings.get(1, k) * expected.loadings[1][k]);
        expect((sign * loadings.get(j, k)) / unit).toBeCloseTo(loading, 4);
      }
    }
    expect(heywood).toEqual(expected.own ? [] : [estimate.variables[0]]);
    expect(codes(estimate).includes("heywood-case")).toBe(!expected.own);
  });

  it.each([
    [60, 10, 3],
    [20, 50, 3],
    [200, 130, 3],
    [200, 130, 1],
  ])("is stationary at %i x %i with %i factors", async (n, p, factors) => {
    const rows = model(n, p, 2);
    const { covariance, details, diagnostics } = await fit(factorAnalysis, rows, { factors });
    const [sigma, loadings] = [ml(covariance), ml(details.loadings)];
    const omega = inverse(sigma);
    // The gradient of log det Σ + tr(Σ⁻¹S) in Σ.
    const gradient = omega.mmul(sigma.clone().sub(scatterOf(rows))).mmul(omega);
    expect(gradient.mmul(loadings).abs().max()).toBeLessThan(1e-6);
    for (const [j, own] of details.uniquenesses.entries()) {
      const slope = own * gradient.get(j, j);
      expect(details.heywood.includes(`V${j + 1}`) ? -slope : Math.abs(slope)).toBeLessThan(2e-7);
      sigma.set(j, j, sigma.get(j, j) - own);
    }
    expect(distance(sigma, loadings.mmul(loadings.transpose()))).toBeLessThan(1e-10);
    expect(diagnostics).toMatchObject({ converged: true, certificate: { kind: "stationarity" } });
  });

  it.each([
    [300, 20, 0],
    [300, 20, 4],
    [60, 200, 7],
    [40, 1100, 3],
  ])("finds the count at %i x %i with %i factors", async (n, p, count) => {
    const estimate = await fit(factorAnalysis, model(n, p, count));
    expect(estimate.details.factors).toBe(count);
    expect(estimate.lowRank !== undefined).toBe(p > 1000);
    expect(estimate.description.findings.Factors).toBe(String(count));
  });

  it("gives the same from a matrix, where BIC finds the count", async () => {
    const rows = model(300, 12, 2);
    const s = scatterOf(rows);
    const estimate = await fit(factorAnalysis, { kind: "covariance", matrix: s.add(s.transpose()).div(2), n: 300 });
    expect([estimate.options.factors, estimate.tuning.by]).toEqual([2, "bic"]);
    expect(distance(estimate.covariance, (await fit(factorAnalysis, rows, { factors: 2 })).covariance)).toBeLessThan(
      1e-5,
    );
  });

  it("scores a count as the tuner scores the whole matrix", async () => {
    const plain = { ...factorAnalysis, tuning: { ...factorAnalysis.tuning, likelihoodCurve: undefined } };
    const [quick, slow] = await Promise.all(
      [factorAnalysis, plain].map((method) => fit(method, model(80, 12, 2), { factors: [0, 2], maxIterations: 1 })),
    );
    for (const [k, { score }] of slow.tuning.curve.entries()) expect(quick.tuning.curve[k].score).toBeCloseTo(score, 9);
  });

  it("warns of more factors than can be identified, and refuses as many as there are variables", async () => {
    const rows = model(50, 5, 1);
    expect(codes(await fit(factorAnalysis, rows, { factors: 3 }))).toContain("unidentified-factors");
    await expect(fit(factorAnalysis, rows, { factors: 5 })).rejects.toThrow(/Use 2 or fewer/);
  });
});

import { createRandom, fit } from "@covarium/core";
import { describe, expect, it } from "vitest";
import { banded, correlationOf } from "../../../../test/support/matrices.js";
import { sbm } from "../estimators.js";
import { correlationAtBayesFactor, correlationQuantile, simulateCorrelations } from "./correlation-law.js";

describe("the law of a correlation", () => {
  it.each([
    [30, 0.030338],
    [62, 0.053706],
    [100, 0.089854],
    [150, 0.120053],
    [300, 0.15904],
    [500, 0.179909],
  ])("gives the default cutoff at n = %i", (n, cutoff) => {
    expect(correlationQuantile(0.05, 0.25, n - 1)).toBeCloseTo(cutoff, 5);
  });

  it.each([
    [2, 0.25],
    [5, 0.9],
    [40, 0.5],
  ])("agrees with simulation on %i degrees of freedom at %d", (degrees, rho) => {
    const cutoff = correlationQuantile(0.2, rho, degrees);
    const below = simulateCorrelations(20_000, rho, degrees, createRandom(1)).filter((size) => size < cutoff);
    expect(Math.abs(below.length / 20_000 - 0.2)).toBeLessThan(0.01);
  });

  it("tends to Fisher's normal law", () => {
    expect(correlationQuantile(0.05, 0.25, 1e7)).toBeCloseTo(
      Math.tanh(Math.atanh(0.25) - 1.644854 / Math.sqrt(1e7)),
      6,
    );
  });

  it("inverts Jeffreys's Bayes factor", () => {
    expect(correlationAtBayesFactor(2.0137488518, 149)).toBeCloseTo(0.2, 9);
    expect(correlationAtBayesFactor(2.9159448009, 19)).toBeCloseTo(0.5, 9);
    expect(correlationAtBayesFactor(0.29494, 149)).toBeCloseTo(0.120053, 5);
    const [odd, even, next] = [99, 100, 101].map((degrees) => correlationAtBayesFactor(3, degrees));
    expect(even).toBeCloseTo((odd + next) / 2, 4);
    expect(correlationAtBayesFactor(1e-3, 50)).toBe(0);
  });
});

describe("the screen", () => {
  const rows = banded(100, 15, 4);
  const screened = (options) => fit(sbm, rows, { burnIn: 0, draws: 4, ...options });

  it.each([
    [{}, 0.089854, 5],
    [{ simulations: 4000 }, 0.089854, 1.7],
    [{ cutoff: 0.3 }, 0.3, 15],
    [{ bayesFactor: 1 }, correlationAtBayesFactor(1, 99), 15],
    [{ screen: "theory" }, 2 * Math.sqrt(Math.log(99) / 99), 15],
  ])("keeps exactly the pairs above its cutoff with %j", async (options, cutoff, digits) => {
    const { details, covariance, diagnostics } = await screened(options);
    expect(details.cutoff).toBeCloseTo(cutoff, digits);
    expect(details.pairsKept).toBe(diagnostics.nonzeroPairs);
    correlationOf(rows).apply(function (i, j) {
      expect(covariance.get(i, j) !== 0).toBe(Math.abs(this.get(i, j)) > details.cutoff);
    });
  });

  it.each([
    [{ screen: "quantile" }, 21],
    [{ keep: 0 }, 0],
    [{ keep: 1 }, 105],
  ])("keeps a share of the pairs with %j", async (options, count) => {
    expect((await screened(options)).details.pairsKept).toBe(count);
  });

  it.each([
    { screen: "fixed" },
    { screen: "fnr", keep: 0.1 },
    { keep: 0.1, cutoff: 0.2 },
    { cutoff: 0.1, bayesFactor: 2 },
  ])("refuses %j", async (options) => {
    await expect(screened(options)).rejects.toMatchObject({ code: "bad-option" });
  });
});

import { fit } from "@covarium/core";
import { conformanceChecks } from "@covarium/testkit";
import { describe, expect, it } from "vitest";
import peer from "../../../test/fixtures/glasso-variants.json";
import { banded, covarianceOf, distance, eigenvaluesOf, gaussian, ml, table } from "../../../test/support/matrices.js";
import { glasso, latentGlasso } from "./index.js";

const logDet = (a) => eigenvaluesOf(a).reduce((sum, value) => sum + Math.log(value), 0);

/** A chain, beneath one factor that every variable loads on. */
function confounded(n, p, seed) {
  return gaussian(n, p + 1, seed).map(([factor, ...noise]) => {
    let last = 0;
    return noise.map((value, j) => {
      last = 0.5 * last + value;
      return last + (j % 3 ? 1 : -1) * factor;
    });
  });
}

/** The gap from the definitions alone, of a fit that was not standardised. */
function gapOf(s, { precision, details: { sparse, lowRank, dual }, options: { lambda, rankLambda } }) {
  const [p, u] = [s.rows, ml(dual).sub(s)];
  expect(distance(precision, ml(sparse).sub(ml(lowRank)))).toBeLessThan(1e-12);
  expect(eigenvaluesOf(lowRank)[0]).toBeGreaterThan(-1e-12);
  expect(ml(table(p, p, (i, j) => Math.abs(u.get(i, j)) - (i === j ? 0 : lambda))).max()).toBeLessThan(1e-12);
  expect(eigenvaluesOf(u)[0]).toBeGreaterThan(-rankLambda - 1e-12);
  const terms = table(
    p,
    p,
    (i, j) =>
      s.get(i, j) * precision.get(i, j) +
      (i === j ? rankLambda * lowRank.get(i, i) : lambda * Math.abs(sparse.get(i, j))),
  );
  return ml(terms).sum() - logDet(precision) - logDet(dual) - p;
}

describe("latent-glasso", () => {
  for (const { name, run } of conformanceChecks(latentGlasso, { options: { lambda: 0.15, rankLambda: 0.3 } }))
    it(name, run);

  it("agrees with a general convex solver", async () => {
    const { details, diagnostics } = await fit(latentGlasso, peer.groups[0], {
      ...peer.latent.options,
      standardize: false,
    });
    expect(diagnostics.certificate.objective).toBeCloseTo(peer.latent.objective, 7);
    expect(distance(details.sparse, peer.latent.sparse)).toBeLessThan(1e-5);
    expect(distance(details.lowRank, peer.latent.lowRank)).toBeLessThan(1e-5);
    expect(details.rank).toBe(eigenvaluesOf(peer.latent.lowRank).filter((value) => value > 1e-6).length);
  });

  it.each([
    [80, 12, 5000],
    [8, 14, 5000],
    [80, 12, 6],
  ])("reports the gap of what it returns, for %i x %i in %i iterations", async (n, p, maxIterations) => {
    const rows = confounded(n, p, n);
    const estimate = await fit(latentGlasso, rows, { lambda: 0.2, rankLambda: 0.5, standardize: false, maxIterations });
    const { converged, certificate } = estimate.diagnostics;
    expect(gapOf(covarianceOf(rows), estimate)).toBeCloseTo(certificate.gap, 10);
    expect([converged, certificate.gap <= 1e-10 * p]).toEqual([maxIterations > 6, maxIterations > 6]);
  });

  it("is glasso at a large rankLambda", async () => {
    const rows = banded(50, 10, 3);
    const { precision, details } = await fit(latentGlasso, rows, { lambda: 0.1, rankLambda: 10 });
    expect(distance(precision, (await fit(glasso, rows, { lambda: 0.1 })).precision)).toBeLessThan(1e-9);
    expect(details.rank).toBe(0);
  });

  it("finds a chain beneath a factor, and describes that graph", async () => {
    const { details, description } = await fit(latentGlasso, confounded(3000, 20, 2), {
      lambda: 0.06,
      rankLambda: 0.4,
    });
    expect(description.findings["Hidden part"]).toBe("rank 1");
    expect(description.edges).toEqual(details.edges.map(({ from, to }) => ({ from, to })));
    const strong = details.edges.filter(({ partialCorrelation }) => Math.abs(partialCorrelation) > 0.1);
    expect(strong.map(({ from, to }) => to.slice(1) - from.slice(1))).toEqual(Array(19).fill(1));
  });

  it("tunes both penalties", async () => {
    const { tuning, details, diagnostics } = await fit(latentGlasso, confounded(400, 20, 3));
    expect(Object.keys(tuning.best.values)).toEqual(["lambda", "rankLambda"]);
    expect([details.rank, diagnostics.converged]).toEqual([1, true]);
  });

  it("does not tune its way to the singular pilot of a few rows", async () => {
    expect((await fit(latentGlasso, confounded(6, 30, 4))).details.rank).toBeLessThan(3);
  });

  it.each([
    [0, 1],
    [0.1, 0],
  ])("has no solution for a singular pilot at %d and %d", async (lambda, rankLambda) => {
    await expect(fit(latentGlasso, gaussian(4, 6), { lambda, rankLambda })).rejects.toMatchObject({
      code: "unbounded",
    });
  });
});

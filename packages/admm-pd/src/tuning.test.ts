import { fit } from "@covarium/core";
import { glasso } from "@covarium/sparse-precision";
import { describe, expect, it } from "vitest";
import { banded, eigenvaluesOf, gaussian, table } from "../../../test/support/matrices.js";
import { ec2, nonnegative, pdL1, pdSketch, rws, sparseLcm } from "./index.js";

const rows = banded(14, 20, 7);

describe("tuning", () => {
  it("ec2 takes lambda from the unconstrained rule, and then the floor", async () => {
    const { tuning, options } = await fit(ec2, rows);
    const stages = [false, true].map((late) => tuning.curve.filter(({ values }) => "floor" in values === late));
    expect(stages[0]).toHaveLength(100);
    expect(stages[0].toSorted((a, b) => a.score - b.score)[0].values.lambda).toBe(options.lambda);
    expect(new Set(stages[1].map(({ values }) => values.lambda))).toEqual(new Set([options.lambda]));
    // Where nothing binds, the curve is the score of a full fit.
    const full = await fit(ec2, rows, { lambda: 0.8, floor: [1e-3] });
    expect(stages[0].find(({ values }) => values.lambda === 0.8).score).toBeCloseTo(full.tuning.best.score, 10);
  });

  it("tunes a second option along with lambda, or from a list", async () => {
    expect((await fit(nonnegative, rows, { lambda: 0.2 })).tuning).toBeUndefined();
    expect(Object.keys((await fit(nonnegative, rows, { lambda: [0.2, 0.3] })).tuning.best.values)).toEqual([
      "tau",
      "lambda",
    ]);
    expect((await fit(rws, rows, { lambda: 0.2, kappa: [10, 100] })).tuning.curve).toHaveLength(2);
    expect(Object.keys((await fit(rws, rows, { adaptive: "thresholded" })).tuning.best.values)).toEqual([
      "adaptiveLambda",
      "lambda",
    ]);
  });
});

describe("tuning is not misled", () => {
  const long = banded(60, 14, 4);

  it("by an indefinite pilot under BIC", async () => {
    const data = banded(30, 24, 3);
    const pilot = await fit(pdL1, data, { pilot: "rank", lambda: 0 });
    expect(pilot.diagnostics.iterations).toBeGreaterThan(0);
    const { correlation, diagnostics } = await fit(pdL1, data, { pilot: "rank", tune: { by: "bic" } });
    expect(diagnostics.sparsity).toBeGreaterThan(0.5);
    expect(eigenvaluesOf(correlation)[0]).toBeGreaterThan(0.01);
  });

  it.each([pdL1, glasso, sparseLcm].map((estimator) => [estimator.id, estimator]))(
    "by uneven weights, in %s",
    async (_, estimator) => {
      const pairs = async (weight) =>
        (
          await fit(estimator, long, {
            weights: table(14, 14, weight),
            ...(estimator === sparseLcm && { weightSource: "identity" }),
          })
        ).diagnostics.nonzeroPairs;
      expect(await pairs((i, j) => (i + j === 1 ? 1e-4 : 1))).toBeGreaterThan(20);
      expect(await pairs((i, j) => (Math.abs(i - j) < 3 ? 1 : 1e4))).toBeGreaterThan(20);
    },
  );

  it.each([ec2, glasso].map((estimator) => [estimator.id, estimator]))(
    "by a column that is constant in a fold, in %s",
    async (_, estimator) => {
      const data = long.map((row, k) => [...row.slice(0, 3), k === 5 ? 1 : 0]);
      expect(Number.isFinite((await fit(estimator, data, { standardize: false })).tuning.best.score)).toBe(true);
    },
  );

  it("into weights that do not adapt, under another rule", async () => {
    const tuned = await fit(ec2, long, { adaptive: "thresholded", tune: { by: "bic" } });
    const { lambda, floor } = tuned.options;
    const same = await fit(ec2, long, {
      adaptive: "thresholded",
      adaptiveLambda: Math.sqrt(Math.log(14) / 60),
      lambda,
      floor,
    });
    expect(tuned.covariance.data).toEqual(same.covariance.data);
  });

  it("by settings that its rule would ignore", async () => {
    expect((await fit(pdL1, long, { tune: { gamma: 1 } })).tuning.by).toBe("ebic");
    await expect(fit(pdL1, long, { tune: { by: "bic", folds: 3 } })).rejects.toThrow("BIC has no use for `tune.folds`");
  });

  it("in silence by the scale of a projection", async () => {
    const input = { kind: "sketches", rows: gaussian(30, 9), projection: gaussian(9, 12, 2) };
    const { warnings } = await fit(pdSketch, input, { lambda: 5, penalty: "scad" });
    expect(warnings.map(({ code }) => code)).toContain("projection-scale");
  });
});

import { createRandom, fit } from "@covarium/core";
import { describe, expect, it } from "vitest";
import { distance } from "../../../test/support/matrices.js";
import { conditionNumber, factorAnalysis, intTargets, ledoitWolf, novelist, oas, poet } from "./index.js";

/** One factor, and residuals that follow their neighbours. */
function table(n, p) {
  const { normal } = createRandom(4, p);
  return Array.from({ length: n }, () => {
    let [market, own] = [normal(), normal()];
    return Array.from({ length: p }, (_, j) => {
      own = 0.6 * own + normal();
      return (1 + (j % 3)) * (own + market * (1 + Math.sin(j)));
    });
  });
}

async function bothWays(method, rows, options) {
  const tight = { memoryLimit: 60 * rows[0].length ** 2 };
  const [dense, wide] = [await fit(method, rows, options), await fit(method, rows, options, tight)];
  expect(wide.lowRank).toBeDefined();
  expect(wide.options).toEqual(
    dense.options.floor ? { ...dense.options, floor: expect.closeTo(dense.options.floor, 9) } : dense.options,
  );
  expect(wide.warnings).toEqual(dense.warnings);
  const largest = dense.correlation.data.reduce(
    (most, value, k) => Math.max(most, Math.abs(value - wide.correlation.data[k])),
    0,
  );
  expect(largest).toBeLessThan(1e-7);
  for (const [k, { score }] of (dense.tuning?.curve ?? []).entries())
    expect(wide.tuning.curve[k].score / score).toBeCloseTo(1, 7);
  return { dense, wide };
}

describe("a wide table gives the dense answer", () => {
  const rows = table(20, 50);
  it.each([
    [ledoitWolf, { target: "single-factor", market: "V3" }],
    [ledoitWolf, { intensity: 1 }],
    [ledoitWolf, { intensity: 0, repair: "fspd" }],
    [ledoitWolf, { intensity: 0, repair: "clip" }],
    [oas, { repair: "clip" }],
    [poet, { observedFactors: ["V1", "V7"], factors: 1 }],
    [poet, { factors: "bai-ng", rule: "diagonal" }],
    [poet, { factors: 1, constant: 0.3, rule: "hard", repair: "fspd" }],
    [conditionNumber, { tune: { by: "bic" } }],
    [conditionNumber, { tune: { loss: "frobenius", gridSize: 5 } }],
    [conditionNumber, { tune: { loss: "rescaled-frobenius", gridSize: 5 }, standardize: true }],
    [factorAnalysis, { tune: { by: "ebic" } }],
    [factorAnalysis, { tune: { split: "forward", folds: 2 }, halfLife: 30 }],
  ])("case %#", async (method, options) => {
    await bothWays(method, rows, options);
  });

  it("with one variable on a far larger scale", async () => {
    const skewed = rows.map((row) => row.with(9, 1e9 * row[9]));
    const { dense, wide } = await bothWays(ledoitWolf, skewed, { target: "diagonal" });
    expect(wide.details.intensity).toBeCloseTo(dense.details.intensity, 12);
  });

  it("for poet over several tiles, whose dense residual waits until it is asked for", async () => {
    const { dense, wide } = await bothWays(poet, table(40, 600), { standardize: true });
    expect(wide.options.constant).toBeGreaterThan(0.5);
    expect(Object.keys(wide.details)).toEqual(["factors", "loadings"]);
    expect(distance(wide.details.residualCovariance, dense.details.residualCovariance)).toBeLessThan(1e-10);
    expect(wide.operator.logDet()).toBeCloseTo(dense.operator.logDet(), 8);
  });
});

describe("what a wide table cannot have is refused with a cure", () => {
  const [rows, memoryLimit] = [table(20, 1100), 2 ** 23];
  it.each([
    [novelist, {}, memoryLimit, /choose a `method` that needs no dense matrix/],
    [intTargets, {}, memoryLimit, /choose a `method` that needs no dense matrix/],
    [oas, { pilot: "rank" }, memoryLimit, /leave out `pilot`/],
    [oas, {}, 2 ** 20, /20 rows of 1,100 variables/],
    [poet, { constant: 0.1 }, memoryLimit, /nonzero pairs.*larger `constant`/s],
  ])("case %#", async (method, options, memoryLimit, message) => {
    await expect(fit(method, rows, options, { memoryLimit })).rejects.toMatchObject({
      code: "too-large",
      message: expect.stringMatching(message),
    });
  });

  it("a dense residual of poet", async () => {
    const { details } = await fit(poet, rows, { rule: "diagonal" }, { memoryLimit });
    expect(() => details.residualCovariance).toThrow(/estimate\.lowRank\.residual/);
  });
});

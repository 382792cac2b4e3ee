import { fit } from "@covarium/core";
import { Matrix } from "ml-matrix";
import { describe, expect, it } from "vitest";
import {
  banded,
  correlationOf,
  distance,
  eigenvaluesOf,
  gaussian,
  mapSpectrum,
  ml,
  soft,
  table,
  withSpectrum,
} from "../../../test/support/matrices.js";
import {
  correlatedGroups,
  ec2,
  logBarrier,
  nearestCorrelation,
  nonnegative,
  pdL1,
  rws,
  sec,
  sparseLcm,
} from "./index.js";

const rows = banded(14, 20, 7);
const s = correlationOf(rows);
const solve = (estimator, matrix, options) =>
  fit(estimator, { kind: "covariance", matrix }, { standardize: false, ...options });
const solved = async (...args) => (await solve(...args)).covariance;
const pair = (r) => table(2, 2, (i, j) => (i === j ? 1 : r));
const free = Number.NaN;

describe("closed forms", () => {
  it.each([
    [0.9, { lambda: 0.1, floor: 0.4 }, 0.6],
    [-0.9, { lambda: 0.1, floor: 0.1, ceiling: 1.5 }, -0.5],
    [0.5, { lambda: 0.1, adaptive: true }, 0.3],
    [0.5, { lambda: 0.3, penalty: "mcp" }, 0.5],
    [0, { lambda: 0.1, adaptive: true }, 0],
  ])("ec2 at p = 2, r = %d and %j", async (r, options, expected) => {
    expect(distance(await solved(ec2, pair(r), options), pair(expected))).toBeLessThan(1e-8);
  });

  it("nearest-correlation of Higham's 3 x 3 example", async () => {
    const x = await solved(
      nearestCorrelation,
      table(3, 3, (i, j) => (Math.abs(i - j) < 2 ? 1 : 0)),
      {},
    );
    expect([x.get(0, 1), x.get(1, 2), x.get(0, 2)]).toEqual(
      [0.760684, 0.760684, 0.157302].map((value) => expect.closeTo(value, 6)),
    );
  });

  it("log-barrier maps each eigenvalue at lambda 0, and tends to pd-l1", async () => {
    const expected = mapSpectrum(s, (w) => (w + Math.sqrt(w * w + 0.04)) / 2);
    expect(distance(await solved(logBarrier, s, { lambda: 0, tau: 0.01 }), expected)).toBeLessThan(1e-9);
    const limit = await solved(pdL1, s, { lambda: 0.1, floor: 1e-10 });
    expect(
      ml(await solved(logBarrier, s, { lambda: 0.1, tau: 1e-8 }))
        .sub(limit)
        .norm(),
    ).toBeLessThan(Math.sqrt(40 * 1e-8));
  });

  it.each([
    [[4, 1, -2], 2, 7 / 6],
    [[10, 3, 1], 4, 41 / 17],
    [[3, 1, 0.5], 1, 1.5],
  ])("rws at lambda 0 clamps the spectrum %j under kappa %d", async (spectrum, kappa, nu) => {
    const seed = [1, 2, 3, 4, 5, 6, 7, 8].find((k) => Math.min(...withSpectrum(spectrum, k).diag()) > 0);
    const a = withSpectrum(spectrum, seed);
    const expected = mapSpectrum(a, (w) => Math.min(Math.max(w, nu), kappa * nu));
    expect(distance(await solved(rws, a, { lambda: 0, kappa }), expected)).toBeLessThan(1e-8);
  });

  it("rws bounds the condition number of a diagonal fit, and only thresholds under a slack bound", async () => {
    expect(
      distance(
        await solved(rws, Matrix.diag([10, 3, 1]), { lambda: 1, kappa: 4 }),
        Matrix.diag([164 / 17, 3, 41 / 17]),
      ),
    ).toBeLessThan(1e-14);
    expect(
      distance(
        await solved(rws, s, { lambda: 0.6 }),
        table(20, 20, (i, j) => soft(s.get(i, j), i === j ? 0 : 0.6)),
      ),
    ).toBe(0);
  });

  it("nonnegative with free signs is log-barrier, and commutes with flips of sign", async () => {
    const options = { lambda: 0.1, tau: 1e-3 };
    const unsigned = await solved(nonnegative, s, { ...options, penalty: "l1", signs: Matrix.eye(20) });
    expect(distance(unsigned, await solved(logBarrier, s, options))).toBeLessThan(1e-12);
    const signs = ml(table(20, 20, (i, j) => (-1) ** (i + j)));
    const flipped = await solved(nonnegative, ml(s).mul(signs), { ...options, signs });
    expect(distance(ml(flipped).mul(signs), await solved(nonnegative, s, options))).toBeLessThan(1e-10);
  });

  it("correlated-groups at lambda 0 lowers and clamps the spectrum, and counts the rank", async () => {
    const { covariance, details, warnings } = await solve(correlatedGroups, s, {
      lambda: 0,
      tau: 0.5,
      floor: 0,
      ceiling: 4,
    });
    expect(
      distance(
        covariance,
        mapSpectrum(s, (w) => Math.min(Math.max(w - 0.5, 0), 4)),
      ),
    ).toBeLessThan(1e-9);
    expect(details.rank).toBe(eigenvaluesOf(s).filter((w) => w > 0.5).length);
    expect(warnings).toMatchObject([{ code: "singular", message: expect.stringContaining("A positive `floor`") }]);
  });

  it("correlated-groups names groups whose members are interleaved", async () => {
    const data = gaussian(200, 13, 3).map(
      (row) => table(1, 10, (_, j) => (j < 9 ? row[10 + (j % 3)] : 0) + 0.3 * row[j])[0],
    );
    const { details } = await fit(correlatedGroups, data, { lambda: 0.3 });
    expect(details.groups.map(String)).toEqual(["V1,V4,V7", "V2,V5,V8", "V3,V6,V9", "V10"]);
  });

  it.each([
    [ec2, { floor: 1 }, 1],
    [ec2, { ceiling: 1 }, 1],
    [rws, { kappa: 1, unitDiagonal: true }, 1],
    [correlatedGroups, { floor: 0.7, ceiling: 0.7 }, 0.7],
    [sparseLcm, { floor: 1, weightSource: "identity" }, 1],
  ])("bounds without width leave a multiple of I (%#)", async (estimator, options, multiple) => {
    const { covariance, diagnostics } = await solve(estimator, s, { lambda: 0.1, ...options });
    expect(distance(covariance, Matrix.eye(20).mul(multiple))).toBeLessThan(1e-15);
    expect(diagnostics.converged).toBe(true);
  });
});

describe("infeasible options are refused with the reason", () => {
  const links = (a, b, c) => table(20, 20, (i, j) => (i < j && j < 3 ? [a, c, b][i + j - 1] : free));
  it.each([
    [ec2, { floor: 1.2 }, /No correlation matrix has `floor: 1.2`.*average 1/],
    [ec2, { ceiling: 0.9 }, /No correlation matrix has .*`ceiling: 0.9`/],
    [sparseLcm, { floor: 2, weightSource: "identity" }, /No correlation matrix/],
    [correlatedGroups, { floor: 0.5, ceiling: 0.4 }, /`ceiling: 0.4` is below `floor: 0.5`/],
    [rws, { kappa: 0.5 }, /0.5 for `kappa`. No matrix has a condition number below 1/],
    [sec, { fixed: links(1, free, free) }, /holds 1 for the pair "V1", "V2"/],
    [sec, { floor: 0.2, fixed: links(0.8, free, free) }, /leaves no room within `floor: 0.2`/],
    [sec, { fixed: links(0.9, 0.9, -0.9) }, /contradict each other.*"V1", "V2", "V3";/],
    [sec, { fixed: links(0.9, 0.9, 0.61) }, /contradict each other.*"V1", "V2", "V3";/],
    [rws, { kappa: 20, fixed: links(0.9, 0.9, free) }, /contradict each other.*`kappa: 20`/],
    [sec, { fixed: table(20, 20, () => 0) }, /holds 0 on the diagonal, for "V1"/],
    [sec, { fixed: links(0.9, 0.9, free), maxIterations: 2 }, /stopped before it found.*`maxIterations`/],
    [nonnegative, { signs: table(20, 20, () => 2) }, /`signs` holds 2/],
    [nonnegative, { loss: "huber" }, /works on the observations/],
    [nonnegative, { tau: 0.1, floor: 0.1 }, /`floor` takes the place of the barrier/],
    [ec2, { adaptive: "thresholded", adaptiveLambda: 0.1 }, /number of observations/],
    [ec2, { adaptiveLambda: 0.1 }, /no use for `adaptiveLambda`/],
    [correlatedGroups, { floor: 0, repair: "fspd" }, /Raise `floor`/],
  ])("%#", async (estimator, options, message) => {
    await expect(solve(estimator, s, { lambda: 0.1, ...options })).rejects.toThrow(message);
  });

  it("and entries that only just agree are kept exactly", async () => {
    const { covariance, diagnostics } = await solve(sec, s, { lambda: 0.1, fixed: links(0.9, 0.9, 0.63) });
    expect([covariance.get(0, 1), covariance.get(2, 1), covariance.get(2, 0)]).toEqual([0.9, 0.9, 0.63]);
    expect(diagnostics.converged).toBe(true);
    expect(diagnostics.smallestEigenvalue).toBeGreaterThan(1e-5 - 1e-14);
  });
});

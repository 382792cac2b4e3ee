import { createRandom, fit } from "@covarium/core";
import { Matrix } from "ml-matrix";
import { describe, expect, it } from "vitest";
import {
  cumulate,
  DAY,
  market,
  outer,
  preAveraged,
  relative,
  sum,
  synchronous,
  ticksOf,
  twoScale,
  walk,
} from "../test/ticks.js";
import { findSteps } from "./jumps/wavelet.js";
import { nerive } from "./nerive.js";
import { realized } from "./realized.js";

const codes = ({ warnings }) => warnings.map(({ code }) => code);
const returnsOf = (rows) => rows.slice(1).map((row, s) => row.map((value, j) => value - rows[s][j]));

describe("synchronisation", () => {
  const [a, b] = [
    [1, 2, 5, 6, 9],
    [3, 4, 7, 8],
  ];
  const ticks = ticksOf([a, a.map(Math.sin)], [b, b.map(Math.cos)]);
  const from = (pairs) => outer(returnsOf(pairs.map(([s, t]) => [Math.sin(s), Math.cos(t)])));

  it("reads the last prices at the refresh times 3, 5, 7 and 9", async () => {
    const { covariance, details } = await fit(realized, ticks);
    expect(
      relative(
        covariance,
        from([
          [2, 3],
          [5, 4],
          [6, 7],
          [9, 8],
        ]),
      ),
    ).toBeLessThan(1e-14);
    expect(details).toEqual({ days: [{ start: 1, end: 9, trades: 9, returns: 3 }], coverage: 0.75 });
  });

  it("reads them by the clock at 3, 4, 8 and 9", async () => {
    const { covariance } = await fit(realized, ticks, { interval: 4 });
    expect(
      relative(
        covariance,
        from([
          [2, 3],
          [2, 4],
          [6, 8],
          [9, 8],
        ]),
      ),
    ).toBeLessThan(1e-14);
  });

  it.each([1, 2, 3, 4, 5])("agrees with the definition on random trades with ties (%i)", async (seed) => {
    const random = createRandom(seed);
    const series = [40, 90, 25].map((count) => {
      const times = Array.from({ length: count }, () => random.integer(100)).sort((x, y) => x - y);
      return [times, times.map(() => random.normal())];
    });
    const rows = [];
    for (let now = Math.max(...series.map(([times]) => times[0])); !Number.isNaN(now); ) {
      rows.push(series.map(([times, prices]) => prices[times.findLastIndex((time) => time <= now)]));
      now = Math.max(...series.map(([times]) => times.find((time) => time > now)));
    }
    expect(relative((await fit(realized, ticksOf(...series))).covariance, outer(returnsOf(rows)))).toBeLessThan(1e-13);
  });

  it("leaves out the overnight return, unless the gap is too short to end a day", async () => {
    const days = [walk(30, 2, 1), walk(20, 2, 2).add(5)];
    const apart = sum(days.map((day) => outer(returnsOf(day.to2DArray()))));
    const joined = outer(returnsOf(days.flatMap((day) => day.to2DArray())));
    const covariance = async (options) => (await fit(realized, synchronous(...days), options)).covariance;
    expect(relative(await covariance({}), apart)).toBeLessThan(1e-12);
    expect(relative(await covariance({ overnightGap: DAY }), joined)).toBeLessThan(1e-12);
  });

  it("leaves out a day on which an asset never trades, and names the asset", async () => {
    const [first, second] = [walk(30, 2, 1), walk(30, 2, 2)];
    const { series } = synchronous(first, second);
    const partial = { kind: "ticks", series: [series[0], synchronous(first).series[1]] };
    const { covariance, warnings } = await fit(realized, partial);
    expect(relative(covariance, outer(returnsOf(first.to2DArray())))).toBeLessThan(1e-12);
    expect(warnings[0].message).toMatch(/only 50% .* 1 of the 2 days.* "B"/);
  });

  const steady = [Array.from({ length: 50 }, (_, s) => s), walk(49, 1).getColumn(0)];
  it.each([
    ["never trades", [[], []], /"B" has fewer than two trades/],
    [
      "has a price of zero",
      [
        [1, 2],
        [0, Number.NEGATIVE_INFINITY],
      ],
      /"B" has the price 0/,
    ],
    [
      "trades on another day",
      [
        [DAY, DAY + 1],
        [0, 1],
      ],
      /none of the 2 days .* "B" is absent/,
    ],
    [
      "hardly trades",
      [
        [1, 20, 40],
        [0, 1, 0],
      ],
      /too few synchronous returns: 2.* "B", 3 times/,
    ],
    ["never moves", [steady[0], steady[0].map(() => 1)], /"B" never changes/],
  ])("names an asset that %s", async (_name, series, message) => {
    await expect(fit(nerive, ticksOf(steady, series))).rejects.toThrow(message);
  });
});

describe("the formulas", () => {
  it.each([30, 49, 64, 131])("are the papers' for %i returns", async (n) => {
    const y = walk(n, 4);
    const distance = async (options, expected) =>
      relative((await fit(realized, synchronous(y), options)).covariance, expected);
    for (const smoothing of [1, 0.6]) {
      expect(await distance({ formula: "pre-averaged", smoothing }, preAveraged(y, smoothing))).toBeLessThan(1e-12);
      for (const adjustment of ["small-sample", "none", "thesis"]) {
        const options = { formula: "two-scale", smoothing, adjustment };
        expect(await distance(options, twoScale(y, adjustment, smoothing))).toBeLessThan(1e-12);
      }
    }
  });

  // Each is a quadratic form, so its mean is the sum of its values on unit impulses: one for each asset here.
  it.each(["two-scale", "pre-averaged"])("%s has exactly the mean n under unit steps", async (formula) => {
    const { covariance } = await fit(realized, synchronous(cumulate(Matrix.eye(50).to2DArray())), { formula });
    expect(covariance.trace()).toBeCloseTo(50, 10);
  });

  it.each(["two-scale", "pre-averaged"])("%s has exactly the mean 0 under noise alone", async (formula) => {
    expect((await fit(realized, synchronous(Matrix.eye(51)), { formula })).covariance.trace()).toBeCloseTo(0, 10);
  });

  it.each([
    [{ smoothing: 2 }, /no use for `smoothing`/],
    [{ formula: "pre-averaged", adjustment: "none" }, /no use for `adjustment`/],
    [{ center: true }, /not centred/],
    [{ standardize: true }, /`standardize: true` has no use/],
    [{ ddof: 1 }, /no divisor/],
    [{ missing: "em" }, /no missing values/],
    [{ formula: "two-scale", smoothing: 9 }, /lower `smoothing`/],
    [{ interval: 1e-9 }, /longer `interval`/],
  ])("refuse %o", async (options, message) => {
    await expect(fit(realized, synchronous(walk(30, 2)), options)).rejects.toThrow(message);
  });
});

describe("noisy, asynchronous trades with jumps", () => {
  const jump = [0.03, -0.03, 0];
  const { ticks, truth } = market({ days: 8, jump });

  // Over N returns a span of K has a relative error of about √(2K/N): 0.04 to 0.06 here, for 35,000 returns.
  it.each([
    [realized, { formula: "pre-averaged" }],
    [realized, { formula: "two-scale", smoothing: 0.15 }],
    [nerive, {}],
    [nerive, { formula: "two-scale", smoothing: 0.3 }],
  ])("give back their integrated covariance (%#)", async (method, options) => {
    const estimate = await fit(method, ticks, { ...options, removeJumps: true });
    expect(relative(estimate.covariance, truth)).toBeLessThan(0.1);
    expect(estimate.warnings).toEqual([]);
  });

  it("give back their jumps, which otherwise stay in the estimate", async () => {
    const { details } = await fit(nerive, ticks, { removeJumps: true });
    const large = details.jumps.filter(({ size }) => Math.abs(size) > 0.015);
    expect(large).toHaveLength(16);
    for (const { time } of large) expect(Math.abs((time % DAY) - 9000)).toBeLessThan(20);
    expect(relative(details.jumpVariation, outer([jump]).mul(8))).toBeLessThan(0.06);
    expect(relative((await fit(nerive, ticks)).covariance, outer([jump]).mul(8).add(truth))).toBeLessThan(0.1);
  });

  it("defeat the plain formula, which says so", async () => {
    const estimate = await fit(realized, ticks, { removeJumps: true });
    expect(estimate.covariance.trace()).toBeGreaterThan(3 * truth.trace());
    expect(codes(estimate)).toEqual(["microstructure-noise"]);
  });
});

describe("the wavelet", () => {
  it("seldom finds a jump where there is none", () => {
    const found = Array.from({ length: 40 }, (_, seed) =>
      findSteps(Float64Array.from(walk(2048, 1, seed).getColumn(0))),
    );
    expect(found.flat().length).toBeLessThan(6);
  });

  it("finds exact steps between stale prices", () => {
    const steps = findSteps(Float64Array.from({ length: 4000 }, (_, k) => (k < 1000 ? 4.1 : k < 3000 ? 4.3 : 4.05)));
    expect(steps).toEqual([
      { index: 1000, size: expect.closeTo(0.2, 10) },
      { index: 3000, size: expect.closeTo(-0.25, 10) },
    ]);
    expect(findSteps(new Float64Array(500).fill(4.1))).toEqual([]);
  });
});

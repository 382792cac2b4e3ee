import * as core from "@covarium/core";
import { determinant, Matrix, solve } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { toyEstimators } from "../../../../test/support/estimators.js";
import { banded, covarianceOf, distance, gaussian, ml } from "../../../../test/support/matrices.js";
import { meanOf } from "../../../../test/support/time-series.js";
import { covarianceSeries, ewma, movingBlock } from "../index.js";

const { fit } = core;
const rows = banded(120, 3, 2).map((row, t) => row.map((value) => 5 + value * (t % 60 < 30 ? 1 : 6)));

describe("ewma", () => {
  it.each([{}, { ddof: 1 }, { center: false }])(
    "is the sample covariance under the common halfLife, with %j",
    async (more) => {
      const options = { halfLife: 9, ...more };
      const series = covarianceSeries(await fit(ewma, rows, options));
      for (const t of [120, 3, 4, 5, 77]) {
        const { covariance } = await fit(toyEstimators(core).plain, rows.slice(0, t), options);
        expect(distance(series.at(t), covariance)).toBeLessThan(1e-12);
      }
    },
  );

  it("obeys the RiskMetrics recursion once the start is forgotten", async () => {
    const long = gaussian(700, 2);
    const series = covarianceSeries(await fit(ewma, long, { halfLife: Math.log(0.5) / Math.log(0.94), center: false }));
    const news = Matrix.columnVector(long[699]).mmul(Matrix.rowVector(long[699]));
    expect(distance(series.forecast(7), ml(series.at(699)).mul(0.94).add(news.mul(0.06)))).toBeLessThan(1e-14);
  });
});

describe("moving-block", () => {
  it("is the sample covariance of the rows before, clipped at the start", async () => {
    const series = covarianceSeries(await fit(movingBlock, rows, { window: 20, ddof: 1 }));
    for (const t of [2, 19, 20, 21, 120, 64])
      expect(distance(series.at(t), covarianceOf(rows.slice(Math.max(t - 20, 0), t), 1))).toBeLessThan(1e-12);
  });

  it("or of the rows around, while its forecast still uses the last", async () => {
    const estimate = await fit(movingBlock, rows, { window: 21, alignment: "centered" });
    for (const t of [0, 50, 119])
      expect(
        distance(covarianceSeries(estimate).at(t), covarianceOf(rows.slice(Math.max(t - 10, 0), t + 11))),
      ).toBeLessThan(1e-12);
    expect(distance(estimate.covariance, covarianceOf(rows.slice(-21)))).toBeLessThan(1e-12);
  });

  it("scores a window by the likelihood of one-step forecasts", async () => {
    const { tuning, options } = await fit(movingBlock, rows, { window: [8, 15, 60] });
    const scores = [60, 15, 8].map((window) =>
      meanOf(
        rows.slice(62).map((row, k) => {
          const block = rows.slice(62 + k - window, 62 + k);
          const error = Matrix.columnVector(row).sub(Matrix.columnVector(ml(block).mean("column")));
          return Math.log(determinant(covarianceOf(block))) + error.dot(solve(covarianceOf(block), error));
        }),
      ),
    );
    expect(distance([tuning.curve.map(({ score }) => score)], [scores])).toBeLessThan(1e-10);
    expect(options.window).toBe([60, 15, 8][scores.indexOf(Math.min(...scores))]);
  });
});

it.each([
  ["halfLife", ewma],
  ["window", movingBlock],
])("the default %s is short for a variance that drifts, and long for one that does not", async (name, method) => {
  const steady = gaussian(600, 3, 2);
  const drifting = steady.map((row, t) => row.map((value) => value * Math.exp(1.5 * Math.sin(t / 40))));
  expect((await fit(method, drifting)).options[name]).toBeLessThan(40);
  expect((await fit(method, steady)).options[name]).toBeGreaterThan(150);
  await expect(fit(method, steady, { tune: { split: "random" } })).rejects.toThrow(/no use for `tune`/);
});

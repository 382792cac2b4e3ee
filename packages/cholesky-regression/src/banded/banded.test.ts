import { fit } from "@covarium/core";
import { inverse, Matrix, solve } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { banded, covarianceOf, distance, gaussian, ml } from "../../../../test/support/matrices.js";
import { hasShared, referenceCase } from "../../../../test/support/shared.js";
import { bandedCholeskyCovariance, bandedCholeskyPrecision } from "./estimators.js";

const rows = banded(40, 12, 3).map((row) => row.map((value, j) => value * (1 + j)));
const wide = banded(10, 25, 3);

describe.each([bandedCholeskyCovariance, bandedCholeskyPrecision])("$id", (method) => {
  it("runs from the diagonal of S to S itself, and is zero outside its band", async () => {
    const s = covarianceOf(rows);
    expect(distance((await fit(method, rows, { bandwidth: 0 })).covariance, Matrix.diag(s.diag()))).toBeLessThan(1e-12);
    expect(distance((await fit(method, rows, { bandwidth: 50 })).covariance, s)).toBeLessThan(1e-10);
    const estimate = await fit(method, wide, { bandwidth: 3 });
    estimate[method.estimates].apply(function (i, j) {
      expect(this.get(i, j) === 0).toBe(Math.abs(i - j) > 3);
    });
  });

  it("names the first variable that too wide a band fits exactly", async () => {
    await expect(fit(method, wide, { bandwidth: 9 })).rejects.toMatchObject({ code: "exact-fit", variables: ["V10"] });
  });
});

describe("banded-cholesky-covariance", () => {
  it.skipIf(!hasShared)("agrees with PDSCE", async () => {
    const { rows: data, params, expected, tolerance } = referenceCase("cholesky_band_cov__sonar_111x20");
    const { covariance } = await fit(bandedCholeskyCovariance, data, { bandwidth: params.k });
    expect(distance(covariance, expected.covariance)).toBeLessThan(tolerance);
  });

  it("is least squares on the latest residuals", async () => {
    const { details } = await fit(bandedCholeskyCovariance, wide, { bandwidth: 4 });
    const x = ml(wide).center("column");
    const residuals = x.mmul(inverse(ml(details.factor)).transpose());
    const slopes = solve(residuals.subMatrix(0, 9, 16, 19), x.getColumnVector(20));
    expect(distance(slopes.transpose(), ml(details.factor).subMatrix(20, 20, 16, 19))).toBeLessThan(1e-11);
  });

  it("finds the band of a moving average", async () => {
    const series = gaussian(400, 42).map((e) => e.slice(2).map((value, j) => value + 0.5 * e[j + 1] + 0.3 * e[j]));
    expect((await fit(bandedCholeskyCovariance, series)).options.bandwidth).toBe(2);
  });
});

describe("banded-cholesky-precision", () => {
  it("equals S within the band, which with its zeros defines it", async () => {
    const { covariance } = await fit(bandedCholeskyPrecision, wide, { bandwidth: 5 });
    covarianceOf(wide).apply(function (i, j) {
      if (Math.abs(i - j) <= 5) expect(covariance.get(i, j)).toBeCloseTo(this.get(i, j), 8);
    });
  });

  it.skipIf(!hasShared)("gives the likelihoods of Dallakyan's table 2.1 for the cattle data", async () => {
    const { rows: cattle } = referenceCase("cscs__cattle_30x11");
    const s = covarianceOf(cattle, 1);
    for (const [options, printed] of [
      [{ bandwidth: 2 }, -541.451],
      [{ bandwidths: [0, 1, 1, 1, 1, 1, 1, 2, 2, 1, 1] }, -542.861],
    ]) {
      const { precision, details } = await fit(bandedCholeskyPrecision, cattle, { ...options, ddof: 1 });
      const logDeterminant = details.innovationVariances.reduce((sum, value) => sum + Math.log(value), 0);
      expect(-11 * (ml(precision).mmul(s).trace() + logDeterminant)).toBeCloseTo(printed, 2);
    }
  });

  it("scores every bandwidth at once as separate fits would", async () => {
    const plain = {
      ...bandedCholeskyPrecision,
      tuning: { ...bandedCholeskyPrecision.tuning, likelihoodCurve: undefined },
    };
    const options = { order: "variance", bandwidth: [0, 1, 2, 4, 8] };
    const [fast, slow] = [await fit(bandedCholeskyPrecision, wide, options), await fit(plain, wide, options)];
    for (const [k, { score }] of slow.tuning.curve.entries())
      expect(1 / fast.tuning.curve[k].score).toBeCloseTo(1 / score, 10);
    expect(fast.tuning.curve.at(-1).score).toBe(Number.POSITIVE_INFINITY);
  });

  it("refuses bandwidths that do not fit the variables", async () => {
    await expect(fit(bandedCholeskyPrecision, rows, { bandwidths: [0, 1] })).rejects.toThrow(/2 values for 12/);
    await expect(fit(bandedCholeskyPrecision, rows, { bandwidths: [0], bandwidth: 1 })).rejects.toThrow(/both say/);
  });
});

import * as core from "@covarium/core";
import { determinant, inverse, Matrix } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { toyEstimators } from "../../../test/support/estimators.js";
import { banded, covarianceOf, distance, ml } from "../../../test/support/matrices.js";
import { conditionalForecast, logLikelihoods, mahalanobisDistances } from "./distances.js";

const { plain, toy } = toyEstimators(core);
const inverted = toy({
  estimates: "precision",
  solve: ({ pilot }) => {
    const precision = inverse(ml(pilot));
    return { matrix: core.DenseMatrix.symmetric(pilot.rows, (i, j) => precision.get(i, j)) };
  },
});
const rows = banded(40, 5, 3).map((row) => row.map((x, j) => 10 + x * (j + 1)));
const [sigma, mean] = [covarianceOf(rows), ml(rows).mean("column")];
const fresh = [
  [9, 12, 8, 15, 3],
  [9, null, 8, Number.NaN, 3],
  [null, 1, null, null, null],
  [11, null, 2, null, 20],
];

describe.each([
  ["covariance", plain],
  ["precision", inverted],
])("from a %s estimate", (_, method) => {
  it("matches the marginal and conditional laws of the covariance", async () => {
    const estimate = await core.fit(method, rows);
    const [distances, densities] = [mahalanobisDistances(estimate, fresh), logLikelihoods(estimate, fresh)];
    const { means, standardDeviations } = conditionalForecast(estimate, fresh);
    const all = [...mean.keys()];
    for (const [i, row] of fresh.entries()) {
      const seen = all.filter((j) => Number.isFinite(row[j]));
      const [x, block] = [Matrix.columnVector(seen.map((j) => row[j] - mean[j])), sigma.selection(seen, seen)];
      const square = x.transpose().mmul(inverse(block)).mmul(x).get(0, 0);
      expect(distances[i] ** 2).toBeCloseTo(square, 9);
      expect(densities[i]).toBeCloseTo(-(square + Math.log(determinant(block) * (2 * Math.PI) ** seen.length)) / 2, 9);
      const slopes = sigma.selection(all, seen).mmul(inverse(block));
      expect(distance([means.getRow(i)], slopes.mmul(x).transpose().addRowVector(mean))).toBeLessThan(1e-10);
      const left = sigma
        .clone()
        .sub(slopes.mmul(sigma.selection(seen, all)))
        .diag();
      expect(distance([standardDeviations.getRow(i).map((s) => s * s)], [left])).toBeLessThan(1e-10);
      for (const j of seen) expect(means.get(i, j)).toBe(row[j]);
    }
  });
});

describe("new rows", () => {
  it("are matched by name, with other columns ignored", async () => {
    const estimate = await core.fit(plain, rows);
    const record = { id: "x", V5: 3, V4: 15, V3: 8, V2: 12, V1: 9 };
    expect(mahalanobisDistances(estimate, [record])).toEqual(mahalanobisDistances(estimate, [fresh[0]]));
    const part = { kind: "observations", rows: [[3, 9, 8]], variables: ["V5", "V1", "V3"] };
    expect(conditionalForecast(estimate, part).means).toEqual(conditionalForecast(estimate, [fresh[1]]).means);
    expect(() => logLikelihoods(estimate, part)).toThrow('no column "V2", "V4"');
    expect(() => conditionalForecast(estimate, [{ v1: 1 }])).toThrow("matched by name");
    expect(() => logLikelihoods(estimate, [[1, 2]])).toThrow("2 values and no names");
    expect(() => logLikelihoods(estimate, [{ ...record, V1: "9" }])).toThrow("not a finite number");
    expect(() => logLikelihoods(estimate, fresh[0])).toThrow("even for one observation");
  });

  it("need the means, and a definite estimate", async () => {
    const estimate = await core.fit(plain, { kind: "covariance", matrix: [[4]] });
    expect(() => mahalanobisDistances(estimate, [[7]])).toThrow("`location`");
    expect(mahalanobisDistances(estimate, [[7], [null]], { location: [1] })).toEqual(Float64Array.of(3, 0));
    const singular = await core.fit(plain, rows.slice(0, 3));
    expect(() => logLikelihoods(singular, fresh)).toThrow("not positive definite");
  });
});

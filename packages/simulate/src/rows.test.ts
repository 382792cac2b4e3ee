import { expect, it } from "vitest";
import { covarianceOf, distance, eigenvaluesOf, table } from "../../../test/support/matrices.js";
import { drawData } from "./index.js";

/** By how many of its standard errors the mean of the values misses the target. */
function miss(values, target) {
  const mean = values.reduce((a, b) => a + b) / values.length;
  const variance = values.reduce((sum, x) => sum + (x - mean) ** 2, 0) / (values.length - 1);
  return Math.abs(mean - target) / Math.sqrt(variance / values.length);
}

const n = 40_000;
const scaled = table(3, 3, (i, j) => 0.6 ** Math.abs(i - j) * 10 ** (i + j));
const column = (design) => drawData({ p: 1, n, ...design }).rows.getColumn(0);

it.each([{}, { distribution: "t", df: 9 }, { distribution: "skew-t", df: 9 }])(
  "rows from %j have mean zero and the true covariance",
  (law) => {
    const rows = drawData({ truth: { matrix: scaled }, n, ...law }).rows.to2DArray();
    const misses = table(3, 3, (i, j) =>
      miss(
        rows.map((x) => x[i] * x[j]),
        scaled[i][j],
      ),
    ).flat();
    for (const j of [0, 1, 2])
      misses.push(
        miss(
          rows.map((x) => x[j]),
          0,
        ),
      );
    expect(Math.max(...misses)).toBeLessThan(4);
  },
);

it("t has the distribution function of the closed form for 4 degrees of freedom", () => {
  const values = column({ distribution: "t", df: 4 }).map((x) => x * Math.SQRT2);
  for (const t of [-5, -1, 0.3, 3]) {
    const exact = 0.5 + (t * (t * t + 6)) / (2 * (t * t + 4) ** 1.5);
    expect(
      miss(
        values.map((x) => Number(x < t)),
        exact,
      ),
    ).toBeLessThan(4);
  }
});

it("skew-t has the chance ½ − atan(α)/π of falling below its location", () => {
  // With 4 degrees of freedom the raw mean is δ and the raw variance 2 − δ².
  const delta = 2 / Math.sqrt(5);
  const location = -delta / Math.sqrt(2 - delta ** 2);
  const below = column({ distribution: "skew-t", df: 4, skew: 2 }).map((x) => Number(x < location));
  expect(miss(below, 0.5 - Math.atan(2) / Math.PI)).toBeLessThan(4);
});

it("contamination replaces its share of the rows, and leaves the others as they were", () => {
  const clean = column({});
  const dirty = column({ contamination: 0.1 });
  expect(
    miss(
      dirty.map((x, i) => Number(x !== clean[i])),
      0.1,
    ),
  ).toBeLessThan(4);
  expect(
    miss(
      dirty.filter((x, i) => x !== clean[i]),
      -5,
    ),
  ).toBeLessThan(4);
});

it("rows from a singular truth stay in its range, whatever the units", () => {
  const v = [1e-8, 1, -3e8];
  const { rows } = drawData({ truth: { matrix: table(3, 3, (i, j) => v[i] * v[j]) }, n: 5, distribution: "skew-t" });
  const ratios = rows.to2DArray().map((x) => x.map((value, j) => value / v[j] / x[1]));
  expect(
    distance(
      ratios,
      table(5, 3, () => 1),
    ),
  ).toBeLessThan(1e-14);

  const groups = drawData({ truth: { model: "rank-one-groups", groups: 3 }, p: 12, n: 2000 });
  expect(eigenvaluesOf(covarianceOf(groups.rows)).filter((value) => value > 1e-12)).toHaveLength(3);
  expect(distance(covarianceOf(groups.rows), groups.truth.covariance)).toBeLessThan(4 * Math.sqrt(2 / 2000));
});

it("a seed and a replicate name the rows, and more rows extend fewer", () => {
  const first = (design) => drawData({ p: 4, n: 3, distribution: "t", ...design }).rows.data.slice(0, 12);
  expect(first({ n: 9 })).toEqual(first({}));
  expect(first({ seed: 2 })).not.toEqual(first({}));
  expect(first({ replicate: 2 })).not.toEqual(first({}));
});

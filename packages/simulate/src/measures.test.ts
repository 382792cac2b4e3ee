import { DataError, NumericalError } from "@covarium/core";
import { inverse, Matrix } from "ml-matrix";
import { expect, it } from "vitest";
import { eigenvaluesOf, ml, symmetrized, table, withSpectrum } from "../../../test/support/matrices.js";
import { compareMatrices, measureNames } from "./index.js";

const close = (values, digits = 12) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, expect.closeTo(value, digits)]));
const all = (estimate, truth, options) => compareMatrices(estimate, truth, { measures: measureNames, ...options });
const pair = (diagonal, off) => table(2, 2, (i, j) => (i === j ? diagonal : off));

it("matches the 2 x 2 closed forms", () => {
  // The error has the eigenvalues 2 and 0, the truth 3 and 1, and the estimate 5 and 1.
  expect(all(pair(3, 2), pair(2, 1))).toEqual({
    ...close({
      frobenius: 2,
      spectral: 2,
      l1: 2,
      max: 1,
      "off-diagonal": Math.SQRT2,
      "relative-frobenius": 2 / Math.sqrt(10),
      "relative-spectral": 2 / 3,
      "relative-l1": 2 / 3,
      "relative-max": 1 / 2,
      entropy: 5 / 3 - Math.log(5 / 3) - 1,
      "kullback-leibler": 3 / 5 - Math.log(3 / 5) - 1,
      quadratic: 4 / 9,
      "true-positive-rate": 1,
      "false-selection": 0,
      "smallest-eigenvalue": 1,
      "negative-eigenvalues": 0,
    }),
    "false-positive-rate": Number.NaN,
  });
});

const [a, b] = [withSpectrum([0.5, 1, 2, 3, 9], 1), withSpectrum([0.2, 1, 1, 4, 5], 2)];

it("matches the definitions for matrices that do not commute, and gives the same divergences from the precisions", () => {
  const logDet = (m) => eigenvaluesOf(m).reduce((sum, value) => sum + Math.log(value), 0);
  const stein = (x, y) => inverse(y).mmul(x).trace() - logDet(x) + logDet(y) - 5;
  const excess = inverse(b).mmul(a).sub(Matrix.eye(5));
  const error = ml(a).sub(b);
  const divergences = close({ entropy: stein(a, b), "kullback-leibler": stein(b, a) }, 10);
  expect(all(a, b)).toMatchObject({
    ...divergences,
    ...close(
      {
        quadratic: excess.mmul(excess).trace(),
        spectral: Math.max(...eigenvaluesOf(error).map(Math.abs)),
        l1: Math.max(...ml(error).abs().sum("column")),
      },
      10,
    ),
  });
  expect(all(symmetrized(inverse(a)), symmetrized(inverse(b)), { kind: "precision" })).toMatchObject(divergences);
});

it("keeps its digits in any units, and for a small error", () => {
  const inUnits = (m) => table(5, 5, (i, j) => m.get(i, j) * 2 ** (40 * (i + j)));
  expect(all(inUnits(a), inUnits(b)).entropy).toBeCloseTo(all(a, b).entropy, 10);
  expect(all(pair(3e200, 2e200), pair(2e200, 1e200)).frobenius).toBeCloseTo(2e200, -186);
  const step = 2 ** -24;
  expect(all(ml(b).mul(1 + step), b).entropy / ((5 * step ** 2) / 2)).toBeCloseTo(1, 6);
});

it("counts the pairs found and invented, and not the diagonal", () => {
  const links = (...pairs) => table(4, 4, (i, j) => (i === j ? 9 : Number(pairs.includes([i, j].sort().join("")))));
  expect(all(links("01", "03"), links("01", "12"))).toMatchObject({
    "true-positive-rate": 1 / 2,
    "false-positive-rate": 1 / 4,
    "false-selection": 4 / 16,
  });
});

it("gives an estimate that is not positive definite infinite divergences, and does not count rounding as negative", () => {
  const infinite = { entropy: Number.POSITIVE_INFINITY, "kullback-leibler": Number.POSITIVE_INFINITY };
  expect(all(withSpectrum([-1, -0.1, 2, 3, 4]), b)).toMatchObject({ ...infinite, "negative-eigenvalues": 2 });
  expect(all(withSpectrum([0, 0, 0, 0, 4]), b)).toMatchObject({ ...infinite, "negative-eigenvalues": 0 });
});

it("refuses what it cannot measure", () => {
  expect(() => all(pair(2, 1), pair(1, 1))).toThrow(NumericalError);
  expect(() => compareMatrices(a, pair(2, 1))).toThrow(DataError);
  expect(() => compareMatrices(a, b, { measures: ["stein"] })).toThrow(/"stein" for `measures`.*"entropy"/);
});

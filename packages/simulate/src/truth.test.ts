import { DataError, ResourceError, UsageError } from "@covarium/core";
import { Matrix } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { distance, eigenvaluesOf, ml, table } from "../../../test/support/matrices.js";
import { describeDesign, drawData } from "./index.js";

const truthOf = (truth, p, rest = {}) => drawData({ truth, p, n: 2, ...rest }).truth;
const covarianceOf = (truth, p, rest) => truthOf(truth, p, rest).covariance;
const support = (a) => a.to2DArray().map((row) => row.map((x) => (x === 0 ? "." : "x")).join(""));
const condition = (a) => eigenvaluesOf(a).at(-1) / eigenvaluesOf(a)[0];

describe("models", () => {
  it.each(describeDesign().find(({ name }) => name === "truth.model").choices)("%s works as it comes", (model) => {
    const { covariance, precision } = truthOf({ model }, 30);
    expect(covariance.isSymmetric()).toBe(true);
    if (model === "rank-one-groups") expect(precision).toBeUndefined();
    else expect(distance(ml(covariance).mmul(ml(precision)), Matrix.eye(30))).toBeLessThan(1e-11);
  });

  it("banded has the spectrum in Table 1 of Wang and Ma", () => {
    const covariance = covarianceOf({ model: "banded" }, 100);
    expect(eigenvaluesOf(covariance)[0]).toBeCloseTo(2.05e-3, 5);
    expect(condition(covariance)).toBeCloseTo(4840, 0);
  });

  it("autoregressive has the tridiagonal inverse of the closed form, with exact zeros", () => {
    const { precision } = truthOf({ model: "autoregressive", rho: 0.75 }, 40);
    const entry = (i, j) => (i === j ? (i % 39 === 0 ? 1 : 1 + 0.75 ** 2) : Math.abs(i - j) === 1 ? -0.75 : 0);
    const exact = ml(table(40, 40, entry)).div(1 - 0.75 ** 2);
    expect(distance(precision, exact)).toBeLessThan(1e-13);
    expect(support(precision)).toEqual(support(exact));
  });

  it("antedependence defines the precision of its regressions", () => {
    const t = ml(table(7, 7, (i, j) => [1, -0.5, 0.3][i - j] ?? 0));
    const truth = truthOf({ model: "antedependence", lags: [0.5, -0.3] }, 7);
    expect(truth.defines).toBe("precision");
    expect(distance(truth.precision, t.transpose().mmul(t))).toBeLessThan(1e-15);
  });

  it.each([
    [{ model: "blocks" }, "xxx.. xxx.. xxx.. ...xx ...xx"],
    [{ model: "overlapping-blocks" }, "xxx.. xxx.. xxxxx ..xxx ..xxx"],
    [{ model: "hub" }, "xxx.. xx... x.x.. ...xx ...xx"],
    [{ model: "cliques", size: 2 }, "xx... xx... ..x.. ...xx ...xx"],
  ])("%o links the right pairs of two unequal groups", (truth, pattern) => {
    expect(support(covarianceOf({ ...truth, groups: 2 }, 5)).join(" ")).toBe(pattern);
  });

  it("has the diagonals that give Kim and Gaynanova's models the condition number p", () => {
    const average = covarianceOf({ model: "moving-average", conditionNumber: 50 }, 50);
    expect([average.get(0, 0), average.get(0, 1), average.get(0, 2)]).toEqual([expect.closeTo(0.831074, 6), 0.4, 0]);
    const hub = covarianceOf({ model: "hub" }, 50);
    expect(hub.get(7, 7)).toBeCloseTo((3 * 51) / 49, 12);
    expect(new Set(hub.getRow(0).slice(1, 10))).toEqual(new Set([1, -1]));
    expect(condition(covarianceOf({ model: "random-sparse" }, 50))).toBeCloseTo(50, 9);
  });

  it("random-sparse draws its links at the density, and their values from the range", () => {
    const covariance = covarianceOf({ model: "random-sparse", density: 0.1, value: [0.01, 0.02] }, 100);
    const links = covariance.to1DArray().filter((x) => x !== 0 && x !== 1);
    expect(Math.abs(links.length / 2 - 495)).toBeLessThan(3 * Math.sqrt(495 * 0.9));
    expect([Math.min(...links), Math.max(...links)]).toEqual([expect.closeTo(0.01, 3), expect.closeTo(0.02, 3)]);
    expect(covarianceOf({ model: "random-sparse", density: 0 }, 3).to1DArray()).toEqual(Matrix.eye(3).to1DArray());
  });

  it("rank-one-groups has the rank of its groups, and spectrum its eigenvalues", () => {
    const values = eigenvaluesOf(covarianceOf({ model: "rank-one-groups", groups: 4 }, 30));
    expect(values.filter((value) => Math.abs(value) > 1e-12)).toHaveLength(4);
    expect(eigenvaluesOf(covarianceOf({ model: "spectrum", eigenvalues: [1, 4] }, 4))).toEqual(
      [1, 1, 4, 4].map((value) => expect.closeTo(value, 13)),
    );
  });
});

describe("a truth", () => {
  it("can be the precision, be shuffled, or be supplied", () => {
    const plain = truthOf({ model: "banded", width: 3 }, 12);
    expect(truthOf({ width: 3, defines: "precision" }, 12)).toMatchObject({
      covariance: plain.precision,
      precision: plain.covariance,
    });
    const shuffled = covarianceOf({ width: 3, shuffle: true }, 12);
    expect(support(shuffled)).not.toEqual(support(plain.covariance));
    expect(distance([eigenvaluesOf(shuffled)], [eigenvaluesOf(plain.covariance)])).toBeLessThan(1e-13);
    expect(truthOf({ matrix: plain.covariance })).toEqual(plain);
  });

  it("changes with the seed, and with the replicate only if it is redrawn", () => {
    const drawn = (redraw, rest) => covarianceOf({ model: "cliques", redraw }, 30, rest).data;
    expect(drawn(false, { replicate: 2 })).toEqual(drawn(false));
    expect(drawn(false, { seed: 2 })).not.toEqual(drawn(false));
    expect(drawn(true, { replicate: 2 })).not.toEqual(drawn(true));
  });

  const square = (x) => table(2, 2, (i, j) => (i === j ? 1 : x));
  it.each([
    [{ truth: { model: "toeplitz" } }, UsageError, /"toeplitz" for `truth.model`.*"autoregressive"/],
    [{ truth: { widht: 3 } }, UsageError, /no option `truth.widht`.*`truth.width`/],
    [{ truth: { rho: 0.5 } }, UsageError, /banded model has no use for `truth.rho`. It takes `truth.width`/],
    [{ truth: { model: "blocks" }, p: 3 }, UsageError, /3 variables cannot fill 5 groups/],
    [{ truth: { model: "moving-average", lags: [0.6] } }, UsageError, /eigenvalue -0.198.*`truth.conditionNumber`/],
    [{ truth: { model: "rank-one-groups", defines: "precision" } }, UsageError, /precision must be positive definite/],
    [{ truth: { matrix: square(2) } }, DataError, /eigenvalue -1\. Correct the matrix/],
    [{ truth: { matrix: [[0]] } }, DataError, /positive diagonal/],
    [{ truth: { matrix: square(0) }, p: 3 }, UsageError, /`p` is 3, and the true matrix has 2 rows/],
    [{ truth: { matrix: square(0), model: "hub" } }, UsageError, /Give one of them/],
    [{ distribution: "t", df: 2 }, UsageError, /no covariance/],
    [{ df: 4 }, UsageError, /no use for `df`/],
    [{ distribution: "t", skew: 4 }, UsageError, /no use for `skew`/],
    [{ outlierMean: 3 }, UsageError, /Add `contamination/],
    [{ p: 1e6 }, ResourceError, /Lower `p` or `n`/],
    [{ n: 1e10 }, ResourceError, /Lower `p` or `n`/],
  ])("refuses %j", (design, type, message) => {
    expect(() => drawData(design)).toThrow(type);
    expect(() => drawData(design)).toThrow(message);
  });
});

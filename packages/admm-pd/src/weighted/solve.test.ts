import { fit } from "@covarium/core";
import { inverse, Matrix } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { multiplierOf } from "../../../../test/support/certificates.js";
import {
  banded,
  covarianceOf,
  distance,
  eigenvaluesOf,
  gaussian,
  maxAbs,
  ml,
  soft,
  symmetrized,
  table,
  withSpectrum,
} from "../../../../test/support/matrices.js";
import { pdL1, pdSketch, sparseLcm } from "../index.js";

/** The optimality conditions of a weighted l1 problem, given the gradient of its loss. */
function expectOptimal(estimate, gradient, level, pinned, tolerance) {
  const { covariance: x, options, diagnostics } = estimate;
  const z = multiplierOf(estimate);
  const residual = table(x.rows, x.rows, (i, j) =>
    i === j && pinned
      ? 0
      : x.get(i, j) - soft(x.get(i, j) - gradient.get(i, j) + z.get(i, j), i === j ? 0 : level(i, j)),
  );
  expect(diagnostics.converged).toBe(true);
  expect(maxAbs(residual)).toBeLessThan(tolerance);
  expect(z.trace()).toBeGreaterThan(0.01);
  expect(z.dot(x) - options.floor * z.trace()).toBeLessThan(tolerance);
  expect(eigenvaluesOf(x)[0]).toBeGreaterThan(options.floor - 1e-13);
  expect(diagnostics.sparsity).toBeGreaterThan(0);
}

describe("sparse-lcm", () => {
  const rows = banded(10, 12, 5);
  const s = covarianceOf(rows);
  const omega = withSpectrum(table(1, 12, (_, k) => 0.4 + 0.25 * k)[0]);
  const solve = (options) => fit(sparseLcm, rows, { standardize: false, ...options });
  const weighted = (a) => omega.mmul(a).mmul(omega);

  it("closes a duality gap recomputed here, where the floor binds", async () => {
    const estimate = await solve({ lambda: 0.1, precision: omega, floor: 0.1 });
    const x = ml(estimate.covariance);
    const d = Matrix.sub(x, s);
    const objective = weighted(d).dot(d) / 2 + 0.1 * (Matrix.abs(x).sum() - x.trace());
    const z = multiplierOf(estimate);
    const wanted = Matrix.sub(z, weighted(d));
    const clamp = (i, j) =>
      x.get(i, j) === 0 ? Math.min(0.1, Math.max(-0.1, wanted.get(i, j))) : 0.1 * Math.sign(x.get(i, j));
    const g = ml(table(12, 12, (i, j) => (i === j ? wanted.get(i, i) : clamp(i, j))));
    const b = Matrix.sub(z, g);
    const dual =
      -inverse(omega).mmul(b).mmul(inverse(omega)).dot(b) / 2 - b.dot(s) + 0.1 * z.trace() - Matrix.mul(g, s).trace();
    expect(z.trace()).toBeGreaterThan(0.01);
    expect(x.diag()).toEqual(s.diag().map((value) => expect.closeTo(value, 14)));
    expect(Math.abs(objective - dual)).toBeLessThan(1e-9 * objective);
    expect(estimate.diagnostics.certificate.objective).toBeCloseTo(objective, 10);
    expect(estimate.diagnostics.certificate.gap).toBeCloseTo(objective - dual, 11);
  });

  it("is optimal with diagonal weights and a matrix of thresholds", async () => {
    const weights = table(12, 12, (i, j) => Math.abs(i - j) / 4);
    const estimate = await solve({ lambda: 0.1, weightSource: "diagonal", weights, floor: 0.1, tolerance: 1e-13 });
    const gradient = table(
      12,
      12,
      (i, j) => (estimate.covariance.get(i, j) - s.get(i, j)) / (s.get(i, i) * s.get(j, j) + s.get(i, j) ** 2),
    );
    expectOptimal(estimate, ml(gradient), (i, j) => 0.1 * weights[i][j], true, 1e-6);
  });

  it("is diagonal from the largest useful lambda, and not below it", async () => {
    const gradient = weighted(Matrix.sub(s, Matrix.diag(s.diag())));
    const top = maxAbs(gradient.sub(Matrix.diag(gradient.diag())));
    const [at, below] = [
      await solve({ relativeLambda: 1, precision: omega }),
      await solve({ lambda: 0.99 * top, precision: omega }),
    ];
    expect(at.options.lambda).toBeCloseTo(top, 12);
    expect([at.diagnostics.nonzeroPairs, below.diagnostics.nonzeroPairs]).toEqual([0, 1]);
  });

  it("takes a precision matrix in the data's units", async () => {
    const unit = table(1, 12, (_, j) => 10 ** (j - 6))[0];
    const precision = table(12, 12, (i, j) => omega.get(i, j) / (unit[i] * unit[j]));
    const scaled = await fit(sparseLcm, ml(rows).mulRowVector(unit), { lambda: 0.1, precision });
    expect(
      distance(scaled.correlation, (await fit(sparseLcm, rows, { lambda: 0.1, precision: omega })).correlation),
    ).toBeLessThan(1e-8);
  });

  it("tunes its source and lambda together by BIC, past values at which CLIME has no solution", async () => {
    const { tuning, options } = await fit(sparseLcm, rows);
    expect(tuning.by).toBe("bic");
    expect(tuning.curve.some(({ score }) => score === Number.POSITIVE_INFINITY)).toBe(true);
    expect(options).toMatchObject({ weightSource: "clime", sourceLambda: tuning.best.values.sourceLambda });
  });

  it("is not drawn to the singular sample covariance when p is far above n", async () => {
    const wide = banded(8, 30, 12).map((row) => [...row, row[0], row[1]]);
    const { diagnostics } = await fit(sparseLcm, wide, { weightSource: "identity" });
    expect(diagnostics.sparsity).toBeGreaterThan(0.75);
    await expect(fit(sparseLcm, wide, { weightSource: "identity", lambda: [0, 0.01] })).rejects.toThrow(/so dense/);
  });

  it.each([
    [{ precision: Matrix.ones(12, 12) }, /not positive definite/],
    [{ precision: Matrix.eye(12), weightSource: "glasso" }, /go together/],
    [{ weightSource: "identity", sourceLambda: 0.1 }, /has no `sourceLambda`/],
    [{ sourceLambda: 0.01 }, /Raise `sourceLambda`/],
    [{ sourceLambda: 1 }, /zero or singular/],
  ])("refuses bad options (%#)", async (options, message) => {
    await expect(solve({ lambda: 0.1, ...options })).rejects.toThrow(message);
  });
});

describe("pd-sketch", () => {
  const a = ml(gaussian(20, 40, 2)).div(Math.sqrt(20));
  const truth = ml(table(40, 40, (i, j) => (i === j ? 1 : i >> 1 === j >> 1 && i < 20 ? 0.6 : 0)));
  const y = symmetrized(a.mmul(truth).mmul(a.transpose()));
  const solve = (options) => fit(pdSketch, { kind: "sketches", matrix: y, projection: a }, options);
  const error = ({ covariance }) => ml(covariance).sub(truth).norm() / truth.norm();
  const gradientAt = (x) =>
    a
      .transpose()
      .mmul(a.mmul(ml(x)).mmul(a.transpose()).sub(y))
      .mmul(a);

  it("meets optimality conditions recomputed here, where the floor binds", async () => {
    const estimate = await solve({ lambda: 0.01, floor: 0.6 });
    expectOptimal(estimate, gradientAt(estimate.covariance), () => 0.01, false, 1e-6);
  });

  it("is stationary with a nonconvex penalty, where the floor binds", async () => {
    const estimate = await solve({ lambda: 0.1, floor: 0.6, penalty: "mcp" });
    const { covariance: x } = estimate;
    expectOptimal(estimate, gradientAt(x), (i, j) => Math.max(0, 0.1 - Math.abs(x.get(i, j)) / 2.7), false, 1e-6);
  });

  it("recovers a sparse matrix from half as many values", async () => {
    expect(error(await solve({ lambda: 1e-3 }))).toBeLessThan(0.003);
  });

  it.each(["scad", "hard", "l0", "lq"])("removes most of the bias of l1 with %s", async (penalty) => {
    const estimate = await solve({ lambda: 0.05, penalty });
    expect(estimate.diagnostics).toMatchObject({
      converged: true,
      nonzeroPairs: 10,
      certificate: { kind: "stationarity" },
    });
    expect(error(estimate)).toBeLessThan(0.2 * error(await solve({ lambda: 0.05 })));
  });

  it("is pd-l1 when the projection is I", async () => {
    const rows = banded(10, 16, 6);
    const options = { lambda: 0.1, floor: 0.1, center: true, standardize: false };
    const sketched = await fit(pdSketch, { kind: "sketches", rows, projection: Matrix.eye(16) }, options);
    expect(distance(sketched.covariance, (await fit(pdL1, rows, options)).covariance)).toBeLessThan(1e-6);
  });
});

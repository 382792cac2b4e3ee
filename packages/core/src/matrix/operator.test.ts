import { EigenvalueDecomposition, inverse, Matrix } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { distance, gaussian, ml } from "../../../../test/support/matrices.js";
import { DenseMatrix, defineEstimator, fit, LowRankMatrix, SparseMatrix } from "../index.js";

const p = 12;
const rows = gaussian(6, p, 2).map((row) => row.map((value, j) => value * (1 + j)));
const factors = new DenseMatrix(3, p, Float64Array.from(gaussian(3, p, 5).flat()));
const sparse = (entry) =>
  SparseMatrix.fromEntries(p, p, (emit) => {
    for (let i = 0; i < p; i++) for (let j = 0; j < p; j++) emit(entry(i, j), i, j);
  });
const blocks = sparse((i, j) => (i === j ? 2 + i / 4 : i < 8 && i >> 2 === j >> 2 ? 0.4 : 0));
const whole = (a) =>
  a instanceof LowRankMatrix
    ? a.weights.reduce(
        (sum, weight, k) => sum.add(a.factors.getRowVector(k).transpose().mmul(a.factors.getRowVector(k)).mul(weight)),
        ml(a.residual),
      )
    : ml(a);
const returning = (matrix, estimates = "covariance") =>
  defineEstimator({
    id: "given",
    summary: "",
    citation: "",
    needs: "moments",
    estimates,
    guarantees: [],
    options: z.object({}),
    solve: () => ({ matrix }),
    ...(matrix instanceof LowRankMatrix && { wide: { solve: () => ({ lowRank: matrix }) } }),
  });
/** Too little for the pipeline's dense matrices, so that factors stay factors. */
const run = { memoryLimit: 8000 };
const diagonal = (entry) => Float64Array.from({ length: p }, (_, j) => entry(j));

describe("the operator of an estimate", () => {
  const mixed = new LowRankMatrix(factors, blocks, Float64Array.of(2, -0.05, 0.5));
  it.each([
    ["a dense covariance", DenseMatrix.symmetric(p, (i, j) => 0.6 ** (j - i)), "covariance"],
    ["a sparse covariance", blocks, "covariance"],
    ["a sparse precision", blocks, "precision"],
    [
      "factors and a diagonal",
      new LowRankMatrix(
        factors,
        diagonal((j) => 0.1 + j),
      ),
      "covariance",
    ],
    ["factors of both signs and blocks", mixed, "covariance"],
    [
      "factors that explain two variables",
      new LowRankMatrix(
        factors,
        diagonal((j) => Number(j > 1)),
      ),
      "covariance",
    ],
    ["no factors", new LowRankMatrix(new DenseMatrix(0, p), blocks), "covariance"],
  ])("agrees with the whole matrix for %s", async (_name, matrix, estimates) => {
    const factored = matrix instanceof LowRankMatrix;
    const estimate = await fit(returning(matrix, estimates), rows, {}, factored ? run : {});
    const { operator, scale, diagnostics } = estimate;
    const units = Matrix.diag([...scale]);
    const sigma = units.mmul(estimates === "covariance" ? whole(matrix) : inverse(whole(matrix))).mmul(units);
    const [omega, b] = [inverse(sigma), ml(gaussian(p, 3, 7))];
    const close = (ours, theirs) => expect(distance(ours, theirs)).toBeLessThan(1e-10 * ml(theirs).norm());
    expect(estimate.lowRank !== undefined).toBe(factored);
    close(operator.multiply(b), sigma.mmul(b));
    close(operator.solve(b.to2DArray()), omega.mmul(b));
    close([operator.multiply(b.getColumn(0))], [sigma.mmul(b).getColumn(0)]);
    close([operator.solve(b.getColumn(0))], [omega.mmul(b).getColumn(0)]);
    close([operator.diagonal()], [sigma.diag()]);
    close([operator.inverse().diagonal()], [omega.diag()]);
    close(operator.block([9, 1], [1, 2, 9]), sigma.selection([9, 1], [1, 2, 9]));
    close(operator.inverse().block([9, 1, 2]), omega.selection([9, 1, 2], [9, 1, 2]));
    const values = new EigenvalueDecomposition(sigma, { assumeSymmetric: true }).realEigenvalues;
    expect(operator.logDet()).toBeCloseTo(ml([values]).log().sum(), 9);
    expect(operator.inverse().logDet()).toBe(-operator.logDet());
    if (!factored) return;
    close(estimate.covariance, sigma);
    close(estimate.precision, omega);
    close(whole(estimate.lowRank), sigma);
    expect(estimate.correlation.get(1, 2)).toBeCloseTo(
      sigma.get(1, 2) / Math.sqrt(sigma.get(1, 1) * sigma.get(2, 2)),
      12,
    );
    expect(estimate.partialCorrelation.get(1, 2)).toBeCloseTo(
      -omega.get(1, 2) / Math.sqrt(omega.get(1, 1) * omega.get(2, 2)),
      10,
    );
    expect(diagnostics.smallestEigenvalue / values[0]).toBeCloseTo(1, 6);
    expect(diagnostics.largestEigenvalue / values[p - 1]).toBeCloseTo(1, 6);
  });

  it.each([
    ["singular", new LowRankMatrix(factors, new Float64Array(p))],
    ["indefinite", new LowRankMatrix(factors, blocks, Float64Array.of(1, -0.5, 1))],
  ])("multiplies by factors that are %s, and refuses to solve", async (code, matrix) => {
    const { operator, warnings } = await fit(returning(matrix), rows, { standardize: false }, run);
    expect(warnings.map((warning) => warning.code)).toContain(code);
    expect(distance(operator.multiply(Matrix.eye(p)), whole(matrix))).toBeLessThan(1e-12);
    expect(() => operator.solve(rows[0])).toThrow(code);
  });

  it("names what is wrong with an argument, and checks memory before it forms a matrix", async () => {
    const estimate = await fit(returning(mixed), rows, {}, { memoryLimit: 1000 });
    expect(() => estimate.operator.solve([1, 2])).toThrow(/12 variables, and this has 2 numbers/);
    expect(() => estimate.operator.multiply(diagonal((j) => 1 / (j - 3)))).toThrow(/Row 4/);
    expect(() => estimate.operator.block([12])).toThrow(/from 0 to 11/);
    expect(() => estimate.covariance).toThrow(/dense matrix of 12 variables.*operator/);
  });
});

import { fit } from "@covarium/core";
import { EigenvalueDecomposition, Matrix, QrDecomposition } from "ml-matrix";
import { expect, it } from "vitest";
import { gaussian, preAveraged, relative, sum, synchronous, twoScale, walk } from "../test/ticks.js";
import { nerive } from "./nerive.js";
import { realized } from "./realized.js";

function definition(blocks) {
  return sum(
    blocks.map((own, j) => {
      const others = sum(blocks.filter((_, l) => l !== j));
      const p = new EigenvalueDecomposition(others, { assumeSymmetric: true }).eigenvectorMatrix;
      return p.mmul(Matrix.diag(p.transpose().mmul(own).mmul(p).diag())).mmul(p.transpose());
    }),
  );
}

it.each([
  ["two-scale", twoScale],
  ["pre-averaged", preAveraged],
])("is the sum that defines it, over %s quarters of a day or whole days", async (formula, integrate) => {
  const days = [walk(200, 6, 1), walk(200, 6, 2), walk(200, 6, 3)];
  const quarters = days.flatMap((day) => [0, 50, 100, 150].map((s) => day.subMatrix(s, s + 50, 0, 5)));
  for (const [blocks, runs] of [
    [undefined, quarters],
    [1, days],
  ]) {
    const { covariance, details } = await fit(nerive, synchronous(...days), { formula, blocks });
    expect(relative(covariance, definition(runs.map((run) => integrate(run))))).toBeLessThan(1e-10);
    expect(details.blocks).toBe(runs.length);
  }
});

it("is the plain sum of blocks that are all alike", async () => {
  const day = walk(100, 5);
  const { covariance } = await fit(nerive, synchronous(day, day, day), { blocks: 1 });
  expect(relative(covariance, preAveraged(day).mul(3))).toBeLessThan(1e-10);
});

it.each([1, 2, 3])("turns with the prices, even where the other blocks are singular (%i)", async (seed) => {
  const y = walk(24, 30, seed);
  const q = new QrDecomposition(gaussian(30, 30, seed)).orthogonalMatrix;
  const [plain, turned] = await Promise.all([y, y.mmul(q)].map((prices) => fit(nerive, synchronous(prices))));
  expect(relative(turned.covariance, q.transpose().mmul(plain.covariance).mmul(q))).toBeLessThan(1e-8);
});

it("is positive definite and closer to the truth where the realised covariance is indefinite", async () => {
  const ticks = synchronous(walk(200, 80));
  const truth = Matrix.diag(Array.from({ length: 80 }, (_, j) => 200 * (0.01 * (1 + j / 80)) ** 2));
  const [ours, raw] = [await fit(nerive, ticks), await fit(realized, ticks, { formula: "pre-averaged" })];
  expect(raw.diagnostics.smallestEigenvalue).toBeLessThan(0);
  expect(ours.warnings).toEqual([]);
  expect(relative(ours.covariance, truth)).toBeLessThan(relative(raw.covariance, truth) / 2);
});

it("raises a direction without variance to the floor, and says so", async () => {
  const y = walk(200, 3);
  const { diagnostics, options, warnings } = await fit(nerive, synchronous(y.addColumn(y.getColumn(0))));
  expect(diagnostics.smallestEigenvalue / options.floor).toBeCloseTo(1, 6);
  expect(warnings.map(({ code }) => code)).toEqual(["floored"]);
});

it("refuses one block in all, and blocks that are too short", async () => {
  await expect(fit(nerive, synchronous(walk(99, 2)), { blocks: 1 })).rejects.toThrow(/Raise `blocks`/);
  await expect(fit(nerive, synchronous(walk(99, 2)), { blocks: 50 })).rejects.toThrow(/fewer `blocks`/);
});

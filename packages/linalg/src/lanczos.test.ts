import fc from "fast-check";
import { expect, it } from "vitest";
import { eigenvaluesOf, gaussian, symmetrized, table } from "../../../test/support/matrices.js";
import { lanczos } from "./internal.js";

function compress(rows) {
  const offsets = [0];
  for (const row of rows) offsets.push(offsets.at(-1) + row.length);
  return {
    rows: rows.length,
    offsets: Int32Array.from(offsets),
    indices: Int32Array.from(rows.flat(), ([column]) => column),
    data: Float64Array.from(rows.flat(), ([, value]) => value),
  };
}

const sparse = (dense) => compress(dense.map((row) => [...row.entries()].filter(([, value]) => value !== 0)));
const secondDifferences = (n) =>
  compress(
    Array.from({ length: n }, (_, i) =>
      [
        [i - 1, -1],
        [i, 2],
        [i + 1, -1],
      ].filter(([j]) => j >= 0 && j < n),
    ),
  );

it("matches ml-matrix on random sparse matrices in any units", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 80 }), fc.nat(1e6), fc.constantFrom(1e-200, 1, 1e200), (n, seed, unit) => {
      const dense = symmetrized(gaussian(n, n, seed))
        .to2DArray()
        .map((row) => row.map((x) => (Math.abs(x) > 1 ? x : 0)));
      const expected = eigenvaluesOf(dense);
      const { smallest, largest, converged } = lanczos(sparse(dense.map((row) => row.map((x) => x * unit))));
      expect(converged).toBe(true);
      expect(smallest.value / unit).toBeCloseTo(expected[0], 11);
      expect(largest.value / unit).toBeCloseTo(expected[n - 1], 11);
    }),
    { seed: 3, numRuns: 150 },
  );
});

it("resolves the clustered ends of a long chain", () => {
  const { smallest, largest, converged } = lanczos(secondDifferences(3000));
  expect(converged).toBe(true);
  expect(smallest.value).toBeCloseTo(2 - 2 * Math.cos(Math.PI / 3001), 12);
  expect(largest.value).toBeCloseTo(2 + 2 * Math.cos(Math.PI / 3001), 12);
});

it("stops at once on an invariant subspace", () => {
  const result = lanczos(sparse(table(50, 50, (i, j) => (i === j ? 2 : 1))));
  expect(result.steps).toBeLessThanOrEqual(2);
  expect([result.smallest.value, result.largest.value]).toEqual([expect.closeTo(1, 12), expect.closeTo(51, 12)]);
});

it("says when it stops short, with a residual that covers the error", () => {
  const { smallest, converged } = lanczos(secondDifferences(3000), { maxSteps: 40 });
  const exact = 2 - 2 * Math.cos(Math.PI / 3001);
  expect(converged).toBe(false);
  expect(smallest.value).toBeGreaterThan(exact);
  expect(smallest.value - smallest.residual).toBeLessThan(exact);
});

it("refuses NaN", () => {
  expect(() => lanczos(sparse([[Number.NaN]]))).toThrow(expect.objectContaining({ code: "not-finite" }));
});

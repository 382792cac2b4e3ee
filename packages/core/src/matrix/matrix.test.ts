import { wasmBackend } from "@covarium/linalg";
import fc from "fast-check";
import * as mlMatrix from "ml-matrix";
import { describe, expect, it } from "vitest";
import { distance, eigenvaluesOf, flat, gaussian, ml, table, withSpectrum } from "../../../../test/support/matrices.js";
import { connectedComponents } from "./components.js";
import { DenseMatrix } from "./dense.js";
import { SparseMatrix } from "./sparse.js";
import { definitenessOf, extremeEigenvalues, invert } from "./spectrum.js";
import { mapEntries } from "./symmetric.js";

const dense = (rows) => DenseMatrix.wrap(flat(rows));
const sparse = (rows) =>
  SparseMatrix.fromEntries(ml(rows).rows, ml(rows).columns, (emit) => dense(rows).forEachNonzero(emit));
const example = [
  [4, 0, 1, 0],
  [0, 3, 0, 0],
  [1, 0, 5, -2],
  [0, 0, -2, 6],
];

describe.each(Object.entries({ dense, sparse }))("a %s matrix", (_, make) => {
  it.each(
    Object.entries({
      product: (a) => a.mmul(a),
      "right operand": (a) => ml(example).mmul(a),
      transpose: (a) => a.transpose(),
      "in-place sum": (a) => a.add(1).mul(2),
      "static sum": (a) => mlMatrix.Matrix.add(a, a),
      copy: (a) => new mlMatrix.Matrix(a),
      gram: (a) => a.gram(),
      inverse: (a) => mlMatrix.inverse(a),
      solve: (a) => mlMatrix.solve(a, a),
      determinant: (a) => [[mlMatrix.determinant(a)]],
      Cholesky: (a) => new mlMatrix.CholeskyDecomposition(a).lowerTriangularMatrix,
      eigenvectors: (a) => new mlMatrix.EigenvalueDecomposition(a).eigenvectorMatrix,
      QR: (a) => new mlMatrix.QrDecomposition(a).solve(a),
      SVD: (a) => new mlMatrix.SingularValueDecomposition(a).leftSingularVectors,
      iteration: (a) => [[...a.values()]],
      JSON: (a) => JSON.parse(JSON.stringify(a)),
    }),
  )("works as an ml-matrix: %s", (_name, use) => {
    expect(distance(use(make(example)), use(ml(example)))).toBe(0);
  });

  it("has the components, extremes, inverse and mapped entries of its dense form", () => {
    expect(connectedComponents(make(example))).toEqual([[0, 2, 3], [1]]);
    expect(distance(invert(make(example), wasmBackend).inverse, mlMatrix.inverse(example))).toBeLessThan(1e-15);
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 12 }), fc.nat(1e6), (p, seed) => {
        const noise = gaussian(p, p, seed);
        const rows = table(p, p, (i, j) => Math.trunc((noise[i][j] + noise[j][i]) / 2) + 0);
        const values = eigenvaluesOf(rows);
        expect(extremeEigenvalues(make(rows), wasmBackend)).toEqual({
          smallest: expect.closeTo(values[0], 12),
          largest: expect.closeTo(values[p - 1], 12),
        });
        const shifted = mapEntries(make(rows), (value, i, j) => (i === j ? value + 1 : 2 * value));
        expect(shifted.to2DArray()).toEqual(table(p, p, (i, j) => (i === j ? rows[i][j] + 1 : 2 * rows[i][j])));
      }),
      { seed: 8 },
    );
  });
});

describe("with variables in wildly different units", () => {
  const inUnits = (a) => dense(table(5, 5, (i, j) => a.get(i, j) * 10 ** (6 * (((2 * i) % 5) + ((2 * j) % 5)) - 24)));

  it.each([
    [1e-9, "positive-definite"],
    [0, "singular"],
    [-1e-9, "indefinite"],
  ])("a least eigenvalue of %d makes a matrix %s", (least, verdict) => {
    expect(definitenessOf(inUnits(withSpectrum([least, 1, 2, 3, 4])), wasmBackend)).toBe(verdict);
  });

  it("the least eigenvalue keeps its digits", () => {
    // To first order it is the variance of the smallest variable given the others.
    const a = withSpectrum([0.5, 1, 2, 3, 4]);
    expect(extremeEigenvalues(inUnits(a), wasmBackend).smallest * 1e24).toBeCloseTo(
      1 / mlMatrix.inverse(a).get(0, 0),
      9,
    );
  });
});

describe("the least eigenvalue of a component that is too large for the dense route", () => {
  const p = 2100;
  const backend = { ...wasmBackend, maxOrder: 2000 };
  const scattered = (i) => (i * i * 0.618) % 1;

  it.each([
    ["indefinite, with one variable in huge units", (i) => 0.8 * scattered(i) + 0.01, (i) => (i === 700 ? 1e9 : 1)],
    ["at the edge of a cluster, in many units", () => 0.499999, (i) => 10 ** (4 * scattered(i))],
  ])("%s", (_name, link, unit) => {
    const a = SparseMatrix.fromEntries(p, p, (emit) => {
      for (let i = 0; i < p; i++) {
        for (let j = Math.max(i - 1, 0); j <= Math.min(i + 1, p - 1); j++)
          emit((i === j ? 1 : link(Math.min(i, j))) * (unit(i) * unit(j)), i, j);
      }
    });
    // A tridiagonal matrix less a shift is positive definite exactly when its pivots are positive.
    const clears = (shift) => {
      let pivot = a.get(0, 0) - shift;
      for (let i = 1; i < p && pivot > 0; i++) pivot = a.get(i, i) - shift - a.get(i, i - 1) ** 2 / pivot;
      return pivot > 0;
    };
    const { smallest } = extremeEigenvalues(a, backend);
    expect([-1e-4, 1e-4].map((error) => clears(smallest + error * Math.abs(smallest)))).toEqual([true, false]);
  });
});

import fc from "fast-check";
import { CholeskyDecomposition, inverse } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { blas } from "../../../test/support/backends.js";
import { covarianceOf, distance, flat, gaussian, ml, table, withSpectrum } from "../../../test/support/matrices.js";
import { logDeterminant, wasmBackend } from "./index.js";
import { wasmMemoryBytes } from "./internal.js";

const definite = (n, seed = 1) => covarianceOf(gaussian(2 * n + 3, n, seed));

function testsOf(backend) {
  describe("products", () => {
    it("match ml-matrix for any shape and transposition", () => {
      const size = fc.integer({ min: 1, max: 23 });
      fc.assert(
        fc.property(size, size, size, fc.boolean(), fc.boolean(), (m, k, n, a, b) => {
          const [left, right] = [ml(gaussian(m, k, 1)), ml(gaussian(k, n, 2))];
          const found = backend.multiply(flat(a ? left.transpose() : left), flat(b ? right.transpose() : right), {
            a,
            b,
          });
          expect(distance(found, left.mmul(right))).toBeLessThan(1e-13);
        }),
        { seed: 1, numRuns: 200 },
      );
    });

    it.each([
      [1031, 5, 7],
      [5, 517, 3],
      [9, 259, 199],
    ])("match across the cache blocks at %i x %i x %i", (m, k, n) => {
      const [a, b] = [gaussian(m, k, 1), gaussian(k, n, 2)];
      expect(distance(backend.multiply(flat(a), flat(b)), ml(a).mmul(ml(b)))).toBeLessThan(1e-12);
    });

    it.each([
      [1, 1],
      [3, 7],
      [2051, 9],
      [30, 101],
      [3, 1030],
    ])("give exactly symmetric Gram matrices of %i x %i", (n, p) => {
      const x = ml(gaussian(n, p));
      const gram = ml(backend.gram(flat(x)));
      expect(gram.isSymmetric()).toBe(true);
      expect(distance(gram, x.transpose().mmul(x))).toBeLessThan(1e-14 * n);
      expect(
        distance(backend.gram(flat(x.transpose()), { of: "rows", into: new Float64Array(p * p) }), gram),
      ).toBeLessThan(1e-14 * n);
    });

    it("give zeros for an empty inner size, and refuse sizes that do not fit", () => {
      expect([...backend.gram({ rows: 0, columns: 2, data: new Float64Array() }).data]).toEqual([0, 0, 0, 0]);
      expect(() => backend.multiply(flat(gaussian(2, 3)), flat(gaussian(2, 3)))).toThrow(/inner sizes/);
      expect(() => backend.gram({ rows: 9, columns: 9, data: new Float64Array(3) })).toThrow(/81 entries/);
      expect(() => backend.cholesky(flat(gaussian(2, 3)))).toThrow(/square/);
    });
  });

  describe("Cholesky", () => {
    it.each([1, 2, 3, 16, 17, 33, 97, 203])("factors, solves and inverts as ml-matrix does at order %i", (n) => {
      const a = definite(n);
      const factor = backend.cholesky(flat(a));
      const oracle = new CholeskyDecomposition(a);
      expect(distance(factor, oracle.lowerTriangularMatrix.transpose())).toBeLessThan(1e-13);
      for (const width of [1, 6]) {
        const b = gaussian(n, width);
        expect(distance(backend.choleskySolve(factor, flat(b)), oracle.solve(ml(b)))).toBeLessThan(1e-11);
      }
      const found = ml(backend.choleskyInverse(factor));
      expect(found.isSymmetric()).toBe(true);
      expect(distance(found, inverse(a))).toBeLessThan(1e-11);
    });

    it("tells on which side of the least eigenvalue a shift lies", () => {
      const a = flat(withSpectrum(Array.from({ length: 41 }, (_, i) => i + 0.5)));
      expect(backend.cholesky(a, -0.5 + 1e-9)).toBeDefined();
      expect(backend.cholesky(a, -0.5 - 1e-9)).toBeUndefined();
      expect(backend.cholesky(flat([[Number.NaN]]))).toBeUndefined();
      expect(backend.cholesky(flat([[Number.POSITIVE_INFINITY]]))).toBeUndefined();
    });

    it("keeps relative accuracy when the variables have very different units", () => {
      const a = definite(25);
      const unit = (i) => 10 ** (i - 12);
      const found = ml(
        backend.choleskyInverse(backend.cholesky(flat(table(25, 25, (i, j) => a.get(i, j) * unit(i) * unit(j))))),
      );
      expect(
        distance(
          table(25, 25, (i, j) => found.get(i, j) * unit(i) * unit(j)),
          inverse(a),
        ),
      ).toBeLessThan(1e-12);
    });

    it("gives a log-determinant where the determinant overflows", () => {
      const a = withSpectrum(Array.from({ length: 50 }, (_, i) => 1e20 * (i + 1)));
      const expected = Array.from({ length: 50 }, (_, i) => Math.log(1e20 * (i + 1))).reduce((x, y) => x + y);
      expect(logDeterminant(backend.cholesky(flat(a)))).toBeCloseTo(expected, 9);
    });
  });
}

describe("wasm", () => testsOf(wasmBackend));
describe.skipIf(!blas)("blas", () => testsOf(blas));

describe("memory", () => {
  it("is reused, also after an operation that throws", () => {
    const a = flat(definite(40));
    const work = () => {
      wasmBackend.choleskyInverse(wasmBackend.cholesky(wasmBackend.gram(a)));
      expect(() => wasmBackend.eigen(a, () => expect.unreachable())).toThrow();
    };
    work();
    const before = wasmMemoryBytes();
    for (let i = 0; i < 2000; i++) work();
    expect(before).toBeGreaterThan(0);
    expect(wasmMemoryBytes()).toBe(before);
  });

  it("that cannot be had is a typed error, and the next operation works", () => {
    const wide = { rows: 1, columns: 30_000, data: new Float64Array(30_000) };
    expect(() => wasmBackend.gram(wide)).toThrow(expect.objectContaining({ code: "out-of-memory" }));
    expect([...wasmBackend.gram(flat([[3]])).data]).toEqual([9]);
  });
});

describe("a product with a long side", () => {
  const long = 20_001;
  const table = (rows, columns) => ({
    rows,
    columns,
    data: Float64Array.from({ length: rows * columns }, (_, k) => Math.sin(k * k)),
  });

  it.each([
    [long, 3, 5],
    [3, long, 5],
    [3, 5, long],
  ])("is the sum of its terms at %i x %i x %i", (m, k, n) => {
    for (const flips of [{}, { a: true }, { b: true }, { a: true, b: true }]) {
      const [a, b] = [flips.a ? table(k, m) : table(m, k), flips.b ? table(n, k) : table(k, n)];
      const errors = wasmBackend.multiply(a, b, flips).data.map((value, place) => {
        const [i, j] = [Math.floor(place / n), place % n];
        let left = value;
        for (let t = 0; t < k; t++)
          left -= a.data[flips.a ? t * m + i : i * k + t] * b.data[flips.b ? j * k + t : t * n + j];
        return Math.abs(left);
      });
      expect(errors.reduce((most, error) => Math.max(most, error))).toBeLessThan(1e-9);
    }
  });

  it("gives the Gram matrix of wide rows the bits of their product", () => {
    const a = table(5, long);
    expect(wasmBackend.gram(a, { of: "rows" }).data).toEqual(wasmBackend.multiply(a, a, { b: true }).data);
  });
});

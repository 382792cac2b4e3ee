import { DenseMatrix, fit } from "@covarium/core";
import { conformanceChecks } from "@covarium/testkit";
import { inverse, Matrix, solve } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { banded, distance, gaussian, ml } from "../../../test/support/matrices.js";
import { addCovariance, maximinOrder } from "./vecchia/regressions.js";
import { vecchia } from "./vecchia.js";

const chain = (p) => DenseMatrix.symmetric(p, (i, j) => 0.8 ** (j - i));

describe("vecchia", () => {
  it("orders a chain from coarse to fine", () => {
    expect([...maximinOrder(chain(9), 0).subarray(0, 3)]).toEqual([0, 8, 4]);
  });

  it("gives the covariance of its regressions, each solved apart", async () => {
    const [p, n, k] = [10, 40, 3];
    const r = (await fit(vecchia, banded(n, p, 2), { neighbors: 9 })).correlation;
    const order = Int32Array.of(3, 7, 0, 9, 1, 5, 2, 8, 6, 4);
    const [t, variances] = [Matrix.eye(p), Array(p).fill(1)];
    for (const [place, j] of order.entries()) {
      const near = [...order.subarray(0, place)]
        .sort((a, b) => Math.abs(r.get(j, b)) - Math.abs(r.get(j, a)))
        .slice(0, k);
      if (near.length === 0) continue;
      const [c, m] = [ml(r).selection(near, [j]), near.length];
      const slopes = solve(ml(r).selection(near, near), c);
      for (const [a, i] of near.entries()) t.set(j, i, -slopes.get(a, 0));
      variances[j] = ((1 - slopes.dot(c)) * n * (n - 2)) / ((n - m - 1) * (n - m - 2));
    }
    const total = new DenseMatrix(p, p);
    addCovariance(r, order, { neighbors: k, n }, total.data, new Float64Array(p * p));
    expect(distance(total, inverse(t).mmul(Matrix.diag(variances)).mmul(inverse(t).transpose()))).toBeLessThan(1e-12);
  });

  it("returns the matrix itself from every neighbour and endless rows", async () => {
    const { covariance } = await fit(vecchia, { kind: "covariance", matrix: chain(8), n: 1e12 }, { neighbors: 7 });
    expect(distance(covariance, chain(8))).toBeLessThan(1e-9);
  });

  it("keeps a factor that all share, from two neighbours", async () => {
    const rows = gaussian(200, 61, 3).map(([f, ...own]) => own.map((e) => 0.6 * f + e));
    const { covariance } = await fit(vecchia, rows, { neighbors: 2 });
    expect(covariance.sum() / ml([ml(rows).sum("row")]).variance()).toBeGreaterThan(0.8);
  });

  it("stays positive definite beside exact copies and sums", async () => {
    const rows = gaussian(40, 5).map((row) => [...row, row[0], row[1] + row[2]]);
    expect((await fit(vecchia, rows, { neighbors: 6 })).diagnostics.positiveDefinite).toBe(true);
  });

  for (const { name, run } of conformanceChecks(vecchia, { options: { neighbors: 3 } })) it(name, run);
});

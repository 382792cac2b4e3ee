import { createRegistry, defineEstimator, fit, LowRankMatrix, SparseMatrix } from "@covarium/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { banded, distance, eigenvaluesOf, gaussian, ml, table, withSpectrum } from "../../../test/support/matrices.js";
import plugin, { banding, fspd, sample, threshold } from "./index.js";

const repair = (matrix, options) =>
  fit(fspd, { kind: "covariance", matrix }, { base: sample, floor: 0.01, ...options });
const chain = (p) => table(p, p, (i, j) => (i === j ? 1 : Math.abs(i - j) === 1 ? 0.9 : 0));
/** A matrix with a constant diagonal whose eigenvalues are the four given. */
const hadamard = (values) =>
  table(4, 4, (i, j) =>
    values.reduce((sum, value, k) => sum + (value * ([0, 3].includes((i ^ j) & k) ? 1 : -1)) / 4, 0),
  );
const signs = (a) => ml(a).to1DArray().map(Math.sign);

describe("fspd", () => {
  it("passes on the factors of a wide base, with the entries of the dense repair", async () => {
    const wide = {
      solve({ root, n, variables }) {
        const weights = new Float64Array(n).fill(1 / n);
        return { lowRank: new LowRankMatrix(root().rows, new Float64Array(variables.length), weights) };
      },
    };
    const [rows, options] = [gaussian(8, 30, 1), { base: { ...sample, wide }, floor: 0.05 }];
    const [dense, factored] = [await fit(fspd, rows, options), await fit(fspd, rows, options, { memoryLimit: 2e4 })];
    expect(factored.lowRank.factors.rows).toBe(8);
    expect(distance(factored.covariance, dense.covariance)).toBeLessThan(1e-10);
    expect(factored.diagnostics.repair.alpha).toBeCloseTo(dense.diagnostics.repair.alpha, 10);
  });

  it.each([
    ["sf", 1.11311688, 0.78002143],
    ["infinity", 1.28279221, 0.9],
    ["unit-diagonal", 1, (0.9 * 0.99) / 1.27279221],
    [0.001, 1.28279221, 0.9],
  ])("matches the 3 x 3 example with the target %s", async (target, diagonal, beside) => {
    const { covariance, diagnostics } = await repair(chain(3), { target });
    expect(covariance.getRow(0)).toEqual([expect.closeTo(diagonal, 8), expect.closeTo(beside, 8), 0]);
    expect(diagnostics.repair.smallestEigenvalueBefore).toBeCloseTo(-0.27279221, 8);
  });

  it.each([
    [[-1, 2, 2, 2], 2],
    [[-1, -1, -0.5, 3], 16.25 / 4.5 - 1],
  ])("moves least in Frobenius norm on the spectrum %j", async (values, mu) => {
    const a = hadamard(values);
    const move = async (target) =>
      ml((await repair(a, { target })).covariance)
        .sub(a)
        .norm();
    expect((await repair(a, { target: "frobenius" })).diagnostics.repair.mu).toBeCloseTo(mu, 12);
    expect(await move("frobenius")).toBeLessThan(Math.min(await move(mu - 0.01), await move(mu + 0.01)));
  });

  it("reaches the floor exactly, keeps zeros and signs, and then changes nothing", async () => {
    const targets = fc.constantFrom("sf", "spectral", "frobenius", "infinity", "unit-diagonal");
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 3, max: 20 }), fc.nat(1e6), targets, async (p, seed, target) => {
        const noise = gaussian(p, p, seed);
        const a = table(p, p, (i, j) => (i === j ? 1 : i + j === 1 ? 1.2 : Math.trunc(noise[i][j] + noise[j][i]) / 2));
        const { covariance } = await repair(a, { target });
        expect(eigenvaluesOf(covariance)[0]).toBeCloseTo(0.01, 12);
        expect(signs(covariance)).toEqual(signs(ml(a).add(0)));
        expect(distance((await repair(covariance, { target })).covariance, covariance)).toBe(0);
        if (["frobenius", "unit-diagonal"].includes(target)) return;
        const spectralMove = Math.max(...eigenvaluesOf(ml(covariance).sub(a)).map(Math.abs));
        expect(spectralMove).toBeCloseTo(0.01 - eigenvaluesOf(a)[0], 11);
      }),
      { seed: 7, numRuns: 100 },
    );
  });

  it("shifts a multiple of the identity", async () => {
    expect(
      (
        await repair(
          [
            [1, 0],
            [0, 1],
          ],
          { floor: 2 },
        )
      ).covariance.to2DArray(),
    ).toEqual([
      [2, 0],
      [0, 2],
    ]);
  });

  it("repairs a large sparse matrix in sparse storage", async () => {
    const { covariance, diagnostics } = await repair(chain(1200), { target: "infinity" });
    expect(covariance).toBeInstanceOf(SparseMatrix);
    expect(covariance.get(7, 7)).toBeCloseTo(0.01 + 1.8 * Math.cos(Math.PI / 1201), 10);
    expect(diagnostics).toMatchObject({ nonzeroPairs: 1199, smallestEigenvalue: expect.closeTo(0.01, 10) });
  });

  it("tunes its base alone, and equals the repair option", async () => {
    const rows = banded(25, 40, 8);
    const options = { tune: { folds: 3 }, seed: 5, floor: 0.05 };
    const wrapped = await fit(fspd, rows, { base: { method: threshold, options: { rule: "hard" } }, ...options });
    const direct = await fit(threshold, rows, { rule: "hard", repair: "fspd", ...options });
    expect(wrapped.diagnostics.repair.changed).toBe(true);
    expect(wrapped.tuning).toEqual(direct.tuning);
    expect(wrapped.covariance).toEqual(direct.covariance);
    expect(wrapped.options.base).toMatchObject({ method: "threshold", options: { lambda: direct.options.lambda } });
    expect(wrapped.warnings.map(({ code }) => code)).toEqual(["repair-moved-much"]);
    expect(wrapped.warnings).toEqual(direct.warnings);
  });

  it("keeps a precision estimate a precision", async () => {
    const base = defineEstimator({
      id: "as-precision",
      needs: "moments",
      estimates: "precision",
      guarantees: [],
      options: z.object({}),
      solve: ({ pilot }) => ({ matrix: pilot }),
    });
    const { estimates, precision } = await repair(ml(chain(3)).mul(4), { base, target: "infinity" });
    expect(estimates).toBe("precision");
    expect(precision.getRow(0)).toEqual([expect.closeTo(1.28279221 / 4, 8), 0.9 / 4, 0]);
  });

  it("finds a base named by id in the registry given", async () => {
    const options = { base: { method: banding.id, options: { bandwidth: 1 } } };
    await expect(fit(fspd, banded(20, 5, 3), options)).rejects.toMatchObject({ code: "unknown-method" });
    expect(
      (await fit(fspd, banded(20, 5, 3), options, { registry: createRegistry(plugin) })).diagnostics.nonzeroPairs,
    ).toBe(4);
  });

  it("refuses the unit-diagonal target where the diagonal is not 1", async () => {
    await expect(repair(withSpectrum([5, 6, 7]), { target: "unit-diagonal" })).rejects.toThrow(/unit diagonal/);
  });
});

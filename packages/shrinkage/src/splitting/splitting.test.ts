import { createRandom, fit } from "@covarium/core";
import { EigenvalueDecomposition, Matrix, QrDecomposition, solve } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { banded, covarianceOf, distance, gaussian, ml, table } from "../../../../test/support/matrices.js";
import { grandAverage, intTargets, ledoitWolf, nercome, oas, poet } from "../index.js";
import { averageAtBestSize } from "./sizes.js";

const meanOf = (all: Matrix[]): Matrix => all.reduce((total, a) => total.add(a), ml(all[0]).mul(0)).div(all.length);
const moment = (x: Matrix): Matrix => x.transpose().mmul(x).div(x.rows);
const eigenvectorsOf = (s: Matrix): Matrix =>
  new EigenvalueDecomposition(s, { assumeSymmetric: true }).eigenvectorMatrix;
const band = (s: Matrix, width: number): Matrix =>
  ml(table(s.rows, s.rows, (i, j) => (Math.abs(i - j) <= width ? s.get(i, j) : 0)));

/** The splits of the default seed, in p x p arithmetic. `directions` are the projectors that share an eigenvalue. */
function splitsOf(rows: number[][], size: number, count: number) {
  const x = ml(rows).center("column");
  return Array.from({ length: count }, (_, index) => {
    const order = [...createRandom(1, "split", index).permutation(x.rows)];
    const train = x.subMatrixRow(order.slice(0, size));
    const [s1, s2] = [moment(train), moment(x.subMatrixRow(order.slice(size)))];
    const vectors = eigenvectorsOf(s1);
    const zeros = Math.max(0, x.columns - size);
    const each = Array.from({ length: x.columns }, (_, k) =>
      vectors.getColumnVector(k).mmul(vectors.getColumnVector(k).transpose()),
    );
    const pooled = each.map((projector, k) => (k < zeros ? meanOf(each.slice(0, zeros)) : projector));
    const d = pooled.map((projector) => projector.mmul(s2).trace());
    const estimate = vectors.clone().mulRowVector(d).mmul(vectors.transpose());
    return { train, s1, s2, d, estimate, directions: pooled.slice(Math.max(0, zeros - 1)) };
  });
}

const shapes = [
  [30, 6, 10],
  [30, 6, 22],
  [20, 12, 7],
  [10, 16, 6],
];

describe("nercome", () => {
  it.each(shapes)("matches its definition on %i x %i, split after %i", async (n, p, splitSize) => {
    const rows = banded(n, p, 3);
    const splits = splitsOf(rows, splitSize, 7);
    const expected = meanOf(splits.map(({ estimate }) => estimate));
    const { covariance, details } = await fit(nercome, rows, { splitSize, permutations: 7 });
    expect(distance(covariance, expected)).toBeLessThan(1e-10);
    expect(details.splitScores[0].score).toBeCloseTo(expected.sub(meanOf(splits.map(({ s2 }) => s2))).norm() ** 2, 9);
  });

  it("commutes with a rotation when p > n, and is positive definite", async () => {
    const [rows, q] = [ml(banded(14, 20, 4)), new QrDecomposition(gaussian(20, 20)).orthogonalMatrix];
    const [plain, rotated] = [await fit(nercome, rows), await fit(nercome, rows.mmul(q))];
    expect(distance(rotated.covariance, q.transpose().mmul(ml(plain.covariance)).mmul(q))).toBeLessThan(1e-10);
    expect(plain.diagnostics.positiveDefinite).toBe(true);
  });

  it("takes the size with the least score", async () => {
    const rows = banded(30, 8, 4);
    const { covariance, details } = await fit(nercome, rows);
    const [best] = details.splitScores.toSorted((a, b) => a.score - b.score);
    expect(details.splitScores.map(({ splitSize }) => splitSize)).toEqual([6, 11, 12, 16, 18, 22, 24]);
    expect(distance(covariance, (await fit(nercome, rows, { splitSize: best.splitSize })).covariance)).toBe(0);
  });

  it("forecasts each score of a large table from ten permutations, and finishes only the best size", async () => {
    // A residual with ‖bias‖² = 1000/size and variance size/10, so g = 1000/size + size/500 at 50 permutations.
    const length = 20_000;
    const drawn: number[] = [];
    const context = {
      progress() {},
      async *run(_task, _shared, batches) {
        for (const { size, first, count } of batches) {
          drawn.push(size);
          const random = createRandom(1, size, first);
          const [bias, spread] = [count * Math.sqrt(1000 / size), Math.sqrt((count * size) / 10)];
          yield [Float64Array.from({ length }, () => (bias + spread * random.normal()) / Math.sqrt(length))];
        }
      },
    };
    const averaging = { residual: ([sums], count) => sums.map((value) => value / count) };
    const found = await averageAtBestSize(averaging, { rows: 400, columns: 400 }, { permutations: 50 }, context);
    for (const { splitSize, score } of found.splitScores)
      expect(score / (1000 / splitSize + splitSize / 500)).toBeCloseTo(1, 1);
    expect(drawn.length).toBe(7 * 2 + 8);
    expect(drawn.slice(14)).toEqual(Array(8).fill(found.splitSize));
  });

  it("stays accurate at p = n and beside it", async () => {
    for (const n of [29, 30, 31, 32])
      expect((await fit(nercome, gaussian(n, 30, n))).diagnostics.conditionNumber).toBeLessThan(3);
  });

  it("refuses a split that leaves one row", async () => {
    await expect(fit(nercome, gaussian(10, 3), { splitSize: [5, 9] })).rejects.toThrow(/Use 8 or less/);
  });
});

describe("grand-average", () => {
  it.each(shapes)("matches its definition on %i x %i, split after 4 and %i", async (n, p, size) => {
    const rows = banded(n, p, 3);
    const d = meanOf([4, size].flatMap((m) => splitsOf(rows, m, 6)).map((split) => ml([split.d])));
    const u = eigenvectorsOf(covarianceOf(rows));
    const { covariance } = await fit(grandAverage, rows, { splitSize: [4, size], permutations: 6 });
    expect(distance(covariance, u.clone().mulRowVector(d).mmul(u.transpose()))).toBeLessThan(1e-10);
  });
});

describe("int-targets", () => {
  /** Least squares on the vectorised projectors and targets. */
  function leastSquares({ directions, s2 }, targets: Matrix[]): { estimate: Matrix; weights: number[] } {
    const design = ml([...directions, ...targets].map((a) => a.to1DArray())).transpose();
    const coefficients = solve(design, Matrix.columnVector(s2.to1DArray()));
    const estimate = Matrix.from1DArray(s2.rows, s2.rows, design.mmul(coefficients).to1DArray());
    return { estimate, weights: coefficients.to1DArray().slice(directions.length) };
  }
  const moderate = (weights: number[]): boolean => [...weights, 1 - ml([weights]).sum()].every((w) => Math.abs(w) <= 3);

  it.each([
    [60, 10, 40],
    [24, 16, 12],
  ])("is brute-force least squares on %i x %i, split after %i", async (n, p, splitSize) => {
    const rows = banded(n, p, 3);
    const splits = splitsOf(rows, splitSize, 12);
    const solved = [];
    for (const split of splits) {
      const { covariance } = await fit(poet, split.train, { center: false, factors: 1, constant: 0.5 });
      const { estimate, weights } = leastSquares(split, [band(split.s1, 2), ml(covariance)]);
      if (moderate(weights)) solved.push({ correction: estimate.sub(split.estimate), weights: ml([weights]) });
    }
    const expected = meanOf(splits.map(({ estimate }) => estimate)).add(
      meanOf(solved.map(({ correction }) => correction)),
    );
    const options = { preset: "double", bandwidth: 2, factors: 1, splitSize, permutations: 12 } as const;
    const { covariance, details } = await fit(intTargets, rows, options);
    expect(details).toMatchObject({ usablePermutations: solved.length, fallback: "none" });
    expect(distance(covariance, expected)).toBeLessThan(1e-9);
    expect(
      distance([details.targetWeights.map(({ weight }) => weight)], meanOf(solved.map(({ weights }) => weights))),
    ).toBeLessThan(1e-9);
  });

  const rows = banded(60, 12, 3);
  const fixed = { splitSize: 30, permutations: 10 };

  it("gives a preset's answer from the same estimator as a target", async () => {
    const preset = await fit(intTargets, rows, { ...fixed, preset: "soft" });
    const listed = await fit(intTargets, rows, {
      ...fixed,
      targets: [{ method: poet, options: { factors: 0, constant: 0.5 } }],
    });
    expect(preset.details.fallback).toBe("none");
    expect(distance(listed.covariance, preset.covariance)).toBeLessThan(1e-11);
  });

  it("is nercome when its target keeps the sample eigenvectors", async () => {
    const { covariance, details, warnings } = await fit(intTargets, rows, { ...fixed, targets: [oas] });
    expect(distance(covariance, (await fit(nercome, rows, fixed)).covariance)).toBeLessThan(1e-12);
    expect(details).toMatchObject({ fallback: "nercome", targetWeights: [{ target: "oas", weight: 0 }] });
    expect(warnings.map(({ code }) => code)).toEqual(["unusable-targets"]);
  });

  it("falls back on the targets that work alone", async () => {
    const diagonal = { method: ledoitWolf, options: { target: "diagonal", intensity: 1 } };
    const alone = await fit(intTargets, rows, { ...fixed, targets: [diagonal] });
    for (const other of [diagonal, oas]) {
      const { covariance, details } = await fit(intTargets, rows, { ...fixed, targets: [diagonal, other] });
      expect(details.fallback).toBe("separate");
      expect(distance(covariance, alone.covariance)).toBeLessThan(1e-12);
    }
  });

  it("finds a true band, and gives it nearly all the weight", async () => {
    const data = banded(150, 40, 2);
    const truth = table(40, 40, (i, j) => Math.max(0, 1 - Math.abs(i - j) / 2));
    const { covariance, details, options } = await fit(intTargets, data, { preset: "band" });
    expect(options.bandwidth).toBe(1);
    expect(Math.abs(details.targetWeights[0].weight - 1)).toBeLessThan(0.2);
    expect(ml(covariance).sub(truth).norm()).toBeLessThan(
      0.6 *
        ml((await fit(nercome, data)).covariance)
          .sub(truth)
          .norm(),
    );
  });

  it("refuses options that its targets would ignore", async () => {
    await expect(fit(intTargets, rows, { bandwidth: 2 })).rejects.toThrow(/no use for `bandwidth`/);
    await expect(fit(intTargets, rows, { targets: [oas], preset: "band" })).rejects.toThrow(/no use for `preset`/);
  });
});

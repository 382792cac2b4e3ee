// The path by tiles, through every method that has one. At these sizes a low memory limit is what selects it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ec2, pdL1 } from "@covarium/admm-pd";
import { DenseMatrix, fit, SparseMatrix } from "@covarium/core";
import { wasmBackend } from "@covarium/core/internal";
import { readEstimate, writeTable } from "@covarium/io";
import { glasso } from "@covarium/sparse-precision";
import { adaptiveThreshold, banding, fspd, tapering, threshold } from "@covarium/thresholding";
import { createThreadExecutor } from "@covarium/workers";
import { describe, expect, it, onTestFinished } from "vitest";
import { runCommand } from "../../../test/support/cli.js";
import { normals } from "../../../test/support/matrices.js";
import { scratchFolder } from "../../../test/support/scratch.js";

/** Blocks that are scattered over the columns, with a smooth and so nearly singular correlation inside each. */
function planted(n, p, { unit = (j) => 1 + (j % 5) / 8, block = 24 } = {}) {
  const draw = normals(3);
  const rows = new DenseMatrix(n, p);
  for (let i = 0; i < n; i++) {
    let factors = [];
    for (let k = 0; k < p; k++) {
      if (k % block === 0) factors = [draw(), draw()];
      const angle = (2.5 * (k % block)) / block;
      const value = k < p / 3 ? Math.cos(angle) * factors[0] + Math.sin(angle) * factors[1] + 0.1 * draw() : draw();
      rows.set(i, (k * 7) % p, 3 + unit(k) * value);
    }
  }
  return rows;
}

const tight = (p) => ({ memoryLimit: 64 * p * p - 1 });

function largestDifference(a, b) {
  let largest = 0;
  for (const [x, y] of [
    [a, b],
    [b, a],
  ])
    x.forEachNonzero((value, i, j) => {
      largest = Math.max(largest, Math.abs(value - y.get(i, j)));
    });
  return largest;
}

async function both(method, rows, options) {
  return [await fit(method, rows, options), await fit(method, rows, options, tight(rows.columns))];
}

describe("at p = 1,000 the two paths give the same bits", () => {
  const rows = planted(70, 1000);
  const weights = Array.from({ length: 70 }, (_, i) => 1 + (i % 3));

  it.each(
    [
      [threshold, { lambda: 0.5 }],
      [threshold, { lambda: 0.2, rule: "scad", penalizeDiagonal: true, standardize: false, ddof: 1 }],
      [threshold, { lambda: 0.55, rule: "hard", repair: "fspd", rowWeights: weights, halfLife: 90 }],
      [threshold, { lambda: 0.995, rule: "adaptive-lasso", center: false }],
      [adaptiveThreshold, { lambda: 1.5 }],
      [adaptiveThreshold, { lambda: 1.8, formula: "rate", standardize: false }],
      [banding, { bandwidth: 8, repair: "fspd" }],
      [tapering, { bandwidth: 15 }],
      [fspd, { base: { method: "threshold", options: { lambda: 0.6, rule: "hard" } } }],
      [pdL1, { lambda: 0.55, floor: 0.5 }],
      [pdL1, { lambda: 1, floor: 1.1, standardize: false }],
      [ec2, { lambda: 0.55, floor: 0.5, ceiling: 3 }],
      [ec2, { lambda: 0.3, adaptive: true, floor: 0.3 }],
      [ec2, { lambda: 0.15, adaptive: "thresholded", adaptiveLambda: 0.3, floor: 0.3 }],
      [ec2, { lambda: 1.2, adaptive: "thresholded", adaptiveLambda: 0.3, standardize: false }],
      [glasso, { lambda: 0.55 }],
      [glasso, { lambda: 1, penalizeDiagonal: true, standardize: false }],
    ].map(([method, options]) => [method.id, JSON.stringify({ ...options, rowWeights: undefined }), method, options]),
  )("%s %s", async (_id, _shown, method, options) => {
    const [dense, tiled] = await both(method, rows, options);
    expect(dense.diagnostics.nonzeroPairs).toBeGreaterThan(50);
    expect(largestDifference(dense[dense.estimates], tiled[dense.estimates])).toBe(0);
    expect(tiled.options).toEqual(dense.options);
    expect(tiled.warnings).toEqual(dense.warnings);
    expect([tiled.n, tiled.location, tiled.scale]).toEqual([dense.n, dense.location, dense.scale]);
    const [mine, theirs] = [tiled, dense].map(({ diagnostics }) => diagnostics);
    expect([mine.iterations, mine.converged, mine.repair]).toEqual([theirs.iterations, true, theirs.repair]);
    if (!theirs.certificate) return;
    expect(mine.certificate.objective / theirs.certificate.objective).toBeCloseTo(1, 10);
    expect(mine.certificate.value).toBeCloseTo(theirs.certificate.value, 18);
  });

  it("and the same evidence for the certificate, and the same inverse", async () => {
    const [dense, tiled] = await both(glasso, rows, { lambda: 0.55 });
    expect(tiled.details.dual).toBeInstanceOf(SparseMatrix);
    expect(largestDifference(dense.details.dual, tiled.details.dual)).toBe(0);
    const [theta, sigma] = [tiled.precision, tiled.covariance];
    expect(sigma).toBeInstanceOf(SparseMatrix);
    for (const j of [0, 7, 500]) {
      const column = new Float64Array(1000);
      theta.forEachNonzero((value, i, k) => {
        column[i] += value * sigma.get(k, j);
      });
      expect(Math.max(...column.map((value, i) => Math.abs(value - Number(i === j))))).toBeLessThan(1e-12);
    }

    const multipliers = (await both(pdL1, rows, { lambda: 0.55, floor: 0.5 })).map(({ details }) =>
      details.multiplier.toSorted((a, b) => a.members[0] - b.members[0]),
    );
    expect(multipliers[0].length).toBeGreaterThan(5);
    expect(multipliers[1]).toEqual(multipliers[0]);
  });
});

it("repairs a smaller matrix to the same bits on both paths", async () => {
  const [dense, tiled] = await both(banding, planted(7, 515), { bandwidth: 1, repair: "fspd" });
  expect([dense.diagnostics.repair.changed, largestDifference(dense.covariance, tiled.covariance)]).toEqual([true, 0]);
});

describe("tuning by tiles", () => {
  const rows = planted(40, 601);
  // A column that only one row moves is constant in some part of every fold.
  for (let i = 1; i < 40; i++) rows.set(i, 5, 2);

  it.each([
    ["threshold", threshold, {}],
    ["threshold from a list", threshold, { lambda: [0.7, 0.9, 1.1], rule: "mcp", standardize: false }],
    ["adaptive-threshold", adaptiveThreshold, { rule: "hard", tune: { folds: 3 } }],
    [
      "rate",
      adaptiveThreshold,
      { formula: "rate", standardize: false, rule: "hard", tune: { holdout: 0.3, folds: 2 } },
    ],
    ["banding", banding, {}],
    ["tapering", tapering, { tune: { split: "forward", folds: 2, gridSize: 200 } }],
  ])("gives the curve of the dense path: %s", async (_name, method, options) => {
    const [dense, tiled] = await both(method, rows, options);
    expect(tiled.tuning.curve.length).toBe(dense.tuning.curve.length);
    for (const [k, { score, standardError, values }] of dense.tuning.curve.entries()) {
      const point = tiled.tuning.curve[k];
      expect(Object.values(point.values)[0]).toBeCloseTo(Object.values(values)[0], 13);
      expect(point.score / score).toBeCloseTo(1, 10);
      expect(point.standardError / standardError).toBeCloseTo(1, 7);
    }
    expect(largestDifference(dense.covariance, tiled.covariance)).toBeLessThan(1e-14);
    expect(tiled.options.tune).toEqual(dense.options.tune);
  });
});

it.each([
  [threshold, { lambda: 0.9 }],
  [adaptiveThreshold, { lambda: 4 }],
])("progress reaches its end once in a pass, and not in the look ahead: case %#", async (method, options) => {
  const shares = [];
  await fit(method, planted(12, 2600), options, {
    onProgress: ({ completed, total }) => shares.push(completed / total),
  });
  expect([shares[0], shares.indexOf(1)]).toEqual([0, shares.length - 1]);
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
});

it("keeps a crowded estimate sparse when the backend could not take it dense", async () => {
  const backend = { ...wasmBackend, maxOrder: 500 };
  const { covariance } = await fit(banding, planted(8, 2600), { bandwidth: 360 }, { backend });
  expect(covariance).toBeInstanceOf(SparseMatrix);
});

it("gives the same bits on threads", async () => {
  const plugins = ["thresholding", "admm-pd", "sparse-precision"].map(
    (name) => new URL(`../../../packages/${name}/dist/index.js`, import.meta.url),
  );
  const executor = createThreadExecutor({ plugins, threads: 2 });
  onTestFinished(() => executor.close());
  const rows = planted(60, 1100);
  for (const [method, options] of [
    [adaptiveThreshold, { tune: { folds: 2 } }],
    [pdL1, { lambda: 0.6, floor: 0.5 }],
    [glasso, { lambda: 0.6 }],
  ]) {
    const [alone, spread] = [
      await fit(method, rows, options, tight(1100)),
      await fit(method, rows, options, { ...tight(1100), executor }),
    ];
    expect(largestDifference(spread[alone.estimates], alone[alone.estimates])).toBe(0);
    expect([spread.tuning, spread.diagnostics.certificate]).toEqual([alone.tuning, alone.diagnostics.certificate]);
  }
});

describe("what cannot fit is refused with its size and a cure", () => {
  const rows = planted(30, 3100);
  const run = { memoryLimit: 2 ** 26 };
  const gappy = rows.to2DArray().map((row, i) => row.with(i, Number.NaN));

  it.each([
    [glasso, rows, { lambda: 0.2 }, /at least 1,\d+ variables linked in one component.*GiB.*Raise `lambda`/],
    [threshold, rows, { lambda: 0.05 }, /about 3,\d00,000 nonzero pairs needs about 0\.4\d+ GiB/],
    [banding, rows, { bandwidth: 1000 }, /about 2,600,000 nonzero pairs/],
    [pdL1, rows, {}, /0\.573 GiB.*give one value for `lambda`, so that pd-l1 needs no dense matrix/],
    [ec2, rows, { lambda: 0.8, floor: [0.1, 0.2] }, /give one value for `floor`/],
    [threshold, rows, { tune: { by: "bic" } }, /cross-validate by the Frobenius loss/],
    [threshold, rows, { lambda: 0.8, pilot: "rank" }, /leave out `pilot`/],
    [threshold, rows, { lambda: 0.8, repair: "clip" }, /use `repair: "fspd"`/],
    [threshold, gappy, { lambda: 0.8, missing: "pairwise" }, /drop-rows/],
    [glasso, rows, { lambda: 0.8, weights: [[1]] }, /leave out `weights`/],
  ])("case %#", async (method, input, options, message) => {
    await expect(fit(method, input, options, run)).rejects.toMatchObject({
      code: "too-large",
      message: expect.stringMatching(message),
    });
  });

  it("a dense inverse, while the estimate itself is there", async () => {
    const estimate = await fit(banding, rows, { bandwidth: 2, repair: "fspd" }, run);
    expect(estimate.covariance.data.length).toBe(5 * 3100 - 6);
    expect(() => estimate.precision).toThrow(/largest has 3,100 variables.*0\.358 GiB/);
  });
});

it("repairs one large sparse component, and finds its least eigenvalue in any units", async () => {
  const rows = planted(8, 2600, { unit: (j) => 10 ** (3 * ((j * 0.618) % 1)) });
  const { covariance, scale, diagnostics } = await fit(banding, rows, { bandwidth: 1, repair: "fspd", floor: 0.01 });
  // A tridiagonal matrix less a shift is positive definite exactly when its pivots are positive.
  const clears = (shift, unit) => {
    let pivot = Number.POSITIVE_INFINITY;
    for (let i = 0; i < 2600 && pivot > 0; i++) {
      const link = i > 0 ? covariance.get(i, i - 1) / unit(i) / unit(i - 1) : 0;
      pivot = covariance.get(i, i) / unit(i) ** 2 - shift - link ** 2 / pivot;
    }
    return pivot > 0;
  };
  expect(diagnostics.repair.changed).toBe(true);
  for (const [least, unit] of [
    [0.01, (i) => scale[i]],
    [diagnostics.smallestEigenvalue, () => 1],
  ])
    expect([clears(least * (1 - 1e-6), unit), clears(least * (1 + 1e-6), unit)]).toEqual([true, false]);
});

it("the command line keeps 20,000 variables sparse from the file to the outputs", async () => {
  const cwd = scratchFolder();
  const variables = Array.from({ length: 20_000 }, (_, j) => `g${j}`);
  await writeTable(join(cwd, "wide.npy"), { variables, rows: planted(40, 20_000, { block: 8 }) });
  const line = "fit wide.npy --method glasso --lambda 0.8 --memory-limit 0.5";
  const { status, stdout } = runCommand(`${line} --out saved.json --out-edges edges.csv`, { cwd });
  expect(status).toBe(0);
  const saved = await readEstimate(join(cwd, "saved.json"));
  const { nonzeroPairs } = saved.diagnostics;
  expect(nonzeroPairs).toBeGreaterThan(4000);
  expect(stdout).toContain(`over 99.99% zeros: ${nonzeroPairs.toLocaleString("en")} of 199,990,000 pairs`);
  expect(saved.precision.data.length).toBe(20_000 + 2 * nonzeroPairs);
  expect(readFileSync(join(cwd, "edges.csv"), "utf8").trim().split("\n").length).toBe(1 + nonzeroPairs);
  expect(() => saved.precision.to2DArray()).toThrow(/dense copy.*2\.98 GiB/);

  const refused = runCommand(`${line} --out dense.csv`, { cwd });
  expect(refused.status).toBe(1);
  expect(refused.stderr).toMatch(/dense table of 20,000 variables.*2\.98 GiB.*\.mtx/);
  const { weights } = JSON.parse(runCommand("portfolio saved.json --json", { cwd }).stdout);
  const sums = new Float64Array(20_000);
  saved.precision.forEachNonzero((value, i) => {
    sums[i] += value;
  });
  expect(weights[7] / weights[19_999]).toBeCloseTo(sums[7] / sums[19_999], 10);
  expect(runCommand("compare wide.npy --methods cscs", { cwd }).stderr).toMatch(/20000 variables.*GiB/);
});

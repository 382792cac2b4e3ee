import { AbortError, fit, NumericalError, UsageError } from "@covarium/core";
import { conformanceChecks } from "@covarium/testkit";
import fc from "fast-check";
import { inverse, Matrix, solve } from "ml-matrix";
import { describe, expect, it } from "vitest";
import {
  banded,
  correlationOf,
  covarianceOf,
  distance,
  gaussian,
  maxAbs,
  ml,
  soft,
  table,
} from "../../../../test/support/matrices.js";
import { huangLasso, nestedLasso } from "../index.js";

const SOLVERS = ["lqa", "shooting", "search"];
const PENALTIES = [
  { penalty: "j0", lambda: 3 },
  { penalty: "j1", lambda: 3 },
  { penalty: "j2", lambda: 2, ratioLambda: 2 },
];
const raw = (rows, options, run?, method = nestedLasso) => fit(method, rows, { standardize: false, ...options }, run);
const refusal = (attempt) => attempt.then(undefined, (error) => error);
const sum = (values) => values.reduce((a, b) => a + b, 0);

/** Rows whose variable j is Σ phi(t)·x[j − t] plus noise. */
function antedependent(n, p, phi, seed = 1) {
  return gaussian(n, p, seed).map((x) => {
    for (let j = 0; j < p; j++) for (let t = 1; t <= j; t++) x[j] += phi(t) * x[j - t];
    return x;
  });
}

/** The problem of row j, from the definitions alone. Coefficients are by lag. */
function rowProblem(s, n, j, { penalty, lambda, ratioLambda }) {
  const b = (t) => s.get(j, j - 1 - t);
  const g = (t, u) => s.get(j - 1 - t, j - 1 - u);
  const ratio = penalty === "j2" ? ratioLambda : lambda;
  const first = () => (penalty === "j1" ? lambda / Math.abs(b(0) / g(0, 0)) : lambda);
  const weight = (f, t) => (t === 0 ? first() : (penalty === "j2" ? lambda : 0) + ratio / Math.abs(f[t - 1]));
  const pull = (f, t) => b(t) - sum(f.map((x, u) => g(t, u) * x));
  const variance = (f) => s.get(j, j) - sum(f.map((x, t) => x * (b(t) + pull(f, t))));
  const objective = (f) => n * Math.log(variance(f)) + sum(f.map((x, t) => x && weight(f, t) * Math.abs(x)));
  /** The errors in the solver's equations, as correlations. */
  const errors = (f, exact) => {
    const rate = variance(f) / (2 * n);
    const found = f.map((x, t) => {
      const slope = weight(f, t) - (exact ? (ratio * Math.abs(f[t + 1] ?? 0)) / x ** 2 : 0);
      return Math.abs(pull(f, t) - rate * Math.sign(x) * slope);
    });
    if (exact && f.length < j) found.push(Math.abs(pull(f, f.length)) - rate * weight(f, f.length));
    return found.map((error, t) => error / Math.sqrt(g(t, t) * variance(f)));
  };
  return { b, g, weight, pull, variance, objective, errors };
}

/** The regressions that the returned precision implies: Gaussian elimination from its last variable. */
function regressionsOf({ precision, details }) {
  const omega = precision.to2DArray();
  const rows = [];
  for (let j = omega.length - 1; j >= 0; j--) {
    const all = Array.from({ length: j }, (_, t) => -omega[j][j - 1 - t] / omega[j][j]);
    const f = all.slice(0, details.bandwidths[j]);
    expect(Math.max(0, ...all.slice(f.length).map(Math.abs))).toBeLessThan(1e-8);
    rows.unshift({ f, variance: 1 / omega[j][j] });
    for (let a = 0; a < j; a++) for (let b = 0; b < j; b++) omega[a][b] -= (omega[a][j] * omega[j][b]) / omega[j][j];
  }
  return rows;
}

function expectSolved(rows, estimate, bound = 2e-9) {
  const s = covarianceOf(rows);
  const { options, diagnostics } = estimate;
  expect(diagnostics.converged).toBe(true);
  for (const [j, { f, variance }] of regressionsOf(estimate).entries()) {
    const row = rowProblem(s, rows.length, j, options);
    expect(f).not.toContain(0);
    expect(variance / row.variance(f)).toBeCloseTo(1, 6);
    const errors = row.errors(f, options.solver !== "lqa").slice(0, options.bandwidth);
    expect(Math.max(0, ...errors)).toBeLessThan(bound);
  }
}

function objectives(rows, estimate) {
  const s = covarianceOf(rows);
  return regressionsOf(estimate).map(({ f }, j) => rowProblem(s, rows.length, j, estimate.options).objective(f));
}

const decaying = antedependent(100, 16, (t) => 0.5 ** t);
const collinear = gaussian(80, 12, 3).map((x) => x.map((e, j) => (j % 3 === 2 ? x[j - 1] + x[j - 2] + 1e-2 * e : e)));

describe("nested-lasso", () => {
  describe.each(SOLVERS)("by %s", (solver) => {
    it.each(PENALTIES)("solves its equations under $penalty, with a run of lags in every row", async (penalty) => {
      const estimate = await raw(decaying, { solver, ...penalty });
      expectSolved(decaying, estimate);
      const { bandwidths, factor } = estimate.details;
      expect(new Set(bandwidths).size).toBeGreaterThan(3);
      const inRun = table(16, 16, (i, j) => Number(j <= i && i - j <= bandwidths[i]));
      expect(table(16, 16, (i, j) => Number(factor.get(i, j) !== 0))).toEqual(inRun);
      const widest = Math.max(...bandwidths);
      estimate.precision.forEachNonzero((_value, i, j) => expect(Math.abs(i - j)).toBeLessThanOrEqual(widest));
    });

    it("solves them for near-collinear variables and for p > n", async () => {
      for (const rows of [collinear, banded(24, 40, 3)])
        expectSolved(rows, await raw(rows, { solver, lambda: 1, ratioLambda: 0.5 }), 1e-8);
    });

    it("solves them for random data and levels", async () => {
      const level = fc.integer({ min: -6, max: 10 }).map((k) => 2 ** (k / 2));
      const [n, p] = [fc.integer({ min: 20, max: 80 }), fc.integer({ min: 2, max: 12 })];
      await fc.assert(
        fc.asyncProperty(n, p, level, level, fc.nat(999), async (n, p, lambda, ratioLambda, seed) => {
          const rows = banded(n, p, 4, seed);
          expectSolved(rows, await raw(rows, { solver, lambda, ratioLambda }));
        }),
        { seed: 4, numRuns: 20 },
      );
    });

    it("gives S without a penalty, and its diagonal under a huge one", async () => {
      const s = covarianceOf(decaying);
      for (const penalty of PENALTIES) {
        const at = (lambda) =>
          raw(decaying, { solver, ...penalty, lambda, ...(penalty.ratioLambda && { ratioLambda: lambda }) });
        expect(distance((await at(0)).covariance, s)).toBeLessThan(1e-11);
        expect(distance((await at(1e7)).covariance, Matrix.diag(s.diag()))).toBeLessThan(1e-12);
      }
    });
  });

  it("ends where the paper's plain iteration does", async () => {
    const [s, options] = [covarianceOf(decaying), PENALTIES[2]];
    const found = regressionsOf(await raw(decaying, options));
    for (let j = 1; j < 16; j++) {
      const { b, g, weight, variance } = rowProblem(s, 100, j, options);
      const ridge = (size, diagonal) =>
        solve(
          ml(table(size, size, (t, u) => g(t, u) + (t === u ? diagonal(t) : 0))),
          ml(table(size, 1, b)),
        ).to1DArray();
      let f = ridge(j, () => 0);
      for (let step = 0; step < 1500; step++) {
        const [old, rate] = [f, variance(f) / 200];
        f = ridge(f.length, (t) => (rate * weight(old, t)) / Math.abs(old[t]));
        const cut = f.findIndex((x) => Math.abs(x) < 1e-10);
        if (cut >= 0) f = f.slice(0, cut);
        else if (f.every((x, t) => Math.abs(x / old[t] - 1) < 1e-10)) break;
      }
      expect(distance([found[j].f], [f])).toBeLessThan(1e-7);
    }
  });

  it("settles where the plain iteration is chaotic, so that rounding changes no bandwidth", async () => {
    const rows = banded(60, 24, 4, 2);
    for (const ratioLambda of [0.05, 0.2, 0.5, 1]) {
      const at = (unit) =>
        raw(
          rows.map((row) => row.map((x) => x * unit)),
          { lambda: 0.5, ratioLambda },
        );
      const [plain, nudged] = [await at(1), await at(1 + 1e-13)];
      expectSolved(rows, plain);
      expect(nudged.details.bandwidths).toEqual(plain.details.bandwidths);
    }
  });

  it("never raises the objective by shooting, and the search ends no higher", async () => {
    let last = objectives(decaying, await raw(decaying, { ...PENALTIES[2], solver: "shooting", maxIterations: 1 }));
    const start = sum(last);
    const steps = [2, 3, 4, 6, 9, 14, 1000].map((maxIterations) => ({ solver: "shooting", maxIterations }));
    for (const step of [...steps, { solver: "search" }]) {
      const next = objectives(decaying, await raw(decaying, { ...PENALTIES[2], ...step }));
      for (const [j, value] of next.entries()) expect(value).toBeLessThanOrEqual(last[j] + 1e-9);
      last = next;
    }
    expect(sum(last)).toBeLessThan(start - 10);
  });

  it.each([1, 6, 40])("finds by search the least objective on a dense grid, at p = 3 and lambda %d", async (lambda) => {
    const rows = antedependent(60, 3, (t) => (t === 1 ? 0.4 : 0.45), 5);
    const estimate = await raw(rows, { solver: "search", lambda, ratioLambda: lambda });
    const { objective } = rowProblem(covarianceOf(rows), 60, 2, estimate.options);
    const least = ml(table(161, 161, (a, b) => objective([(a - 80) / 80, (b - 80) / 80]))).min();
    const found = objectives(rows, estimate)[2];
    expect(found).toBeLessThanOrEqual(least + 1e-9);
    expect(found).toBeGreaterThan(least - 0.02);
  });

  it("is the unweighted likelihood lasso when the ratios are free, so that a zero forces no other", async () => {
    const rows = antedependent(100, 8, (t) => (t === 3 ? 0.7 : 0), 2);
    const { details } = await raw(rows, { lambda: 40, ratioLambda: 0 });
    const { g, pull, variance } = rowProblem(covarianceOf(rows), 100, 7, { penalty: "j2" });
    const f = Array(7).fill(0);
    for (let step = 0; step < 700; step++) {
      const t = step % 7;
      f[t] = soft(f[t] * g(t, t) + pull(f, t), (40 * variance(f)) / 200) / g(t, t);
    }
    expect(f[0] === 0 && f[2] > 0.3).toBe(true);
    expect(distance([f.map((_, t) => -details.factor.get(7, 6 - t))], [f])).toBeLessThan(1e-8);
  });

  it("is huang-lasso when the ratios are free", async () => {
    const { precision } = await fit(nestedLasso, decaying, { lambda: 10, ratioLambda: 0 });
    expect(distance(precision, (await fit(huangLasso, decaying, { lambda: 10 })).precision)).toBeLessThan(1e-6);
  });

  it("matches S within a bandwidth that binds, when nothing is penalised", async () => {
    const { covariance, details } = await raw(decaying, { lambda: 0, ratioLambda: 0, bandwidth: 2 });
    const s = covarianceOf(decaying);
    expect(Math.max(...details.bandwidths)).toBe(2);
    const error = table(16, 16, (i, j) => (Math.abs(i - j) <= 2 ? covariance.get(i, j) - s.get(i, j) : 0));
    expect(maxAbs(error)).toBeLessThan(1e-12);
  });

  it("finds rows longer than the lags that it starts from", async () => {
    // Every predecessor has the same coefficient in an equicorrelated law.
    const matrix = table(70, 70, (i, j) => (i === j ? 1 : 0.5));
    const { details } = await fit(nestedLasso, { kind: "covariance", matrix, n: 1e7 }, { penalty: "j0", lambda: 1 });
    expect(details.bandwidths[69]).toBe(69);
  });

  it("leaves a row empty under j1 where the slope on lag 1 alone is zero", async () => {
    const matrix = [
      [1, 0.5, 0.6],
      [0.5, 1, 0],
      [0.6, 0, 1],
    ];
    const { details } = await fit(nestedLasso, { kind: "covariance", matrix, n: 100 }, { penalty: "j1", lambda: 1 });
    expect([...details.bandwidths]).toEqual([0, 1, 0]);
  });

  it("is unchanged by one common unit, and follows `order`", async () => {
    const { precision } = await raw(decaying, PENALTIES[2]);
    const moved = decaying.map((row) => row.map((x) => 1e-9 * x).reverse());
    const found = await raw(moved, { ...PENALTIES[2], order: [...Array(16).keys()].reverse() });
    expect(
      distance(
        table(16, 16, (i, j) => 1e-18 * found.precision.get(15 - i, 15 - j)),
        precision,
      ),
    ).toBeLessThan(1e-8);
  });

  it("gives details in the data's units that multiply out to the precision", async () => {
    const rows = decaying.map((row) => row.map((x, j) => x * (1 + j)));
    const { precision, details } = await fit(nestedLasso, rows, { ...PENALTIES[2], order: "bpa" });
    const t = ml(details.factor);
    const product = t
      .transpose()
      .mmul(inverse(Matrix.diag([...details.innovationVariances])))
      .mmul(t);
    expect(distance(product, precision)).toBeLessThan(1e-12);
  });
});

describe("nested-lasso's tuning", () => {
  it("scores a grid at once as it would fit by fit", async () => {
    const plain = { ...nestedLasso, tuning: { ...nestedLasso.tuning, likelihoodCurve: undefined } };
    for (const options of [
      { lambda: 1, ratioLambda: [1, 8], order: "bpa" },
      { penalty: "j1", lambda: [1, 8] },
    ]) {
      const [fast, slow] = await Promise.all([nestedLasso, plain].map((method) => raw(decaying, options, {}, method)));
      for (const [k, { score }] of fast.tuning.curve.entries())
        expect(score).toBeCloseTo(slow.tuning.curve[k].score, 9);
    }
  });

  it.each([40, 400, 20000])(
    "has grids that bracket the best level, and find a narrow band, with %d rows",
    async (n) => {
      const rows = antedependent(n, 12, (t) => [0.8, -0.5][t - 1] ?? 0);
      for (const [penalty, level] of Object.entries({ j1: "lambda", j2: "ratioLambda" })) {
        const { details, options, tuning, warnings } = await fit(nestedLasso, rows, { penalty });
        const tried = tuning.curve.map(({ values }) => values[level]);
        expect(options[level]).toBeGreaterThan(Math.min(...tried));
        expect(options[level]).toBeLessThan(Math.max(...tried));
        // The truth has 21 coefficients, and a full factor 66.
        expect(Math.abs(sum(details.bandwidths) - 21)).toBeLessThan(15);
        expect(Math.min(...details.bandwidths.slice(2))).toBe(2);
        expect(warnings).toEqual([]);
      }
    },
  );
});

describe("nested-lasso's limits", () => {
  const wide = banded(12, 30, 3);

  it.each([0, 1e-4])("reports a collapse when a row can interpolate, at lambda %d", async (lambda) => {
    const error = await refusal(fit(nestedLasso, wide, { penalty: "j0", lambda, bandwidth: 29, solver: "shooting" }));
    expect(error).toBeInstanceOf(NumericalError);
    expect(error).toMatchObject({ code: "exact-fit", message: expect.stringMatching(/lower `bandwidth`/) });
    expect(error.variables).toHaveLength(1);
  });

  it("lets a collapse lose in tuning", async () => {
    const { tuning, options } = await fit(nestedLasso, wide, { penalty: "j0", lambda: [0, 5], bandwidth: 29 });
    expect(options.lambda).toBe(5);
    expect(tuning.curve.at(-1).score).toBe(Infinity);
  });

  it("caps the bandwidth for p ≥ n, and says when the cap binds", async () => {
    const { options, details, warnings } = await fit(nestedLasso, wide, { penalty: "j0", lambda: 0.05 });
    expect([options.bandwidth, Math.max(...details.bandwidths)]).toEqual([5, 5]);
    expect(warnings.map(({ code }) => code)).toEqual(["bandwidth-capped"]);
  });

  it("names a repeated variable, whether the fit collapses or not", async () => {
    const rows = decaying.map(([a, b, c]) => ({ a, b, copy: -2 * b, c }));
    expect((await refusal(fit(nestedLasso, rows, PENALTIES[2]))).variables).toEqual(["copy"]);
    const { warnings } = await fit(nestedLasso, rows);
    expect(warnings).toContainEqual({ code: "duplicate-columns", message: expect.stringContaining('"copy"') });
  });

  it("refuses regressions that compound into a singular matrix", async () => {
    // Each variable keeps 2e-10 of its variance, and the precision of so long a chain is singular to working precision.
    const matrix = table(400, 400, (i, j) => (1 - 1e-10) ** Math.abs(i - j));
    const options = { lambda: 0, ratioLambda: 0, bandwidth: 1 };
    const error = await refusal(fit(nestedLasso, { kind: "covariance", matrix, n: 50 }, options));
    expect(error).toMatchObject({ code: "exact-fit", problem: expect.stringMatching(/singular/) });
  });

  it("refuses an idle `ratioLambda`, and a matrix without its n", async () => {
    for (const ratioLambda of [1, [1, 2]])
      expect(await refusal(fit(nestedLasso, decaying, { penalty: "j1", ratioLambda }))).toBeInstanceOf(UsageError);
    const error = await refusal(
      fit(nestedLasso, { kind: "covariance", matrix: correlationOf(decaying) }, PENALTIES[2]),
    );
    expect(error.message).toMatch(/`n`/);
  });

  it("can be cancelled", async () => {
    const controller = new AbortController();
    const run = { signal: controller.signal, onProgress: ({ stage }) => stage === "solving" && controller.abort() };
    expect(await refusal(raw(decaying, PENALTIES[2], run))).toBeInstanceOf(AbortError);
  });
});

describe.each([
  { options: {}, refuses: ["two rows"] },
  { options: { penalty: "j1", solver: "shooting" }, refuses: ["two rows"] },
  { options: { penalty: "j0", solver: "search", bandwidth: 4 } },
])("nested-lasso conforms with $options", (settings) => {
  for (const { name, run } of conformanceChecks(nestedLasso, settings)) it(name, run);
});

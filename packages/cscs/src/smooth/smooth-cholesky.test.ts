import { readFileSync } from "node:fs";
import { AbortError, fit, NumericalError, ResourceError, UsageError } from "@covarium/core";
import { conformanceChecks } from "@covarium/testkit";
import fc from "fast-check";
import { determinant, inverse, Matrix, SingularValueDecomposition } from "ml-matrix";
import { describe, expect, it } from "vitest";
import {
  banded,
  correlationOf,
  covarianceOf,
  distance,
  gaussian,
  ml,
  normals,
  table,
} from "../../../../test/support/matrices.js";
import { hasShared, referenceCase } from "../../../../test/support/shared.js";
import { smoothCholesky } from "./smooth-cholesky.js";

const PENALTIES = ["fused", "trend", "hp"];
const solve = (s, options, run?) =>
  fit(smoothCholesky, { kind: "covariance", matrix: s }, { standardize: false, ...options }, run);
const refusal = (attempt) => attempt.then(undefined, (error) => error);
const sum = (values) => values.reduce((total, x) => total + x, 0);
const largest = (values) => Math.max(0, ...values.map(Math.abs));

/** L on the scale where the problem is solved, after checking that LᵀL is the precision returned. */
function factorOf({ details: { factor, innovationVariances }, precision, scale }) {
  const l = ml(table(factor.rows, factor.rows, (r, k) => factor.get(r, k) / Math.sqrt(innovationVariances[r])));
  expect(distance(l.transpose().mmul(l), precision)).toBeLessThan(1e-12 * ml(precision).max());
  return scale ? l.mulRowVector([...scale]) : l;
}

const subdiagonal = (a, lag) => Array.from({ length: a.rows - lag }, (_, k) => a.get(k + lag, k));
const stencilOf = (penalty) => (penalty === "fused" ? [-1, 1] : [1, -2, 1]);
const differences = (x, penalty) =>
  x.slice(stencilOf(penalty).length - 1).map((_, j) => sum(stencilOf(penalty).map((weight, t) => weight * x[j + t])));
const differenceRows = (length, penalty) =>
  table(Math.max(length - stencilOf(penalty).length + 1, 0), length, (j, k) => stencilOf(penalty)[k - j] ?? 0);
const bandOf = ({ options: { penalty, bandwidth } }) =>
  Array.from({ length: bandwidth }, (_, i) => ({ lag: i + 1, penalty: Array.isArray(penalty) ? penalty[i] : penalty }));

/** How near to zero g + Σ multiplier·direction comes, with each multiplier in its range, by coordinate descent. */
function leastResidual(g, terms) {
  const residual = [...g];
  const multipliers = terms.map(() => 0);
  for (let sweep = 0; sweep < 50_000 && (sweep === 0 || largest(residual) > 2e-8); sweep++) {
    for (const [t, { at, stencil, low, high }] of terms.entries()) {
      let [slope, size] = [0, 0];
      for (let i = 0; i < stencil.length; i++) {
        slope += stencil[i] * residual[at + i];
        size += stencil[i] ** 2;
      }
      const next = Math.min(Math.max(multipliers[t] - (1.7 * slope) / size, low), high);
      for (let i = 0; i < stencil.length; i++) residual[at + i] += (next - multipliers[t]) * stencil[i];
      multipliers[t] = next;
    }
  }
  return largest(residual);
}

/** The subdifferential of level·|value|. */
const rangeOf = (value, level, zero) =>
  Math.abs(value) > zero
    ? { low: level * Math.sign(value), high: level * Math.sign(value) }
    : { low: -level, high: level };

/** The KKT residual of the returned factor, from the definitions alone. */
function kktResidual(s, estimate) {
  const { lambda, sparsity, bandwidth } = estimate.options;
  const l = factorOf(estimate);
  const gradient = l.mmul(s).mul(2);
  const residuals = l.diag().map((value, j) => gradient.get(j, j) - 2 / value);
  for (let lag = bandwidth + 1; lag < l.rows; lag++) expect(largest(subdiagonal(l, lag))).toBe(0);
  for (const { lag, penalty } of bandOf(estimate)) {
    const x = subdiagonal(l, lag);
    const smoothing = differences(x, penalty).map((value, at) => ({
      at,
      stencil: stencilOf(penalty),
      ...(penalty === "hp" ? { low: 2 * lambda * value, high: 2 * lambda * value } : rangeOf(value, lambda, 1e-10)),
    }));
    const shrinking = x.map((value, at) => ({ at, stencil: [1], ...rangeOf(value, sparsity, 0) }));
    residuals.push(leastResidual(subdiagonal(gradient, lag), [...smoothing, ...shrinking]));
  }
  return largest(residuals);
}

/** The parts of the objective. */
function termsOf(s, estimate) {
  const { lambda, sparsity } = estimate.options;
  const l = factorOf(estimate);
  const terms = {
    trace: l.mmul(s).mmul(l.transpose()).trace(),
    logs: 2 * sum(l.diag().map(Math.log)),
    l1: 0,
    squares: 0,
  };
  for (const { lag, penalty } of bandOf(estimate)) {
    const x = subdiagonal(l, lag);
    terms.l1 += sparsity * sum(x.map(Math.abs));
    if (penalty === "hp") terms.squares += lambda * sum(differences(x, penalty).map((d) => d * d));
    else terms.l1 += lambda * sum(differences(x, penalty).map(Math.abs));
  }
  return terms;
}

const unequal = (rows) => rows.map((row) => row.map((x, j) => x * (0.5 + ((3 * j) % 5) / 2)));
const tall = covarianceOf(unequal(banded(40, 12, 4)));
const wide = covarianceOf(unequal(banded(8, 14, 4, 2)));

describe("optimality", () => {
  const variants = PENALTIES.flatMap((penalty) => [0, 0.15].map((sparsity) => [penalty, sparsity]));

  it.each(variants)(
    "%s with sparsity %d meets the KKT conditions and the scaling identity",
    async (penalty, sparsity) => {
      for (const [s, bandwidth] of [[tall], [tall, 3], [wide], [wide, 9]]) {
        const estimate = await solve(s, { penalty, sparsity, bandwidth, lambda: 0.5 });
        expect(estimate.diagnostics.certificate.value).toBeLessThan(1e-9);
        expect(kktResidual(s, estimate)).toBeLessThan(1e-7);
        const { trace, l1, squares } = termsOf(s, estimate);
        expect(trace + l1 / 2 + squares).toBeCloseTo(s.rows, 6);
        const entries = bandOf(estimate).flatMap(({ lag }) => subdiagonal(estimate.details.factor, lag));
        expect(entries.includes(0)).toBe(sparsity > 0);
      }
    },
  );

  it("holds for any mixture of penalties, levels and shapes", async () => {
    const problems = fc.record({
      n: fc.integer({ min: 7, max: 30 }),
      seed: fc.nat(1000),
      penalty: fc.array(fc.constantFrom(...PENALTIES), { minLength: 1, maxLength: 8 }),
      beyond: fc.nat(3),
      lambda: fc.constantFrom(0.1, 0.4, 2, 30),
      sparsity: fc.constantFrom(0, 0.03, 0.2, 0.8),
    });
    await fc.assert(
      fc.asyncProperty(problems, async ({ n, seed, beyond, ...options }) => {
        const bandwidth = options.penalty.length;
        const s = covarianceOf(unequal(banded(n, bandwidth + 1 + beyond, 3, seed)));
        expect(kktResidual(s, await solve(s, { ...options, bandwidth }))).toBeLessThan(1e-7);
      }),
      { numRuns: 60, seed: 4 },
    );
  });

  it.each(["fused", "trend"])(
    "%s on sonar has running sums of the gradient that stay within lambda",
    async (penalty) => {
      const lines = readFileSync(new URL("../../../../examples/sonar.csv", import.meta.url), "utf8")
        .trim()
        .split("\n");
      const rows = lines.slice(1).map((line) => line.split(",").slice(1).map(Number));
      const estimate = await fit(smoothCholesky, rows, { penalty, lambda: 0.3 });
      expect(estimate.diagnostics.iterations).toBeLessThan(200);
      const l = factorOf(estimate);
      const gradient = l.mmul(correlationOf(rows)).mul(2);
      const running = (values) => values.map((_, k) => sum(values.slice(0, k + 1)));
      for (let lag = 1; lag < 60; lag++) {
        const once = running(subdiagonal(gradient, lag));
        const u = penalty === "fused" ? once : running(once).map((value) => -value);
        const steps = differences(subdiagonal(l, lag), penalty);
        const violations = u.map((value, j) => {
          const { low, high } = j < steps.length ? rangeOf(steps[j], 0.3, 1e-10) : { low: 0, high: 0 };
          return Math.max(low - value, value - high, 0);
        });
        expect(largest(violations)).toBeLessThan(1e-6);
      }
    },
  );

  it("reports no less than the true residual after an early stop", async () => {
    const s = correlationOf(banded(40, 8, 4));
    const estimate = await solve(s, { penalty: "hp", lambda: 1, maxIterations: 4 });
    expect(estimate.diagnostics.converged).toBe(false);
    expect(estimate.diagnostics.certificate.value).toBeGreaterThan(1e-3);
    expect(estimate.diagnostics.certificate.value).toBeCloseTo(kktResidual(s, estimate), 10);
  });

  it("gives up on a tolerance that rounding forbids", async () => {
    const { diagnostics } = await solve(tall, { lambda: 0.5, tolerance: 1e-20 });
    expect(diagnostics.converged).toBe(false);
    expect(diagnostics.iterations).toBeLessThan(2000);
    expect(diagnostics.certificate.value).toBeLessThan(1e-12);
  });
});

describe("limits", () => {
  it("is the inverse of S without penalties", async () => {
    expect(distance((await solve(tall, { lambda: 0 })).precision, inverse(tall))).toBeLessThan(1e-7);
  });

  it("is Cholesky banding without penalties, also for p > n", async () => {
    const { details } = await solve(wide, { lambda: 0, bandwidth: 3 });
    for (let r = 1; r < wide.rows; r++) {
      const before = [r - 3, r - 2, r - 1].filter((k) => k >= 0);
      const slopes = inverse(wide.selection(before, before)).mmul(wide.selection(before, [r]));
      for (const [i, k] of before.entries()) expect(-details.factor.get(r, k)).toBeCloseTo(slopes.get(i, 0), 7);
      const explained = wide.selection([r], before).mmul(slopes).get(0, 0);
      expect(details.innovationVariances[r]).toBeCloseTo(wide.get(r, r) - explained, 7);
    }
  });

  it("is CSCS without smoothing", async () => {
    const s = [
      [2, 0.9],
      [0.9, 1.5],
    ];
    const l = factorOf(await solve(s, { lambda: 0, sparsity: 0.4 }));
    expect(l.get(1, 0)).toBeCloseTo(-0.31194094, 7);
    expect(l.get(1, 1)).toBeCloseTo(0.9154243, 7);
    expect(kktResidual(wide, await solve(wide, { lambda: 0, sparsity: 0.3 }))).toBeLessThan(1e-7);
  });

  it.each([1e12, 1e300])(
    "has constant or straight subdiagonals at lambda = %d, where trend and hp agree",
    async (lambda) => {
      const fits = await Promise.all(PENALTIES.map((penalty) => solve(tall, { penalty, lambda })));
      for (const estimate of fits) {
        expect(estimate.diagnostics.converged).toBe(true);
        const l = factorOf(estimate);
        for (const { lag, penalty } of bandOf(estimate))
          expect(largest(differences(subdiagonal(l, lag), penalty))).toBeLessThan(1e-10);
      }
      expect(distance(fits[1].precision, fits[2].precision)).toBeLessThan(1e-7);
      for (const [k, count] of [11, 21, 21].entries()) expect(fits[k].details.degreesOfFreedom).toBeCloseTo(count, 6);
    },
  );

  it("is diagonal with no band, or with enough sparsity", async () => {
    const expected = Matrix.diag(tall.diag().map((variance) => 1 / variance));
    for (const options of [{ bandwidth: 0 }, { sparsity: 10 }])
      expect(distance((await solve(tall, { lambda: 1, ...options })).precision, expected)).toBeLessThan(1e-14);
  });

  it("follows the order asked for", async () => {
    const rows = banded(30, 7, 3);
    const { variables, precision } = await fit(
      smoothCholesky,
      rows.map((row) => row.toReversed()),
      { lambda: 0.2 },
    );
    const reversed = await fit(smoothCholesky, rows, { lambda: 0.2, order: variables.toReversed() });
    expect(distance(ml(reversed.precision).flipRows().flipColumns(), precision)).toBeLessThan(1e-7);
  });
});

describe("tuning", () => {
  /** The dimension of the series that share the zeros and flat differences of x, or the trace of its smoother. */
  function freedom(x, penalty, lambda, variances) {
    const support = [...x.keys()].filter((k) => x[k] !== 0);
    const rows = differenceRows(x.length, penalty);
    if (support.length === 0 || rows.length === 0) return support.length;
    if (penalty === "hp") {
      const d = ml(rows).subMatrixColumn(support);
      const c = Matrix.diag(support.map((k) => variances[k]));
      return inverse(d.transpose().mmul(d).mul(lambda).add(c)).mmul(c).trace();
    }
    const steps = differences(x, penalty);
    const flat = rows.filter((_, j) => Math.abs(steps[j]) < 1e-10);
    if (flat.length === 0) return support.length;
    const { diagonal } = new SingularValueDecomposition(ml(flat).subMatrixColumn(support), { autoTranspose: true });
    return support.length - diagonal.filter((value) => value > 1e-9).length;
  }

  it.each(PENALTIES)("counts the degrees of freedom of %s", async (penalty) => {
    for (const seed of [1, 2, 3]) {
      const s = covarianceOf(unequal(banded(30, 25, 4, seed)));
      for (const sparsity of [0, 0.05, 0.2]) {
        const estimate = await solve(s, { penalty, sparsity, lambda: 0.4 });
        const l = factorOf(estimate);
        const counts = bandOf(estimate).map(({ lag }) => freedom(subdiagonal(l, lag), penalty, 0.4, s.diag()));
        expect(estimate.details.degreesOfFreedom).toBeCloseTo(sum(counts), 8);
      }
    }
  });

  it("scores by BIC what a fresh fit at each pair of values would score", async () => {
    const rows = banded(40, 10, 3);
    const options = { penalty: "trend", lambda: [0, 0.1, 1], sparsity: [0, 0.1], tune: { by: "bic" } };
    const { tuning } = await fit(smoothCholesky, rows, options);
    expect(tuning.curve).toHaveLength(6);
    for (const { values, score } of tuning.curve) {
      const estimate = await fit(smoothCholesky, rows, { penalty: "trend", ...values });
      const { trace, logs } = termsOf(correlationOf(rows), estimate);
      // Candidates are solved to 1e-4.
      expect(score).toBeCloseTo(40 * (trace - logs) + estimate.details.degreesOfFreedom * Math.log(40), 1);
    }
  });

  it("keeps BIC from the exact fit when p > n", async () => {
    const { options, warnings } = await fit(smoothCholesky, banded(10, 24, 4), { tune: { by: "bic" } });
    expect(options.lambda).toBeGreaterThan(0.1);
    expect(warnings).toEqual([]);
  });

  it("halves the error of banding on a piecewise autoregression", async () => {
    const [p, n] = [50, 100];
    const slopes = (t) => (t < p / 2 ? [-0.7, 0] : t < Math.floor(0.75 * p) ? [0.4, -0.81] : [-0.3, -0.81]);
    const truth = ml(table(p, p, (t, k) => (t === k ? 1 : -(slopes(t)[t - k - 1] ?? 0))));
    const lambda = Array.from({ length: 10 }, (_, k) => (k + 1) / 10);
    const variants = [{ lambda, standardize: false }, { lambda }, { lambda: 0 }];
    const errors = [0, 0, 0];
    const replicates = 5;
    for (let seed = 1; seed <= replicates; seed++) {
      const draw = normals(seed);
      const rows = Array.from({ length: n }, () => {
        const x = [];
        for (let t = 0; t < p; t++) x.push(slopes(t)[0] * (x[t - 1] ?? 0) + slopes(t)[1] * (x[t - 2] ?? 0) + draw());
        return x;
      });
      for (const [k, options] of variants.entries()) {
        const { details } = await fit(smoothCholesky, rows, { bandwidth: 2, ...options });
        errors[k] += ml(details.factor).sub(truth).norm() ** 2 / p / replicates;
      }
    }
    // An independent implementation's means and standard errors over 20 replicates: raw, standardised, and banding.
    const expected = [
      [0.0033, 0.0002],
      [0.0064, 0.0003],
      [0.0139, 0.0006],
    ];
    for (const [k, [mean, error]] of expected.entries())
      expect(Math.abs(errors[k] - mean)).toBeLessThan(3 * error * Math.sqrt(1 + 20 / replicates));
    expect(errors[0]).toBeLessThan(errors[2] / 2);
  });
});

describe("refusals", () => {
  const copying = (from, to, sign = 1) => banded(30, 8, 3).map((row) => row.with(to, sign * row[from]));
  async function expectUnbounded(rows, options, positions?) {
    const error = await refusal(fit(smoothCholesky, rows, options));
    expect(error).toBeInstanceOf(NumericalError);
    expect(error.code).toBe("unbounded");
    const { variables, diagnostics } = await fit(smoothCholesky, rows, { ...options, sparsity: 0.3 });
    expect(diagnostics.converged).toBe(true);
    if (positions) expect(error.variables).toEqual(positions.map((j) => variables[j]));
  }
  async function expectBounded(rows, options) {
    expect(kktResidual(correlationOf(rows), await fit(smoothCholesky, rows, options))).toBeLessThan(1e-7);
  }

  it("names the first variable that an unpenalised band fits exactly", async () => {
    await expectUnbounded(gaussian(6, 10), { lambda: 0 }, [5]);
    await expectUnbounded(copying(4, 6), { lambda: 0, bandwidth: 2 }, [6]);
    await expectBounded(copying(3, 6), { lambda: 0, bandwidth: 2 });
  });

  it("needs rank 2 for fused, and rank 3 for the others", async () => {
    await expectUnbounded(gaussian(2, 5), { lambda: 1 });
    await expectBounded(gaussian(3, 4), { lambda: 1 });
    for (const penalty of ["trend", "hp"]) {
      await expectUnbounded(gaussian(3, 5), { penalty, lambda: 1 });
      await expectBounded(gaussian(4, 5), { penalty, lambda: 1 });
    }
  });

  it("refuses a duplicate only where the subdiagonal that joins the pair is too short to smooth", async () => {
    await expectUnbounded(copying(0, 7), { lambda: 1 }, [7]);
    await expectBounded(copying(0, 7), { lambda: 1, bandwidth: 6 });
    await expectBounded(copying(1, 7), { lambda: 1 });
    await expectUnbounded(copying(1, 7), { penalty: "trend", lambda: 1 }, [7]);
  });

  it("tells a free direction that raises the whole diagonal from one that lowers a part of it", async () => {
    const repeating = (sign) => gaussian(20, 4).map((row) => [...row, row[0], sign * row[1]]);
    await expectUnbounded(repeating(1), { lambda: 1 }, [4, 5]);
    await expectBounded(repeating(-1), { lambda: 1 });
  });

  it("refuses a fit that is numerically singular", async () => {
    const error = await refusal(fit(smoothCholesky, copying(2, 5), { lambda: 0, sparsity: 1e-9 }));
    expect([error.constructor, error.code]).toEqual([NumericalError, "singular"]);
  });

  it("refuses a list of penalties that does not match the band", async () => {
    const error = await refusal(solve(tall, { penalty: ["fused", "hp"], lambda: 1 }));
    expect(error).toBeInstanceOf(UsageError);
    expect(error.message).toContain("`bandwidth: 2`");
  });

  it("respects the memory limit and the signal", async () => {
    const s = correlationOf(banded(30, 150, 5));
    expect(await refusal(solve(s, { lambda: 1 }, { memoryLimit: 2e6 }))).toBeInstanceOf(ResourceError);
    const controller = new AbortController();
    setTimeout(() => controller.abort());
    const endless = solve(s, { lambda: 1e-3 }, { signal: controller.signal });
    expect(await refusal(endless)).toBeInstanceOf(AbortError);
  });
});

describe.skipIf(!hasShared)("outside answers", () => {
  const cases = ["fused__cattle_30x11", "fused__sonar_111x20", "hp__sonar_111x20", "sparse_fused__sonar_111x20"];

  it.each(cases)("matches the SC package on %s", async (name) => {
    const { rows, input, params, expected, objectiveValue, tolerance } = referenceCase(`smooth_cholesky_${name}`);
    const standardize = input.matrix === "cor";
    // That package's fused penalty is twice its argument.
    const estimate = await fit(smoothCholesky, rows, {
      penalty: params.type.toLowerCase(),
      lambda: params.lambda2 * (params.type === "fused" ? 2 : 1),
      sparsity: params.lambda1,
      bandwidth: params.band,
      standardize,
    });
    expect(distance(factorOf(estimate), expected.cholesky)).toBeLessThan(tolerance);
    const { trace, logs, l1, squares } = termsOf(standardize ? correlationOf(rows) : covarianceOf(rows), estimate);
    expect(trace - logs + l1 + squares).toBeCloseTo(objectiveValue, 9);
  });

  it.each(["cattle_30x11", "sonar_111x20", "srbct_21x40"])(
    "matches varband's CSCS on %s at lambda = 0",
    async (name) => {
      const { rows, input, params, expected, tolerance } = referenceCase(`cscs__${name}`);
      const options = { lambda: 0, sparsity: params.lambda, standardize: input.matrix === "cor" };
      expect(distance(factorOf(await fit(smoothCholesky, rows, options)), expected.cholesky)).toBeLessThan(tolerance);
    },
  );

  it.each([
    [{ lambda: 0 }, -716.3436],
    [{ lambda: 0, bandwidth: 2 }, -732.7487],
    [{ lambda: 0.1 }, -724.5553],
    [{ lambda: 0.5 }, -738.8181],
  ])("with %j has the log-likelihood %d on Kenward's cattle", async (options, expected) => {
    const { rows } = referenceCase("smooth_cholesky_fused__cattle_30x11");
    const precision = ml((await fit(smoothCholesky, rows, options)).precision);
    expect(-15 * (precision.mmul(covarianceOf(rows)).trace() - Math.log(determinant(precision)))).toBeCloseTo(
      expected,
      4,
    );
  });
});

describe.each([
  [{}, ["two rows"]],
  [{ penalty: "trend" }, ["two rows", "duplicated columns"]],
  [{ penalty: "hp", lambda: 2 }, ["two rows", "duplicated columns"]],
  [{ lambda: 0.3, sparsity: 0.2 }, []],
  [{ penalty: "trend", lambda: 0.3, sparsity: [0.2, 0.4], bandwidth: 3 }, []],
  [{ penalty: "hp", lambda: 2, sparsity: 0.2 }, []],
])("conformance with %j", (options, refuses) => {
  for (const { name, run } of conformanceChecks(smoothCholesky, { options, refuses })) it(name, run);
});

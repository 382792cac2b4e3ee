import { AbortError, fit, NumericalError, UsageError } from "@covarium/core";
import { conformanceChecks } from "@covarium/testkit";
import fc from "fast-check";
import { determinant, inverse, Matrix, solve } from "ml-matrix";
import { describe, expect, it } from "vitest";
import {
  banded,
  correlationOf,
  covarianceOf,
  distance,
  gaussian,
  maxAbs,
  ml,
  table,
} from "../../../../test/support/matrices.js";
import { hasShared, referenceCase } from "../../../../test/support/shared.js";
import { blockCholesky } from "../index.js";

const raw = (rows, options, run?) => fit(blockCholesky, rows, { standardize: false, ...options }, run);
const refusal = (attempt) => attempt.then(undefined, (error) => error);
const excess = (pull, level, value) =>
  value === 0 ? Math.abs(pull) - level : Math.abs(pull - level * Math.sign(value));

const groupsOf = ({ variables, details }) => variables.map((name) => details.groups.findIndex((g) => g.includes(name)));

/** The violations of stationarity in A and in W, from the definitions and factors that multiply out to the precision. */
function stationarity(s, estimate) {
  const { lambda = 0, withinLambda = 0, scaling, bandwidth = Infinity } = estimate.options;
  const [t, w] = [ml(estimate.details.factor), ml(estimate.details.innovationPrecision)];
  expect(distance(t.transpose().mmul(w).mmul(t), estimate.precision)).toBeLessThan(1e-12 * maxAbs(estimate.precision));
  const [p, group] = [s.rows, groupsOf(estimate)];
  const [pull, residuals, fitted] = [w.mmul(t).mmul(s).mul(2), t.mmul(s).mmul(t.transpose()), inverse(w)];
  const between = table(p, p, (r, k) => {
    if (!(group[k] < group[r] && group[r] - group[k] <= bandwidth)) return Math.abs(t.get(r, k) - Number(r === k));
    const unit = 2 * Math.sqrt(w.get(r, r) * s.get(k, k));
    const size = estimate.details.groups[group[r]].length;
    return excess(pull.get(r, k), scaling === "plain" ? lambda : lambda * unit * Math.sqrt(size), -t.get(r, k)) / unit;
  });
  const within = table(p, p, (r, k) => {
    if (group[r] !== group[k]) return Math.abs(w.get(r, k));
    const error = excess(fitted.get(r, k) - residuals.get(r, k), r === k ? 0 : withinLambda, w.get(r, k));
    return error / Math.sqrt(residuals.get(r, r) * residuals.get(k, k));
  });
  return Math.max(ml(between).max(), ml(within).max());
}

/** The objective of each group, at a factor and a precision that may come from different rounds. */
function objectives(s, factor, precision, { lambda, withinLambda, groups }) {
  const residuals = ml(factor).mmul(s).mmul(ml(factor).transpose());
  let end = 0;
  return groups.map((size) => {
    const members = Array.from({ length: size }, () => end++);
    const w = ml(precision).selection(members, members);
    const absolute = (a) => ml(a).abs().sum();
    const penalty =
      lambda * (absolute(ml(factor).subMatrixRow(members)) - size) + withinLambda * (absolute(w) - w.trace());
    return residuals.selection(members, members).mmul(w).trace() - Math.log(determinant(w)) + penalty;
  });
}

const rows = banded(100, 20, 5);
const s = covarianceOf(rows);
const base = { groups: [4, 4, 4, 4, 4], lambda: 0.2, withinLambda: 0.1 };
const collinear = gaussian(80, 12, 3).map((x) =>
  x.map((e, j) => (j % 4 === 3 ? x[j - 1] + x[j - 2] + x[0] / 2 + 1e-2 * e : e + x[0] / 4)),
);

describe("block-cholesky", () => {
  it.each([
    ["the plain scaling", rows, base],
    ["the standardized scaling", rows, { ...base, scaling: "standardized", lambda: 0.04 }],
    ["a bandwidth of one group", rows, { ...base, lambda: 0.05, bandwidth: 1 }],
    ["groups of one", rows, { groups: Array(20).fill(1), lambda: 0.2 }],
    ["interleaved groups", rows, { ...base, groups: table(4, 5, (g, k) => 4 * k + 3 - g) }],
    ["unequal variances", rows.map((row) => row.map((x, j) => x * 3 ** ((j % 3) - 1))), base],
    ["more regressors than rows", banded(20, 40, 6), { groups: [10, 10, 10, 10], lambda: 1.3, withinLambda: 0.3 }],
    ["an ill-conditioned W", collinear, { groups: [4, 4, 4], lambda: 0.05, withinLambda: 1e-5 }],
  ])("is stationary, where A is partly nonzero, with %s", async (_name, data, options) => {
    const estimate = await raw(data, options);
    const { converged, certificate, iterations } = estimate.diagnostics;
    const violation = stationarity(covarianceOf(data), estimate);
    expect(converged).toBe(true);
    expect(iterations).toBeLessThan(100);
    expect(violation).toBeLessThanOrEqual(1e-8);
    expect(certificate.value).toBeCloseTo(violation, 10);
    const group = groupsOf(estimate);
    const open = group.flatMap((g) => group.filter((h) => h < g && g - h <= (options.bandwidth ?? Infinity))).length;
    expect(estimate.details.edges.length).toBeGreaterThan(2);
    expect(estimate.details.edges.length).toBeLessThan(open);
  });

  it("is stationary for random data, partitions and levels", async () => {
    const level = fc.integer({ min: -14, max: 0 }).map((k) => 2 ** (k / 2));
    const sizes = fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 1, maxLength: 4 });
    const scalings = fc.constantFrom("plain", "standardized");
    await fc.assert(
      fc.asyncProperty(
        sizes,
        level,
        level,
        scalings,
        fc.nat(999),
        async (rest, lambda, withinLambda, scaling, seed) => {
          const groups = [2, ...rest];
          const data = banded(
            40,
            groups.reduce((a, b) => a + b),
            4,
            seed,
          );
          const estimate = await raw(data, { groups, lambda, withinLambda, scaling });
          expect(stationarity(covarianceOf(data), estimate)).toBeLessThanOrEqual(1e-8);
        },
      ),
      { seed: 4, numRuns: 30 },
    );
  });

  it("reports the violation of an early stop", async () => {
    const estimate = await raw(rows, { ...base, maxIterations: 2 });
    expect(estimate.diagnostics.converged).toBe(false);
    expect(estimate.diagnostics.certificate.value).toBeCloseTo(stationarity(s, estimate), 12);
  });

  it("never raises a group's objective in either half of a round", async () => {
    const at = (factor, precision) => objectives(s, factor, precision, base);
    let precision = Matrix.diag(s.diag().map((variance) => 1 / variance));
    const history = [at(Matrix.eye(20), precision)];
    for (let maxIterations = 1; maxIterations <= 7; maxIterations++) {
      const { factor, innovationPrecision } = (await raw(rows, { ...base, maxIterations })).details;
      history.push(at(factor, precision), at(factor, innovationPrecision));
      precision = innovationPrecision;
    }
    for (const [k, values] of history.slice(1).entries())
      for (const [g, value] of values.entries()) expect(value).toBeLessThanOrEqual(history[k][g] + 1e-12);
    expect(history.at(-1)[4]).toBeLessThan(history[2][4] - 0.01);
  });

  it.each([[[20]], [[7, 13]], [[1, 9, 2, 8]], [Array(20).fill(1)]])(
    "inverts S without penalties, for %j",
    async (groups) => {
      const { precision } = await raw(rows, { groups, lambda: 0, withinLambda: 0 });
      expect(distance(precision, inverse(s))).toBeLessThan(1e-9);
    },
  );

  it.skipIf(!hasShared).each(["glasso_offdiag__sp500_120x24", "glasso_offdiag__srbct_21x40"])(
    "is R's graphical lasso for one group: %s",
    async (id) => {
      const { rows: data, input, params, expected, tolerance } = referenceCase(id);
      const matrix = input.matrix === "cor" ? correlationOf(data) : covarianceOf(data);
      const options = { groups: [input.p], withinLambda: params.rho ?? params.lambda };
      const { precision } = await raw({ kind: "covariance", matrix }, options);
      expect(distance(precision, expected.precision)).toBeLessThan(tolerance);
    },
  );

  it("is the graphical lasso of each group under a large lambda, or at bandwidth 0", async () => {
    const expected = Matrix.zeros(20, 20);
    for (let start = 0; start < 20; start += 4) {
      const part = rows.map((row) => row.slice(start, start + 4));
      expected.setSubMatrix(ml((await raw(part, { groups: [4], withinLambda: 0.1 })).precision), start, start);
    }
    for (const options of [{ lambda: 100 }, { lambda: undefined, bandwidth: 0 }])
      expect(distance((await raw(rows, { ...base, ...options })).precision, expected)).toBeLessThan(1e-7);
  });

  it("is the banded Cholesky estimator for groups of one and no penalty", async () => {
    const { covariance, precision } = await raw(rows, { groups: Array(20).fill(1), lambda: 0, bandwidth: 3 });
    // That estimator is the one matrix that equals S within the band and has a banded inverse.
    const error = table(20, 20, (i, j) =>
      Math.abs(i - j) <= 3 ? covariance.get(i, j) - s.get(i, j) : precision.get(i, j),
    );
    expect(maxAbs(error)).toBeLessThan(1e-11);
  });

  it("keeps the exact zeros of the product", async () => {
    const { precision, details } = await raw(rows, { ...base, lambda: 0.7, withinLambda: 0.5 });
    const [t, w] = [ml(details.factor).abs(), ml(details.innovationPrecision).abs()];
    const support = (a) => ml(a).abs().sign().to2DArray();
    expect(support(precision)).toEqual(support(t.transpose().mmul(w).mmul(t)));
    expect(support(precision).flat()).toContain(0);
  });

  it("ignores the order within groups, and not the order of the groups", async () => {
    const { precision } = await raw(rows, base);
    const shuffled = table(5, 4, (g, k) => 4 * g + ((3 * k + g) % 4));
    expect(distance((await raw(rows, { ...base, groups: shuffled })).precision, precision)).toBeLessThan(1e-6);
    expect(distance((await raw(rows, { ...base, groups: shuffled.reverse() })).precision, precision)).toBeGreaterThan(
      0.1,
    );
  });

  it("gives its details by name and in the data's units", async () => {
    const records = rows.map(([a, b, c, d, e]) => ({ a: 10 * a, b, c: c / 10, d: 5 * d, e }));
    const groups = [
      ["d", "a"],
      ["e", "b", "c"],
    ];
    const { details, precision, covariance } = await fit(blockCholesky, records, { ...base, groups });
    const [t, w] = [ml(details.factor), ml(details.innovationPrecision)];
    expect(details.groups).toEqual(groups);
    expect(details.order).toEqual(groups.flat());
    expect(distance(t.transpose().mmul(w).mmul(t), precision)).toBeLessThan(1e-10);
    for (const [j, variance] of inverse(w).diag().entries())
      expect(details.innovationVariances[j] / variance).toBeCloseTo(1, 7);
    // The regression of the last group is the forecast Σ₂₁Σ₁₁⁻¹.
    const [early, late, sigma] = [[0, 3], [1, 2, 4], ml(covariance)];
    const forecast = solve(sigma.selection(early, early), sigma.selection(early, late)).transpose();
    expect(distance(t.selection(late, early).neg(), forecast)).toBeLessThan(1e-12);
  });

  it("tunes by BIC on the nonzeros of the precision", async () => {
    const { tuning, precision, diagnostics, details } = await raw(rows, { groups: base.groups });
    const fitTerm = ml(precision).mmul(s).trace() - Math.log(determinant(ml(precision)));
    expect(tuning.by).toBe("bic");
    expect(tuning.best.score).toBeCloseTo(100 * fitTerm + diagnostics.nonzeroPairs * Math.log(100), 1);
    expect(details.edges.length).toBeGreaterThan(0);
  });

  it("takes about √p runs without `groups`, and says so", async () => {
    const { options, warnings } = await raw(
      rows.map((row) => row.slice(0, 11)),
      { ...base, groups: undefined },
    );
    expect(options.groups).toEqual([4, 4, 3]);
    expect(warnings).toEqual([{ code: "default-groups", message: expect.stringContaining("`groups`") }]);
  });
});

describe("block-cholesky's limits", () => {
  const wide = banded(20, 40, 6);
  const groups = [10, 10, 10, 10];

  it.each([{ lambda: 0 }, { lambda: 0.1 }, { lambda: 0.005, scaling: "standardized" }])(
    "reports a collapse with more regressors than rows, at %j",
    async (options) => {
      for (const input of [wide, { kind: "covariance", matrix: covarianceOf(wide) }]) {
        const error = await refusal(raw(input, { groups, withinLambda: 0.3, ...options }));
        expect(error).toBeInstanceOf(NumericalError);
        expect(error).toMatchObject({ code: "exact-fit", message: expect.stringMatching(/Raise `lambda`/) });
      }
    },
  );

  it("lets a collapse lose in tuning", async () => {
    const { tuning, options } = await raw(wide, { groups, lambda: [0.1, 1.3], withinLambda: 0.3 });
    expect(options.lambda).toBe(1.3);
    expect(tuning.curve.at(-1).score).toBe(Infinity);
  });

  it("does not take a small but real residual variance for a collapse", async () => {
    const data = gaussian(50, 4).map(([a, b, c, e]) => [a, b, c, a + b + 1e-3 * e]);
    const { details } = await raw(data, { groups: [2, 2], lambda: 0.1, withinLambda: 0.1 });
    expect(details.innovationVariances[3]).toBeLessThan(2e-6);
  });

  it("blames `withinLambda` for a singular group, and names a repeat across groups", async () => {
    const records = rows.map(([a, b, c]) => ({ a, b, copy: 3 * b, c }));
    const error = await refusal(fit(blockCholesky, records, { groups: [3, 1], lambda: 0.1, withinLambda: 0 }));
    expect(error).toMatchObject({
      code: "unbounded",
      variables: ["b", "copy"],
      cure: expect.stringMatching(/`withinLambda`/),
    });
    const { warnings } = await fit(blockCholesky, records, { groups: [2, 2] });
    expect(warnings).toContainEqual({ code: "duplicate-columns", message: expect.stringContaining('"copy"') });
  });

  it.each([
    { groups: [20], lambda: 0.1 },
    { groups: [20], lambda: [0.1, 0.2] },
    { bandwidth: 0, scaling: "standardized" },
    { groups: Array(20).fill(1), withinLambda: 0.1 },
    { groups: [10, 9] },
  ])("refuses %j", async (options) => {
    expect(await refusal(raw(rows, options))).toBeInstanceOf(UsageError);
  });

  it("can be cancelled", async () => {
    const controller = new AbortController();
    const run = { signal: controller.signal, onProgress: ({ stage }) => stage === "solving" && controller.abort() };
    expect(await refusal(raw(rows, base, run))).toBeInstanceOf(AbortError);
  });
});

describe.each([
  { options: { tune: { gridSize: 4 } }, refuses: ["two rows"] },
  { options: { scaling: "standardized", bandwidth: 1, withinLambda: 0.1 }, refuses: ["two rows"] },
])("block-cholesky conforms with $options", (settings) => {
  for (const { name, run } of conformanceChecks(blockCholesky, settings)) it(name, run);
});

import * as core from "@covarium/core";
import { expect, it } from "vitest";
import { toyEstimators } from "../../../test/support/estimators.js";
import { correlationOf, ml } from "../../../test/support/matrices.js";
import { compareMatrices, drawData, runStudy } from "./index.js";

const { toy, plain, shrink } = toyEstimators(core);
const design = { truth: { model: "autoregressive", rho: 0.5 }, p: 6, n: 20 };
const small = { ...design, replicates: 4 };

it("finds the sample covariance's risk, ((tr Σ)² + ‖Σ‖²)/n, within its standard error", async () => {
  const options = { center: false, standardize: false };
  const { methods } = await runStudy({ ...design, replicates: 400, methods: [{ method: plain, options }] });
  const { values, mean, standardError } = methods[0].measures.frobenius;
  const average = (list) => list.reduce((a, b) => a + b) / list.length;
  expect(mean).toBeCloseTo(average(values), 13);
  expect(standardError).toBeCloseTo(Math.sqrt(average(values.map((x) => (x - mean) ** 2)) / 399), 13);
  const risk = (36 + ml(drawData(design).truth.covariance).norm() ** 2) / 20;
  // The standard error of a mean square is about 2·mean times that of the mean.
  expect(Math.abs(average(values.map((x) => x * x)) - risk)).toBeLessThan(3 * 2 * mean * standardError);
});

it("measures the data that drawData gives for a replicate, whatever else is in the study", async () => {
  const alone = await runStudy({ ...small, methods: [shrink] });
  const fixed = { method: shrink, options: { lambda: 0.3 }, label: "fixed" };
  const both = await runStudy({ ...small, methods: [fixed, shrink] });
  expect(both.methods[1]).toEqual(alone.methods[0]);
  expect(both.methods.map(({ label, tuned }) => [label, Object.keys(tuned)])).toEqual([
    ["fixed", []],
    ["shrink", ["lambda"]],
  ]);
  const data = drawData({ ...both.design, replicate: 3 });
  const { covariance } = await core.fit(shrink, data, fixed.options);
  expect(both.methods[0].measures.spectral.values[2]).toBe(compareMatrices(covariance, data.truth.covariance).spectral);
});

it("compares the matrix that the truth defines, or the one asked for", async () => {
  const doubled = toy({
    solve: ({ pilot }) => ({ matrix: core.DenseMatrix.symmetric(6, (i, j) => 2 * pilot.get(i, j)) }),
  });
  const setting = { ...design, truth: { model: "antedependence" } };
  const data = drawData(setting);
  const loss = async (compare) =>
    (await runStudy({ ...setting, replicates: 1, methods: [doubled], compare })).methods[0].measures.frobenius.mean;
  const { covariance, precision } = data.truth;
  const scale = covariance.diag().map(Math.sqrt);
  const correlation = ml(covariance).divRowVector(scale).divColumnVector(scale);
  expect(await loss()).toBeCloseTo(
    ml((await core.fit(doubled, data)).precision)
      .sub(ml(precision))
      .norm(),
    12,
  );
  expect(await loss("correlation")).toBeCloseTo(correlationOf(data.rows).sub(correlation).norm(), 12);
  expect(await loss("standardized")).toBeCloseTo(correlationOf(data.rows).mul(2).sub(correlation).norm(), 12);
});

it("reports failures by replicate, and averages the rest", async () => {
  const fickle = toy({
    id: "fickle",
    solve({ pilot, location }) {
      if (location[0] > 0) throw new core.NumericalError("test-code", "It broke.", "Mend it.");
      return { matrix: pilot };
    },
  });
  const faulty = toy({ id: "faulty", solve: () => null.matrix });
  const { methods } = await runStudy({ ...design, replicates: 10, methods: [fickle, faulty, plain] });
  const numbers = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
  const bad = numbers.filter((replicate) => ml(drawData({ ...design, replicate }).rows).mean("column")[0] > 0);
  const kept = methods[2].measures.frobenius.values.filter((_, k) => !bad.includes(k + 1));
  expect(methods[0].failures).toEqual([{ code: "test-code", message: "It broke. Mend it.", replicates: bad }]);
  expect(methods[0].measures.frobenius.mean).toBeCloseTo(kept.reduce((a, b) => a + b) / kept.length, 13);
  expect(methods.map(({ completed }) => completed)).toEqual([kept.length, 0, 10]);
  expect(methods[1].failures).toMatchObject([{ code: "unexpected", replicates: numbers }]);
});

it("counts the estimates that are positive definite, and their warnings", async () => {
  const { methods } = await runStudy({
    ...small,
    n: 4,
    compare: "precision",
    methods: [plain, { method: shrink, options: { lambda: 0.5 } }],
  });
  expect(methods.map(({ positiveDefinite }) => positiveDefinite.mean)).toEqual([0, 1]);
  expect(methods[0]).toMatchObject({
    warnings: [{ code: "singular", replicates: [1, 2, 3, 4] }],
    failures: [{ code: "not-positive-definite" }],
  });
});

it("reports progress, and stops when cancelled", async () => {
  const controller = new AbortController();
  const seen = [];
  const onProgress = ({ completed, total }) => {
    seen.push(`${completed}/${total}`);
    if (completed === 2) controller.abort();
  };
  const running = runStudy({ ...small, methods: [plain] }, { signal: controller.signal, onProgress });
  await expect(running).rejects.toThrow(core.AbortError);
  expect(seen).toEqual(["0/4", "1/4", "2/4"]);
});

const singular = { truth: { model: "rank-one-groups" }, methods: [plain] };
it.each([
  [{ methods: [] }, /at least one method/],
  [{ methods: ["lasso"] }, /no method "lasso"/],
  [{ methods: [plain, plain] }, /both called "toy"/],
  [{ methods: [{ method: shrink, lambda: 1 }] }, /no option `lambda`. It has `method`, `options`/],
  [{ methods: [{ method: shrink, options: { lambda: 2 } }] }, /shrink cannot take 2 for `lambda`/],
  [{ methods: [{ method: plain, options: { floor: 1 } }] }, /does not enforce `floor`/],
  [{ ...singular, compare: "precision" }, /has no precision/],
  [{ ...singular, measures: ["entropy"] }, /need the inverse of the truth/],
])("refuses a study that cannot work: %#", async (study, message) => {
  await expect(runStudy({ ...small, ...study })).rejects.toThrow(message);
});

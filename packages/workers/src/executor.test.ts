import { AbortError, DataError, fit } from "@covarium/core";
import { afterAll, expect, it, onTestFinished } from "vitest";
import { banded, table } from "../../../test/support/matrices.js";
import { pdL1 } from "../../admm-pd/dist/index.js";
import { adaptiveThreshold, fspd } from "../../thresholding/dist/index.js";
// The build, since a thread cannot run TypeScript.
import { createThreadExecutor } from "../dist/index.js";
import { acting } from "../fixtures/plugin.js";

const plugins = ["../fixtures/plugin.js", "../../admm-pd/dist/index.js", "../../thresholding/dist/index.js"].map(
  (path) => new URL(path, import.meta.url),
);
const executor = createThreadExecutor({ plugins, threads: 2 });
afterAll(executor.close);

const rows = banded(25, 30, 6);
const act = (options, run) => fit(acting, rows, options, { executor, ...run });
const temporary = (options) => {
  const made = createThreadExecutor({ threads: 1, ...options });
  onTestFinished(made.close);
  return made;
};

it.each([
  [pdL1, {}],
  [pdL1, { tune: { by: "ebic", gridSize: 12 }, weights: table(30, 30, (i, j) => 1 + Math.abs(i - j) / 9) }],
  [adaptiveThreshold, { pilot: "median-of-means", seed: 4 }],
  [fspd, { base: pdL1, floor: 0.2, tune: { loss: "likelihood", gridSize: 6 } }],
])("gives the same bits as one thread (%#)", async (estimator, options) => {
  const [inline, threaded] = [await fit(estimator, rows, options), await fit(estimator, rows, options, { executor })];
  expect(threaded.tuning).toEqual(inline.tuning);
  expect(threaded.covariance.data).toEqual(inline.covariance.data);
});

it("uses both threads, and yields in the order of the inputs", async () => {
  const inputs = [300, ...Array.from({ length: 40 }, (_, k) => k % 5)];
  const { details } = await act({ behaviour: "wait", inputs });
  expect(details.map(({ milliseconds }) => milliseconds)).toEqual(inputs);
  expect(new Set(details.map(({ threadId }) => threadId)).size).toBe(2);
});

it("is busy for the length of a job, however that ends", async () => {
  const seen = new Set();
  await fit(pdL1, rows, {}, { executor, onProgress: ({ stage }) => seen.add(`${stage} ${executor.busy}`) });
  expect(seen).toContain("tuning true");
  await act({ behaviour: "refuse" }).catch(() => {});
  expect(executor.busy).toBe(false);
});

it("throws a task's error with its type", async () => {
  const error = await act({ behaviour: "refuse" }).catch((reason) => reason);
  expect(error).toBeInstanceOf(DataError);
  expect(error).toMatchObject({ code: "test-code", message: "It is wrong. Mend it.", variables: ["x"] });
});

it("cancels a task that never yields, and works afterwards", async () => {
  await expect(act({ behaviour: "spin" }, { signal: AbortSignal.timeout(1000) })).rejects.toThrow(AbortError);
  expect((await act({ behaviour: "wait" })).details).toHaveLength(3);
});

it("reports a thread that dies, and works afterwards", async () => {
  await expect(act({ behaviour: "crash", inputs: [0] })).rejects.toMatchObject({ code: "worker-failed" });
  expect((await act({ behaviour: "wait" })).details).toHaveLength(3);
});

it("names a plugin, method or task that its threads lack", async () => {
  const bare = temporary({ plugins: [] });
  await expect(fit(pdL1, rows, {}, { executor: bare })).rejects.toThrow(/no method "pd-l1". Start the workers with/);
  await expect(act({ behaviour: "wait" }, { executor: bare })).rejects.toThrow(/no task fixture\/act/);
  await expect(
    fit(pdL1, rows, {}, { executor: temporary({ plugins: [new URL("absent.js", import.meta.url)] }) }),
  ).rejects.toThrow(/could not load the plugin .*absent.js/);
  expect(() => createThreadExecutor({ plugins: ["no-such-package"] })).toThrow(/cannot be found/);
  expect(() => createThreadExecutor({ plugins, threads: 0 })).toThrow(/`threads` is 0/);
});

import { appendFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { inspect } from "node:util";
import { AbortError, DataError, fit } from "@covarium/core";
import { createSession } from "@covarium/core/internal";
import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { banded } from "../../../test/support/matrices.js";
import { eventually, hasRedis, killAll, launch, startRedis } from "../../../test/support/redis.js";
import { scratchFolder } from "../../../test/support/scratch.js";
import { pdL1 } from "../../admm-pd/dist/index.js";
import { sbm } from "../../bayes-sbm/dist/index.js";
import { ensembleCovariance } from "../../cholesky-ensemble/dist/index.js";
// The build, since a thread cannot run TypeScript.
import { connectQueue, startWorker } from "../dist/index.js";
import { task } from "../fixtures/plugin.js";

const fixture = pathToFileURL(join(import.meta.dirname, "../fixtures/plugin.js")).href;
const families = ["admm-pd", "bayes-sbm", "cholesky-ensemble"].map(
  (name) => pathToFileURL(join(import.meta.dirname, `../../${name}/dist/index.js`)).href,
);
/** In seconds, and so the length of a lock. */
const timeout = 1;

const opened = [];
const closeAll = () => Promise.all(opened.splice(0).map((executor) => executor.close()));
afterEach(closeAll);

async function connect({ url }, options) {
  opened.push(await connectQueue({ url, plugins: [fixture], ...options }));
  return opened.at(-1);
}

function startWorkers({ url }, count, options) {
  const args = [join(import.meta.dirname, "../fixtures/worker.js")];
  args.push(JSON.stringify({ url, plugins: [fixture], timeout, ...options }));
  return Promise.all(Array.from({ length: count }, () => launch(process.execPath, args).says(/Serving/)));
}

async function collect(executor, shared, inputs, { signal, id = task.id } = {}) {
  const outputs = [];
  for await (const output of executor.run({ task: { id }, shared, inputs }, createSession({ signal })))
    outputs.push(output);
  return outputs;
}

const failure = (promise) => promise.then(expect.unreachable, (error) => error);

/** Starts tasks that go on until `release`. The outcome is their outputs, or the error. */
function hold(executor, inputs, options) {
  const log = join(scratchFolder(), "log");
  const starts = () => (existsSync(log) ? readFileSync(log, "utf8").split("\n").slice(0, -1).map(Number) : []);
  return {
    outcome: collect(executor, { behaviour: "hold", log }, inputs, options).catch((error) => error),
    starts,
    started: (count) => eventually(() => expect(starts().length).toBeGreaterThanOrEqual(count)),
    release: () => writeFileSync(`${log}.go`, ""),
  };
}

describe.skipIf(!hasRedis)("two workers", () => {
  let redis: Awaited<ReturnType<typeof startRedis>>;
  let workers: ReturnType<typeof launch>[];
  beforeAll(async () => {
    redis = await startRedis();
    workers = await startWorkers(redis, 2, { plugins: [fixture, ...families] });
  }, 60_000);
  afterAll(killAll);
  afterEach(async () => {
    await closeAll();
    await eventually(() => expect(redis.leftovers()).toEqual([]));
  });

  it("give two clients at once the bits of a local run", async () => {
    const clients = [await connect(redis, { plugins: families }), await connect(redis, { plugins: families })];
    await Promise.all(
      clients.map(async (executor, k) => {
        const rows = banded(25, 10 + k, 6);
        const [local, remote] = [await fit(pdL1, rows), await fit(pdL1, rows, {}, { executor })];
        expect(remote.tuning).toEqual(local.tuning);
        expect(remote.covariance.data).toEqual(local.covariance.data);
      }),
    );
  });

  it.each([
    ["chains", sbm, banded(30, 6, 6), { chains: 2, draws: 20, burnIn: 20 }],
    ["orders", ensembleCovariance, banded(30, 6, 6), { orders: 4, lambda: 0.1 }],
    ["tiles and components", pdL1, banded(40, 2600, 6), { lambda: 0.7 }],
  ])("give those bits for %s", async (_work, estimator, rows, options) => {
    const [executor, before] = [await connect(redis, { plugins: families }), redis.jobs()];
    const [local, remote] = [await fit(estimator, rows, options), await fit(estimator, rows, options, { executor })];
    expect(remote.covariance.data).toEqual(local.covariance.data);
    expect(redis.jobs()).toBeGreaterThan(before + 1);
  });

  it("carry what JSON cannot, in arrays with storage of their own", async () => {
    const numbers = Float64Array.of(-0, Number.NaN, -1 / 0, 5e-324, 0.1 + 0.2);
    const value = { numbers, part: numbers.subarray(1, 3), map: new Map([[1n, undefined]]), zero: -0 };
    const [output] = await collect(await connect(redis), { behaviour: "echo", value }, [Uint8Array.of(7)]);
    expect(output).toStrictEqual({ value, input: Uint8Array.of(7) });
    expect(output.value.part.buffer.byteLength).toBe(16);
  });

  it("get large shared data once, for many tasks in many jobs", async () => {
    const executor = await connect(redis);
    const value = Float64Array.from({ length: 4e5 }, (_, k) => Math.sin(k));
    const traffic = (way) => Number(redis.ask("info", "stats").match(`total_net_${way}_bytes:(\\d+)`)[1]);
    const [received, sent] = [traffic("input"), traffic("output")];
    const inputs = Array.from({ length: 20 }, (_, k) => 20_000 * k + 19_999);
    for (let job = 0; job < 3; job++)
      expect(await collect(executor, { behaviour: "pick", value }, inputs)).toEqual(inputs.map(Math.sin));
    expect((traffic("input") - received) / value.byteLength).toBeLessThan(1.5);
    expect((traffic("output") - sent) / value.byteLength).toBeLessThan(2.5);
  });

  it("keep few shared values of jobs that have ended", async () => {
    const executor = await connect(redis);
    for (const value of [0, 1, 2, 3, 4, 5, 6, 0])
      expect(await collect(executor, { behaviour: "echo", value }, [1])).toEqual([{ value, input: 1 }]);
    const key = redis.keys().find((name) => name.includes(":client:"));
    await eventually(() => expect(redis.ask("hkeys", key).match(/^[a-z]+:/gm)).toEqual(Array(4).fill("shared:")));
  });

  it("run a task once, though it blocks its thread for longer than the lock", async () => {
    const held = hold(await connect(redis), [4]);
    await held.started(1);
    await setTimeout(2500 * timeout);
    held.release();
    expect([await held.outcome, held.starts().length]).toEqual([[2], 1]);
  });

  it("pass on a task's error with its type, and outlive a thread", async () => {
    const executor = await connect(redis);
    const error = await failure(collect(executor, { behaviour: "refuse" }, [1, 2, 3]));
    expect(error).toBeInstanceOf(DataError);
    expect(error).toMatchObject({ code: "test-code", message: "It is wrong. Mend it.", variables: ["x"] });
    await expect(collect(executor, {}, [1], { id: "other/task" })).rejects.toMatchObject({ code: "unknown-task" });
    await expect(collect(executor, { behaviour: "crash" }, [1])).rejects.toMatchObject({ code: "worker-failed" });
  });

  it("are freed by a cancellation, which leaves no job", async () => {
    const [executor, stop] = [await connect(redis), new AbortController()];
    const held = hold(executor, [1, 2, 3, 4, 5], stop);
    await held.started(2);
    stop.abort();
    expect(await held.outcome).toBeInstanceOf(AbortError);
    await executor.close();
    expect(redis.leftovers()).toEqual([]);
    const next = hold(await connect(redis), [1, 4]);
    await next.started(2);
    next.release();
    expect(await next.outcome).toEqual([1, 2]);
  });

  it("say when Redis is too small for the data or for a result, or fills up", async () => {
    const executor = await connect(redis);
    redis.ask("config", "set", "maxmemory", "6mb");
    const full = { code: "queue-refused", message: expect.stringMatching(/OOM.* Raise its maxmemory/) };
    expect(await failure(collect(executor, { behaviour: "echo", value: new Uint8Array(7e6) }, [1]))).toMatchObject(
      full,
    );
    expect(await failure(collect(executor, { behaviour: "inflate" }, [7e6]))).toMatchObject(full);
    redis.ask("config", "set", "maxmemory", "0");
    const held = hold(await connect(redis, { timeout }), [1, 2, 3]);
    await held.started(2);
    redis.ask("config", "set", "maxmemory", "1");
    expect(await held.outcome).toMatchObject(full);
    redis.ask("config", "set", "maxmemory", "0");
  });

  it("never show the password of a URL that fails", async () => {
    const at = `127.0.0.1:${redis.port}`;
    const cases = [
      [`redis://:s3cret-wrong@${at}`, /refused: WRONGPASS.* Check the user and the password/],
      [`redis://${at}`, /NOAUTH.* Check the user and the password/],
      [`${redis.url}/99`, /Check the number of the database/],
      [`redis://:s3cret/x@${at}`, /not of the form/],
      [`redis://:s3cret%@${at}`, /not of the form/],
      [`redis://${at}?password=s3cret`, /not of the form/],
      [`http://:s3cret@${at}`, /not of the form/],
    ];
    for (const [url, message] of cases) {
      const error = await failure(connect({ url }));
      expect(error.message).toMatch(message);
      expect(inspect(error, { depth: null, showHidden: true })).not.toContain("s3cret");
    }
    expect(inspect(await connect(redis), { depth: null, showHidden: true })).not.toContain("s3cret");
  });

  it("finish the job of one that is killed in a task, and of a Redis that restarts empty", async () => {
    const held = hold(await connect(redis), [1, 4, 9]);
    await held.started(2);
    await workers[0].kill();
    held.release();
    expect(await held.outcome).toEqual([1, 2, 3]);
    expect(held.starts()).toHaveLength(4);

    const next = hold(await connect(redis), [16, 25]);
    await next.started(1);
    await redis.kill();
    await workers[1].says(/has not answered.* keeps trying/);
    redis = await startRedis(redis.port);
    await workers[1].says(/is back/);
    next.release();
    expect(await next.outcome).toEqual([4, 5]);
  });
});

describe.skipIf(!hasRedis)("a queue in trouble", () => {
  afterEach(() => closeAll().then(killAll));

  it("names what its workers lack, and a worker whose plugin changed under it", async () => {
    const [redis, folder] = [await startRedis(), scratchFolder()];
    const [entry, part] = [join(folder, "plugin.mjs"), join(folder, "part.mjs")];
    writeFileSync(entry, 'export { default } from "./part.mjs";');
    writeFileSync(part, `export { default } from "${fixture}";`);
    opened.push(await startWorker({ url: redis.url, plugins: [entry], threads: 1 }));
    const executor = await connect(redis, { plugins: [entry] });
    appendFileSync(part, "// edited");
    await expect(collect(executor, { behaviour: "echo" }, [1])).rejects.toThrow(/has changed since it started/);

    const backend = join(folder, "backend.mjs");
    writeFileSync(backend, 'export default () => ({ name: "blas" });');
    // A worker of another release, in a database of its own.
    redis.ask("-n", 1, "zadd", "covarium:pools", 9e15, '{"core":"99.0.0"}');
    redis.ask("-n", 1, "zadd", "covarium:pools:9725e9e4b443cbc6", 9e15, "8 elsewhere");
    const errors = await Promise.all(
      [
        [redis, { plugins: [entry] }],
        [redis, { plugins: families }],
        [redis, { plugins: [], backend }],
        [{ url: `${redis.url}/1` }],
        [{ url: `${redis.url}/2` }],
      ].map(([server, options]) => failure(connect(server, { timeout, ...options }))),
    );
    expect(errors.map(({ code, problem }) => `${code}: ${problem}`)).toEqual(
      [
        /^worker-mismatch: .* has version \w{8} of the plugin fixture, not \w{8}\.$/,
        /^worker-mismatch: .* lacks the plugin @covarium\/admm-pd\.$/,
        /^worker-mismatch: .* has the wasm backend, not blas\.$/,
        /^worker-mismatch: .* has Covarium 99.0.0, not \d/,
        /^no-workers: The queue at redis:\/\/127.0.0.1:\d+\/2 has no workers\.$/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
  });

  it("gives up a task that kills its workers, and then says that all have gone", async () => {
    const redis = await startRedis();
    const workers = await startWorkers(redis, 2);
    const executor = await connect(redis, { timeout });
    const held = hold(executor, [1]);
    await held.started(1);
    // BullMQ's count of the workers that the job has lost. Two more real ones would add only seconds.
    redis.ask(
      "hset",
      redis.keys().find((key) => key.endsWith("-0-0")),
      "stc",
      2,
    );
    await workers.find(({ pid }) => pid === held.starts()[0]).kill();
    expect((await held.outcome).message).toMatch(/3 workers were lost while they ran the task fixture\/act/);
    await expect(collect(executor, { behaviour: "kill" }, [1, 2])).rejects.toThrow(/Every worker .* has gone/);
    await executor.close();
    expect(redis.leftovers()).toEqual([]);
    expect(redis.keys().filter((key) => redis.ask("pttl", key) === "-1")).toEqual([]);
  });

  it("fails when Redis falls silent, goes away or is not there", async () => {
    const redis = await startRedis();
    opened.push(await startWorker({ url: redis.url, plugins: [fixture], threads: 1, timeout }));
    const executor = await connect(redis, { timeout });
    const silent = { code: "queue-unreachable", message: expect.stringMatching(/has not answered for 1 s/) };
    const held = hold(executor, [1]);
    await held.started(1);
    redis.signal("SIGSTOP");
    expect(await Promise.all([held.outcome, failure(connect(redis, { timeout }))])).toMatchObject([silent, silent]);
    await redis.kill();
    expect(await hold(executor, [1]).outcome).toMatchObject(silent);
    await expect(connect(redis)).rejects.toThrow(/127.0.0.1:\d+ cannot be reached: .*ECONNREFUSED/);
  });
});

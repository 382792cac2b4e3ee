import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { bin, csv, runCommand } from "../../../../test/support/cli.js";
import { banded } from "../../../../test/support/matrices.js";
import { eventually, hasRedis, killAll, launch, startRedis } from "../../../../test/support/redis.js";
import { scratchFolder } from "../../../../test/support/scratch.js";
import { hiddenUrl, hideUrls } from "../secrecy.js";

const plugin = resolve(import.meta.dirname, "../../../../packages/queue/fixtures/plugin.js");
const data = csv(banded(40, 8, 6));

describe.skipIf(!hasRedis)("--queue", () => {
  let redis: Awaited<ReturnType<typeof startRedis>>;
  let workers: ReturnType<typeof launch>[];

  function covarium(line, cwd) {
    const args = line.split(" ").map((arg) => ({ URL: redis.url, PLUGIN: plugin })[arg] ?? arg);
    return launch(process.execPath, [bin, ...args], { cwd, env: { ...process.env, COVARIUM_QUEUE: redis.url } });
  }

  function folderWithData() {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, "in.csv"), data);
    return cwd;
  }

  /** A fit whose five tasks wait for `release`. It returns once each worker is in one. */
  async function hold(more = "") {
    const [cwd, log] = [folderWithData(), join(scratchFolder(), "log")];
    const client = covarium(
      `fit in.csv --plugin PLUGIN --method holding --notes ${log} --out x.csv --queue${more}`,
      cwd,
    );
    const starts = () => (existsSync(log) ? readFileSync(log, "utf8").split("\n").length - 1 : 0);
    await eventually(() => expect(starts(), client.printed).toBe(2));
    return { client, cwd, starts, release: () => writeFileSync(`${log}.go`, "") };
  }

  beforeAll(async () => {
    redis = await startRedis();
    const lines = ["worker --queue URL --threads 1 --plugin PLUGIN", "worker --threads 1 --plugin PLUGIN"];
    workers = await Promise.all(lines.map((line) => covarium(line).says(/Serving redis:\/\/127.0.0.1:\d+ with 1/)));
  }, 60_000);
  afterAll(killAll);

  it.each([
    ["folds and grids", "fit in.csv --method glasso --tune-folds 2"],
    ["a network", "network in.csv --test nodewise"],
    ["a study", "simulate --p 6 --n 20 --replicates 3 --method sample --method threshold"],
  ])("prints the bytes of a local run, and no password, for %s", async (_work, line) => {
    const cwd = folderWithData();
    const before = redis.jobs();
    const [local, remote] = [covarium(`${line} --json`, folderWithData()), covarium(`${line} --json --queue URL`, cwd)];
    expect([await local.ended, await remote.ended], remote.printed).toEqual([0, 0]);
    expect(remote.stdout).toBe(local.stdout);
    expect(redis.jobs()).toBeGreaterThan(before + 1);
    expect(remote.printed).toContain("Using 2 workers with 2 threads");
    expect(remote.printed + readdirSync(cwd).map((name) => readFileSync(join(cwd, name)))).not.toContain("s3cret");
    expect(redis.leftovers()).toEqual([]);
  });

  it.each(["s3cret", "s3cret".repeat(50)])("keeps a wrong password out of the trace of DEBUG (%#)", async (word) => {
    const url = Object.assign(new URL(redis.url), { password: `x${word}` }).href;
    const env = { ...process.env, COVARIUM_QUEUE: url, DEBUG: "*" };
    const worker = launch(process.execPath, [bin, "worker"], { env });
    expect(await worker.ended).toBe(1);
    expect(worker.printed).toMatch(/auth\(.*WRONGPASS/s);
    expect(worker.printed).not.toContain("s3cret");
  });

  it("leaves no job, key or file after Ctrl-C", async () => {
    const { client, cwd } = await hold();
    client.signal("SIGINT");
    expect(await client.ended).toBe(130);
    expect([redis.leftovers(), readdirSync(cwd)]).toEqual([[], ["in.csv"]]);
  });

  it("leaves only what expires after SIGKILL, and then the workers drop its tasks", async () => {
    const { client } = await hold();
    await client.kill();
    await eventually(() => expect(redis.keys().filter((key) => redis.ask("pttl", key) === "-1")).toEqual([]));
    // The minute of the lease, cut short for the data and for a job that no worker has taken.
    for (const key of redis.keys().filter((name) => /:client:|-4-0$/.test(name))) redis.ask("pexpire", key, 1);
    await eventually(() => expect(redis.leftovers()).toEqual([]));
  });

  it("lets a worker finish its task at one signal, and give it back at two", async () => {
    // The command is without workers until the last has started, which takes long on a busy machine.
    const { client, starts, release } = await hold(" --queue-timeout 100");
    for (const worker of workers) {
      worker.signal("SIGTERM");
      await worker.says(/Stopping once/);
    }
    workers[0].signal("SIGINT");
    expect(await workers[0].ended).toBe(0);
    const waiting = redis.keys().find((key) => key.endsWith(":wait"));
    expect(redis.ask("llen", waiting)).toBe("4");
    release();
    expect([await workers[1].ended, starts()]).toEqual([0, 2]);
    const last = covarium("worker --threads 2 --plugin PLUGIN");
    expect([await client.ended, starts()]).toEqual([0, 6]);

    await redis.kill();
    last.signal("SIGTERM");
    expect(await last.ended).toBe(0);
  });
});

describe("a URL in the wrong place", () => {
  it("is not in the error", () => {
    const { status, stderr } = runCommand("fit - --queu=redis://:s3cret@127.0.0.1");
    expect([status, stderr]).toEqual([2, expect.stringContaining("unknown option '--queu=redis://...'")]);
  });

  it.each([
    [["--out", "--queue", "redis://:s3cret@host"], "redis://:s3cret@host"],
    [["--queue=:s3cret@host", "--label", "REDISS://u:s3cret\n@host"], ":s3cret@host"],
    [["--queue", "a", "--queue", "b:s3cret", "redis:/:s3cret@host"], "b:s3cret"],
  ])("reaches no parser (%#)", (line, given) => {
    expect(hideUrls(line).join(" ")).not.toContain("s3cret");
    expect(hiddenUrl()).toBe(given);
  });
});

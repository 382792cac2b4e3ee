// A Redis server of the test's own on loopback, and the processes that use it.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { vi } from "vitest";

export const hasRedis = !spawnSync("redis-server", ["--version"]).error;

if (!hasRedis && process.env.COVARIUM_REQUIRE_SHARED) throw new Error("No redis-server on the PATH.");

export const PASSWORD = "s3cret/@word";

export const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 20 });

const children = new Set();

/** `printed` is both streams so far. `ended` gives the exit status, or the signal. */
export function launch(command, args, settings) {
  const child = spawn(command, args, { ...settings, stdio: ["ignore", "pipe", "pipe"] });
  const running = {
    pid: child.pid,
    stdout: "",
    printed: "",
    ended: once(child, "close").then(([status, signal]) => status ?? signal),
    signal: (name) => child.kill(name),
    says: (pattern) =>
      eventually(() => {
        if (!pattern.test(running.printed)) throw new Error(`No ${pattern} in: ${running.printed}`);
        return running;
      }),
    kill() {
      child.kill("SIGKILL");
      return running.ended;
    },
  };
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding("utf8").on("data", (text) => {
      running.printed += text;
      if (stream === child.stdout) running.stdout += text;
    });
  children.add(running);
  return running;
}

export async function killAll() {
  await Promise.all([...children].map((child) => child.kill()));
  children.clear();
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** With a `port`, it takes the place of a server that was stopped. */
export async function startRedis(port) {
  port ??= await freePort();
  const flags = ["--bind", "127.0.0.1", "--port", port, "--save", "", "--requirepass", PASSWORD, "--dir", tmpdir()];
  const server = await launch("redis-server", flags.map(String)).says(/Ready to accept/);
  const ask = (...command) =>
    spawnSync("redis-cli", ["-h", "127.0.0.1", "-p", port, ...command].map(String), {
      env: { ...process.env, REDISCLI_AUTH: PASSWORD },
      encoding: "utf8",
    }).stdout.trim();
  const keys = () => ask("keys", "*").split("\n").filter(Boolean);
  return {
    ...server,
    port,
    ask,
    keys,
    url: `redis://:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}`,
    /** How many have been queued. */
    jobs: () => Number(ask("get", keys().find((key) => key.endsWith(":id")) ?? "none")),
    /** The keys of clients and jobs: all but the list of workers and an empty queue's bookkeeping. */
    leftovers: () =>
      keys().filter((key) => !/^covarium:pools|:(meta|id|events|marker|stalled|stalled-check)$/.test(key)),
  };
}

// The connections of one process to Redis. They come back after a break, and their errors never hold the password.
import { hostname } from "node:os";
import { inspect } from "node:util";
import { CovariumError, ResourceError } from "@covarium/core";
import { classify, throwIfAborted } from "@covarium/core/internal";
import { Redis, type RedisOptions } from "ioredis";
import { parseAddress } from "./address.js";
import { type QueueOptions, type Timing, timingOf } from "./options.js";
import { until } from "./waiting.js";

export interface Link {
  readonly redis: Redis;
  /** The URL without its user and password. */
  readonly shown: string;
  readonly timing: Timing;
  /** Any failure as one of ours. It has no `cause`, since an error of ioredis carries its command, which can be AUTH. */
  explain(error: unknown): CovariumError;
  /**
   * Calls `beat` at each tick, one call at a time, until the function returned is called. `onFault` gets its failures,
   * and an error for each timeout that passes in silence.
   */
  watch(beat: () => Promise<void>, onFault: (error: CovariumError) => void): () => void;
  /** Drops every connection, with those that BullMQ made from `redis`. */
  close(): void;
}

const CURES: readonly [RegExp, string][] = [
  [/WRONGPASS|NOAUTH|invalid password/, "Check the user and the password in the URL."],
  [/NOPERM/, "Let this user run scripts, and use the keys covarium:*."],
  [/\bOOM\b/, "Raise its maxmemory: it must hold the data and the results on their way."],
  [/DB index/, "Check the number of the database in the URL."],
  [/READONLY/, "Give the URL of the primary, not of a replica."],
  [/CROSSSLOT|MOVED|cluster mode/, "Use a single Redis server, not a cluster."],
  [/certificate/, "If it has an authority of its own, name that one's certificate in NODE_EXTRA_CA_CERTS."],
];

const hidden = (): string => "***";

export async function openLink(options: QueueOptions): Promise<Link> {
  const { shown, options: address } = parseAddress(options.url);
  const timing = timingOf(options);
  const connections: Redis[] = [];
  let [opened, closed] = [false, false];

  class Connection extends Redis {
    constructor(settings: RedisOptions) {
      super(settings);
      connections.push(this);
      // A break is noticed by the silence that follows. With no listener, ioredis would print each error.
      this.on("error", () => {});
    }
    override duplicate(override?: RedisOptions): Redis {
      return new Connection({ ...this.options, ...override });
    }
    override sendCommand(...[command, stream]: Parameters<Redis["sendCommand"]>): unknown {
      // With DEBUG set, ioredis prints the arguments of each command: by `inspect`, or by `join` if they are long.
      if (command.name === "auth") Object.assign(command.args, { [inspect.custom]: hidden, join: hidden });
      return super.sendCommand(command, stream);
    }
    override connect(): Promise<void> {
      return closed ? Promise.reject(new Error("Connection is closed.")) : super.connect();
    }
  }

  const redis = new Connection({
    ...address,
    lazyConnect: true,
    maxRetriesPerRequest: null,
    retryStrategy: () => (closed ? null : timing.tick),
    connectTimeout: timing.timeout,
    disconnectTimeout: timing.tick,
    keepAlive: timing.timeout,
    disableClientInfo: true,
  });

  const silence = (): ResourceError =>
    new ResourceError(
      "queue-unreachable",
      `The Redis at ${shown} has not answered for ${timing.timeout / 1000} s.`,
      "Check that it is running, and the network.",
    );

  function explain(thrown: unknown): CovariumError {
    const error = classify(thrown);
    if (error instanceof CovariumError) return error;
    const { message, code, name } = error as NodeJS.ErrnoException;
    const said = (message || code || String(error)).split("\n")[0].replace(/ script: .*|\.$/, "");
    // A server that does not know AUTH quotes its arguments.
    const reason = address.password ? said.replace(/, with args.*/, "").replaceAll(address.password, hidden) : said;
    const cure = CURES.find(([pattern]) => pattern.test(said))?.[1];
    if (name === "ReplyError")
      return new ResourceError("queue-refused", `The Redis at ${shown} refused: ${reason}.`, cure ?? "See its log.");
    // Once it is open, a broken connection fails no command: they wait for the next one.
    if (opened)
      return new ResourceError("queue-failed", `The queue at ${shown} failed on ${hostname()}: ${reason}.`, "");
    const problem = `The Redis at ${shown} cannot be reached: ${reason}.`;
    return new ResourceError("queue-unreachable", problem, cure ?? "Check that it is running, and the URL.");
  }

  function watch(beat: () => Promise<void>, onFault: (error: CovariumError) => void): () => void {
    let [waiting, stopped, silent, received] = [false, false, 0, 0];
    // Ticks are counted, not the clock, so that the time in which this process was busy or asleep is not held against Redis.
    const timer = setInterval(() => {
      const { bytesRead } = redis.stream;
      // A beat can wait behind large values, and then their bytes are the sign of life.
      const heard = !waiting || (redis.status === "ready" && bytesRead !== received);
      [silent, received] = [heard ? 0 : silent + timing.tick, bytesRead];
      if (silent >= timing.timeout) {
        silent = 0;
        // The other end of a silent socket may be gone for good, while a new one would be answered.
        for (const connection of connections)
          if (/^(ready|connect)$/.test(connection.status)) connection.disconnect(true);
        onFault(silence());
      }
      if (waiting) return;
      waiting = true;
      beat()
        .catch((error) => stopped || onFault(explain(error)))
        .finally(() => {
          waiting = false;
        });
    }, timing.tick);
    return () => {
      stopped = true;
      clearInterval(timer);
    };
  }

  function close(): void {
    closed = true;
    for (const connection of connections) connection.disconnect();
  }

  let timer: NodeJS.Timeout | undefined;
  const first = new Promise<void>((resolve, reject) => {
    timer = setTimeout(() => reject(silence()), timing.timeout);
    // The event has the reason, and is the only sign of a wrong database.
    redis.once("error", reject).connect().then(resolve, reject);
  });
  try {
    await until(options.signal, first);
  } catch (error) {
    close();
    throwIfAborted(options.signal);
    throw explain(error);
  } finally {
    clearTimeout(timer);
  }
  opened = true;
  return { redis, shown, timing, explain, watch, close };
}

// Workers with the same software form a pool, which has a BullMQ queue of its own. No other worker sees its jobs.
import { createHash } from "node:crypto";
import { QueueKeys } from "bullmq";
import type { Link } from "./link.js";
import type { Software } from "./software.js";

/** A job's data. Values are in the client's store, since BullMQ would write them as JSON. */
export interface Ticket {
  readonly client: string;
  readonly software: Software;
  readonly shared: string;
  readonly input: string;
  readonly reply: string;
}

export const PREFIX = "covarium:pool";
/** BullMQ guards a blocking read with a timer as long, which keeps the process alive after Redis has gone. */
export const BLOCKING_MS = 1000;
const POOLS = "covarium:pools";

/** Both kinds of list are sorted sets, scored by when an entry lapses on the server's clock. */
const PRUNE = `
local time = redis.call("TIME")
local now = time[1] * 1000 + math.floor(time[2] / 1000)
for _, key in ipairs(KEYS) do redis.call("ZREMRANGEBYSCORE", key, "-inf", now) end`;

const LIST = `${PRUNE}
return redis.call("ZRANGE", KEYS[1], 0, -1)`;

const ENLIST = `${PRUNE}
for k, key in ipairs(KEYS) do
  redis.call("ZADD", key, "GT", now + ARGV[1], ARGV[k + 1])
  if redis.call("PTTL", key) < tonumber(ARGV[1]) then redis.call("PEXPIRE", key, ARGV[1]) end
end`;

/** It never shortens an expiry, since another process may have a longer lease. */
const RENEW = `
local found = {}
for k, key in ipairs(KEYS) do
  local left = redis.call("PTTL", key)
  if left < tonumber(ARGV[1]) then redis.call("PEXPIRE", key, ARGV[1]) end
  found[k] = left == -2 and 0 or 1
end
return found`;

/** Extends the lease of each key, and says whether it is there. */
export async function renew({ redis, timing }: Link, keys: string[]): Promise<boolean[]> {
  return ((await redis.eval(RENEW, keys.length, keys.concat(String(timing.lease)))) as number[]).map(Boolean);
}

export class Pool {
  readonly name: string;
  /** BullMQ keeps these for ever, unless they are given an expiry. */
  readonly keys: string[];
  readonly #roster: string;

  constructor(
    readonly link: Link,
    readonly software: Software,
  ) {
    this.name = createHash("sha256").update(JSON.stringify(software)).digest("hex").slice(0, 16);
    const { "stalled-check": _timed, ...lasting } = new QueueKeys(PREFIX).getKeys(this.name);
    this.keys = Object.values(lasting);
    this.#roster = `${POOLS}:${this.name}`;
  }

  static async all(link: Link): Promise<Pool[]> {
    const entries = (await link.redis.eval(LIST, 1, POOLS)) as string[];
    return entries.map((entry) => new Pool(link, JSON.parse(entry)));
  }

  /** The threads of each worker that is alive. */
  async workers(): Promise<number[]> {
    return ((await this.link.redis.eval(LIST, 1, this.#roster)) as string[]).map((entry) => Number.parseInt(entry, 10));
  }

  /** It holds for one timeout. */
  async enlist(worker: string, threads: number): Promise<void> {
    const { redis, timing } = this.link;
    const entries = [JSON.stringify(this.software), `${threads} ${worker}`];
    await redis.eval(ENLIST, 2, POOLS, this.#roster, timing.timeout, ...entries);
  }

  async leave(worker: string, threads: number): Promise<void> {
    await this.link.redis.zrem(this.#roster, `${threads} ${worker}`);
  }
}

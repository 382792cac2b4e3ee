// All that one client has in Redis: shared data, inputs and replies. It is one hash, so it has one expiry and goes at once.
import { randomUUID } from "node:crypto";
import type { Link } from "./link.js";

/** Redis takes no value above 512 MB, and serves nobody else while it copies one. */
const CHUNK = 2 ** 20;

const WRITE = `
if ARGV[4] == "" then
  redis.call("HSET", KEYS[1], ARGV[1], ARGV[2])
  return redis.call("PEXPIRE", KEYS[1], ARGV[3])
end
if redis.call("HEXISTS", KEYS[1], ARGV[4]) == 0 then return 0 end
redis.call("HSET", KEYS[1], ARGV[1], ARGV[2])
return 1`;

/** The field with a value's name holds this, and is written last: a value is there whole or not at all. */
interface Header {
  /** Two workers can write the same reply at once, and each has its own chunks. */
  readonly writer: string;
  readonly length: number;
}

const chunksOf = ({ writer, length }: Header): string[] =>
  Array.from({ length: Math.ceil(length / CHUNK) }, (_, k) => `${writer}:${k}`);

export class Store {
  readonly key: string;
  #destroyed = false;

  constructor(
    readonly link: Link,
    client: string,
  ) {
    this.key = `covarium:client:${client}`;
  }

  async #header(name: string): Promise<Header | undefined> {
    const text = await this.link.redis.hget(this.key, name);
    return text === null ? undefined : JSON.parse(text);
  }

  /** A worker writes only `whileThereIs` the input that it answers, so that it never brings back what a client removed. */
  async put(name: string, bytes: Buffer, whileThereIs = ""): Promise<void> {
    const { redis, timing } = this.link;
    const header = { writer: randomUUID(), length: bytes.length };
    const chunks = chunksOf(header);
    const write = async (field: string, value: Buffer | string): Promise<boolean> =>
      !this.#destroyed && (await redis.eval(WRITE, 1, this.key, field, value, timing.lease, whileThereIs)) === 1;
    let whole = false;
    try {
      for (const [k, field] of chunks.entries())
        if (!(await write(field, bytes.subarray(k * CHUNK, (k + 1) * CHUNK)))) return;
      whole = await write(name, JSON.stringify(header));
    } finally {
      if (!whole) await redis.hdel(this.key, ...chunks);
    }
  }

  async has(name: string): Promise<boolean> {
    const header = await this.#header(name);
    // If the hash was lost while the value was being written, the first chunk went with it.
    return header !== undefined && (await this.link.redis.hexists(this.key, chunksOf(header)[0])) === 1;
  }

  async get(name: string): Promise<Buffer | undefined> {
    const header = await this.#header(name);
    if (!header) return undefined;
    const bytes = Buffer.alloc(header.length);
    for (const [k, field] of chunksOf(header).entries()) {
      const chunk = await this.link.redis.hgetBuffer(this.key, field);
      if (!chunk) return undefined;
      chunk.copy(bytes, k * CHUNK);
    }
    return bytes;
  }

  async remove(name: string): Promise<void> {
    const header = await this.#header(name);
    if (header) await this.link.redis.hdel(this.key, name, ...chunksOf(header));
  }

  /** Writes nothing, but fails as a write would. */
  async checkWritable(): Promise<void> {
    await this.link.redis.set(`${this.key}:absent`, "", "XX");
  }

  async destroy(): Promise<void> {
    this.#destroyed = true;
    await this.link.redis.unlink(this.key);
  }
}

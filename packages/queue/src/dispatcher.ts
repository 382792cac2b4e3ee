// The client's end of one task: its input into the store, its job onto the queue, and its reply back.
import { randomUUID } from "node:crypto";
import { ResourceError, type TaskReply } from "@covarium/core";
import { Queue, QueueEvents } from "bullmq";
import { decode } from "./codec.js";
import { BLOCKING_MS, type Pool, PREFIX, renew, type Ticket } from "./pool.js";
import type { Shelved } from "./shelf.js";
import type { Software } from "./software.js";
import { Store } from "./store.js";
import { briefly, until } from "./waiting.js";

/** A job ends with no reply if Redis restarts empty, or if the client sleeps through its lease. Then it is sent again. */
const MOST_SENDS = 3;
/** Events only save the wait for the next tick, so few need be kept. */
const EVENTS_KEPT = 500;

export class Dispatcher {
  readonly store: Store;
  readonly #client = randomUUID();
  readonly #queue: Queue<Ticket>;
  readonly #events: QueueEvents;
  /** By the id of its job. */
  readonly #awaited = new Map<string, { queued: boolean; end(): void }>();
  readonly #unfinished = new Set<Promise<unknown>>();
  #sent = 0;

  constructor(
    readonly pool: Pool,
    readonly software: Software,
  ) {
    const settings = { connection: pool.link.redis, prefix: PREFIX };
    this.store = new Store(pool.link, this.#client);
    this.#queue = new Queue<Ticket>(pool.name, { ...settings, streams: { events: { maxLen: EVENTS_KEPT } } });
    this.#events = new QueueEvents(pool.name, { ...settings, lastEventId: "0-0", blockingTimeout: BLOCKING_MS });
    this.#queue.on("error", () => {});
    this.#events.on("error", () => {}).on("completed", ({ jobId }) => this.#awaited.get(jobId)?.end());
  }

  /** Renews every lease, and finds the jobs that ended unheard. */
  async beat(): Promise<void> {
    const ids = [...this.#awaited].filter(([, { queued }]) => queued).map(([id]) => id);
    const found = await renew(this.pool.link, [...ids.map(this.#queue.toKey), this.store.key, ...this.pool.keys]);
    for (const [k, id] of ids.entries()) if (!found[k]) this.#awaited.get(id)?.end();
  }

  /** However it ends, it leaves nothing of the task in Redis. A worker drops a task whose input has gone. */
  dispatch(task: string, shared: Shelved, input: Buffer, signal: AbortSignal): Promise<TaskReply> {
    const number = this.#sent++;
    const ticket = {
      client: this.#client,
      software: this.software,
      shared: shared.name,
      input: `input:${number}`,
      reply: `reply:${number}`,
    };
    const send = async (): Promise<TaskReply> => {
      for (let sends = 0; sends < MOST_SENDS; sends++) {
        if (sends > 0) await shared.send();
        if (sends === 0 || !(await this.store.has(ticket.input))) await this.store.put(ticket.input, input);
        await this.#runJob(`${this.#client}-${number}-${sends}`, task, ticket, signal);
        const reply = await this.store.get(ticket.reply);
        if (reply) return decode(reply) as TaskReply;
      }
      throw new ResourceError(
        "queue-refused",
        `The Redis at ${this.pool.link.shown} lost the task ${task} ${MOST_SENDS} times.`,
        "Give it more memory, and set its maxmemory-policy to noeviction.",
      );
    };
    const reply = send();
    const tidied: Promise<unknown> = Promise.allSettled([reply])
      .then(() => this.store.remove(ticket.input))
      .then(() => this.store.remove(ticket.reply))
      .catch(() => {})
      .finally(() => this.#unfinished.delete(tidied));
    this.#unfinished.add(tidied);
    return reply;
  }

  async #runJob(jobId: string, task: string, ticket: Ticket, signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    const { link, keys } = this.pool;
    const state = { queued: false, end() {} };
    const ended = new Promise<void>((resolve) => {
      state.end = resolve;
    });
    this.#awaited.set(jobId, state);
    try {
      await this.#queue.add(task, ticket, { jobId, removeOnComplete: true, removeOnFail: true });
      state.queued = true;
      await renew(link, [this.#queue.toKey(jobId), ...keys]);
      await until(signal, ended);
    } catch (error) {
      // BullMQ will not remove a job that a worker holds, and one can take it between the two commands.
      do await link.redis.del(`${this.#queue.toKey(jobId)}:lock`);
      while ((await this.#queue.remove(jobId)) === 0);
      throw error;
    } finally {
      this.#awaited.delete(jobId);
    }
  }

  /** Call it once every task has been cancelled. */
  async close(): Promise<void> {
    const { link, keys } = this.pool;
    const tidying = Promise.all([this.store.destroy(), ...this.#unfinished]).then(() => renew(link, keys));
    tidying.catch(() => {});
    if (link.redis.status === "ready") await briefly(tidying);
    // These wait for connections that may never come back, and hold nothing once the link is closed.
    void Promise.allSettled([this.#events.close(), this.#queue.close()]);
  }
}

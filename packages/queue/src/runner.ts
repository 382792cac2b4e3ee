// The worker's end of one task. Tasks run on threads, so that this one is free to renew their locks.
import { hostname } from "node:os";
import { type Backend, type CovariumError, ResourceError, type TaskReply } from "@covarium/core";
import { createSession, failureReply } from "@covarium/core/internal";
import type { ThreadExecutor } from "@covarium/workers";
import { type Job, WaitingError } from "bullmq";
import { decode, encode } from "./codec.js";
import type { Pool, Ticket } from "./pool.js";
import { MISMATCH_CURE, mismatch, type Software } from "./software.js";
import { Store } from "./store.js";

/** A task that has lost this many workers is taken to be what kills them. */
const MOST_DEATHS = 3;

/** An answer, or none if what it needs has left the store. */
type Outcome = Promise<TaskReply | undefined>;

/** A thread can die of what is wrong with one host. */
function withHost(error: CovariumError): CovariumError {
  if (error.code !== "worker-failed") return error;
  return new ResourceError(error.code, `From the worker on ${hostname()}: ${error.problem}`, error.cure);
}

export class Runner {
  readonly #running = new Set<{ store: Store; input: string; stop: AbortController }>();
  /** Shared data, fetched once for all threads and kept while their client keeps them. */
  readonly #shared = new Map<string, { store: Store; name: string; data: Promise<{ value: unknown } | undefined> }>();
  #idle = 0;
  #handingBack = false;

  constructor(
    readonly pool: Pool,
    readonly threads: ThreadExecutor,
    readonly loaded: { readonly backend?: Backend; describe(): Software },
  ) {}

  get busy(): boolean {
    return this.#running.size > 0;
  }

  async perform(job: Job<Ticket>, token?: string): Promise<void> {
    const { link } = this.pool;
    const { client, input, reply: name } = job.data;
    // The job of a client that was killed expires, and BullMQ then hands over an empty one.
    if (!client) return;
    const task = { store: new Store(link, client), input, stop: new AbortController() };
    const send = (reply: TaskReply): Promise<void> => task.store.put(name, encode(reply), input);
    this.#running.add(task);
    if (this.#handingBack) task.stop.abort();
    try {
      const reply = await this.#answer(job, task.store, task.stop.signal);
      if (reply) return await send(reply);
    } catch (error) {
      if (!task.stop.signal.aborted) return await send(failureReply(withHost(link.explain(error))));
    } finally {
      this.#running.delete(task);
      this.#idle = 0;
    }
    if (!this.#handingBack) return;
    await job.moveToWait(token);
    throw new WaitingError();
  }

  async #answer({ name: id, data: ticket, stalledCounter }: Job<Ticket>, store: Store, signal: AbortSignal): Outcome {
    const fault = mismatch(this.pool.software, ticket.software);
    if (fault) throw new ResourceError("worker-mismatch", `The worker on ${hostname()} ${fault}.`, MISMATCH_CURE);
    if (await store.has(ticket.reply)) return undefined;
    if (stalledCounter >= MOST_DEATHS) {
      const cure = "If it killed them, give them more memory or fewer threads.";
      throw new ResourceError("worker-failed", `${MOST_DEATHS} workers were lost while they ran the task ${id}.`, cure);
    }
    const input = await store.get(ticket.input);
    const shared = input && (await this.#fetch(store, ticket.shared));
    if (!shared) return undefined;
    // The threads find a task by its id, among their own plugins.
    const job = { task: { id, run() {} }, shared: shared.value, inputs: [decode(input)] };
    for await (const output of this.threads.run(job, createSession({ backend: this.loaded.backend, signal })))
      return { output };
    return undefined;
  }

  async #fetch(store: Store, name: string): Promise<{ value: unknown } | undefined> {
    const key = `${store.key} ${name}`;
    const download = async (): Promise<{ value: unknown } | undefined> => {
      // A thread that starts now would load the files as they are now.
      if (mismatch(this.loaded.describe(), this.pool.software)) {
        const problem = `The code of the worker on ${hostname()} has changed since it started.`;
        throw new ResourceError("worker-mismatch", problem, "Start it again.");
      }
      const bytes = await store.get(name);
      return bytes && { value: decode(bytes) };
    };
    const entry = this.#shared.get(key) ?? { store, name, data: download() };
    this.#shared.set(key, entry);
    let found: { value: unknown } | undefined;
    try {
      found = await entry.data;
      return found;
    } finally {
      if (!found) this.#shared.delete(key);
    }
  }

  /** Drops the tasks and the data that no client wants any more. */
  async beat(): Promise<void> {
    await Promise.all([
      ...[...this.#running].map(async ({ store, input, stop }) => (await store.has(input)) || stop.abort()),
      ...[...this.#shared].map(async ([key, { store, name }]) => (await store.has(name)) || this.#shared.delete(key)),
    ]);
    const { tick, lease } = this.pool.link.timing;
    this.#idle = this.busy ? 0 : this.#idle + tick;
    // A thread keeps its last data, and its WebAssembly memory never shrinks.
    if (this.#idle > lease) await this.threads.close();
  }

  /** Stops the tasks in hand, and puts their jobs back for other workers. */
  handBack(): void {
    this.#handingBack = true;
    for (const { stop } of this.#running) stop.abort();
  }
}

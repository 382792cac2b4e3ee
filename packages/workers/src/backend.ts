import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { Backend } from "@covarium/core";
import { checkThreads, createCrew } from "@covarium/core/internal";

export interface ThreadBackend extends Backend {
  /** Ends the threads. The backend then works on the caller's alone. */
  close(): Promise<void>;
}

/**
 * The default backend, with each large factorisation or product divided among up to eight threads, the caller's among
 * them. It gives the same bits as on one. The threads start at the first such operation, and sleep between them.
 */
export function createThreadBackend({
  threads = availableParallelism(),
}: {
  readonly threads?: number;
} = {}): ThreadBackend {
  checkThreads(threads);
  const helpers: Worker[] = [];
  const crew = createCrew(threads, (workerData) => {
    const helper = new Worker(new URL("./helper.js", import.meta.url), { workerData });
    // The other threads do the share of one that cannot start.
    helper.on("error", ({ message }) => process.emitWarning(`A thread of Covarium's could not start: ${message}`));
    helper.unref();
    helpers.push(helper);
  });
  return {
    ...crew.backend,
    async close() {
      crew.dismiss();
      await Promise.all(helpers.splice(0).map((helper) => helper.terminate()));
    },
  };
}

// A command to a Redis that has gone never settles, so every wait for one needs a way out.

/** Rejects with the signal's reason once it fires. Unlike a race, it leaves nothing on a long-lived signal. */
export function until<Value>(signal: AbortSignal | undefined, promise: Promise<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal?.reason);
    if (signal?.aborted) abort();
    signal?.addEventListener("abort", abort);
    promise.then(resolve, reject).finally(() => signal?.removeEventListener("abort", abort));
  });
}

const TIDYING_MS = 2000;

/** Gives work a moment, and ignores how it ends. For cleaning up, where what is left undone expires anyway. */
export function briefly(work: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const done = (): void => {
      clearTimeout(timer);
      resolve();
    };
    const timer = setTimeout(done, TIDYING_MS);
    work.then(done, done);
  });
}

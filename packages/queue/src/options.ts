import { UsageError } from "@covarium/core";
import type { ThreadOptions } from "@covarium/workers";

/** What both ends of a queue are given. */
export interface QueueOptions extends Pick<ThreadOptions, "plugins" | "backend"> {
  /** redis://[[user]:password@]host[:port][/database], or rediss:// for TLS. */
  readonly url: string;
  /** The seconds for which Redis or a worker may be silent before it counts as gone. The default is 10. */
  readonly timeout?: number;
  /** Cancels the start. */
  readonly signal?: AbortSignal;
  /** Gets a line for the user at each change in the connection or the workers. */
  readonly onNotice?: (message: string) => void;
}

/** In milliseconds. */
export interface Timing {
  readonly timeout: number;
  /** Between two looks at Redis. */
  readonly tick: number;
  /** How long a key outlives the last process that wants it. */
  readonly lease: number;
}

const DAY = 86_400;

export function timingOf({ timeout: seconds = 10 }: QueueOptions): Timing {
  if (!(seconds >= 1 && seconds <= DAY))
    throw new UsageError("bad-option", `The queue's timeout is ${seconds}.`, `Give from 1 to ${DAY} seconds.`);
  const timeout = Math.round(1000 * seconds);
  return { timeout, tick: Math.min(Math.round(timeout / 10), 500), lease: 6 * timeout };
}

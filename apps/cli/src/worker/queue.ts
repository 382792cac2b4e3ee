// The queue, for the worker and for the commands that give it work.
import { UsageError } from "@covarium/core";
import type { QueueOptions } from "@covarium/queue";
import { tell } from "../messages.js";
import { pluginUrls } from "../plugins.js";
import { backendUrl, type RunFlags } from "../running.js";
import { hiddenUrl } from "./secrecy.js";

export const loadQueue = (): Promise<typeof import("@covarium/queue")> => import("@covarium/queue");

export function queueOptionsOf(flags: RunFlags, signal: AbortSignal): QueueOptions {
  const url = typeof flags.queue === "string" ? hiddenUrl() : process.env.COVARIUM_QUEUE;
  if (!url)
    throw new UsageError(
      "bad-option",
      "The queue has no URL.",
      "Give one, as in --queue redis://host:6379, or set COVARIUM_QUEUE.",
    );
  return {
    url,
    plugins: pluginUrls(),
    backend: backendUrl(flags),
    timeout: flags.queueTimeout,
    signal,
    onNotice: (message) => tell("note", message),
  };
}

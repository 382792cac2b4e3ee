// The entry point of each thread.
import { deserialize } from "node:v8";
import {
  answerRequest,
  type Backend,
  createRegistry,
  type Plugin,
  type Registry,
  type TaskReply,
  UsageError,
} from "@covarium/core";
import { Piscina } from "piscina";
import type { Message, WorkerSetup } from "./message.js";

async function loadPlugin(url: string): Promise<Plugin> {
  try {
    return (await import(url)).default;
  } catch (cause) {
    throw new UsageError(
      "bad-plugin",
      `A thread could not load the plugin ${url}: ${cause}`,
      "Check that it is installed and built.",
      { cause },
    );
  }
}

let registry: Promise<Registry> | undefined;
let latest: { id: number; value: unknown } | undefined;

let backend: Promise<Backend> | undefined;

export default async function run({ task, shared, input }: Message): Promise<TaskReply> {
  // Not the named export, which is a copy from before the thread was set up if `node --import` loaded Piscina first.
  const maker = (Piscina.workerData as WorkerSetup).backend;
  if (maker) backend ??= import(maker).then((module) => module.default());
  const loaded = await backend;
  registry ??= Promise.all((Piscina.workerData as WorkerSetup).plugins.map(loadPlugin)).then((plugins) =>
    createRegistry(...plugins),
  );
  // From a copy, since deserialised arrays are views of their source and no other thread should see a write.
  if (latest?.id !== shared.id) latest = { id: shared.id, value: deserialize(shared.bytes.slice()) };
  return answerRequest({ task, shared: latest.value, input }, { registry, backend: loaded });
}

// What a client or a worker runs. A worker serves a client only if it would compute the same.
import { type Backend, createRegistry, type Plugin, UsageError } from "@covarium/core";
import { locate } from "@covarium/workers/internal";
import { FORMAT } from "./codec.js";
import type { QueueOptions } from "./options.js";
import { coreVersion, pluginVersion } from "./versions.js";

/** Every release must be able to read `core` here, which is how it tells its user of the mismatch. */
export interface Software {
  readonly core: string;
  readonly format: number;
  readonly backend: string;
  /** Versions by name. */
  readonly plugins: Readonly<Record<string, string>>;
}

async function load<Value>(url: string): Promise<Value> {
  try {
    return (await import(url)).default;
  } catch (cause) {
    const cure = "Check that it is installed and built.";
    throw new UsageError("bad-plugin", `The module ${url} cannot be loaded: ${cause}`, cure, { cause });
  }
}

/** Loads the plugins and the backend. `describe` reads the versions from their files at each call. */
export async function loadSoftware(options: QueueOptions): Promise<{ backend?: Backend; describe(): Software }> {
  const urls = options.plugins.map((plugin) => locate(plugin));
  const plugins = await Promise.all(urls.map(load<Plugin>));
  createRegistry(...plugins);
  const backend = options.backend ? await (await load<() => Backend>(locate(options.backend)))() : undefined;
  return {
    backend,
    describe: () => ({
      core: coreVersion(),
      format: FORMAT,
      backend: backend?.name ?? "wasm",
      plugins: Object.fromEntries(plugins.map(({ name }, k) => [name, pluginVersion(name, urls[k])]).sort()),
    }),
  };
}

/** Why a worker cannot serve a client, as in "a worker that ...". It may have more plugins than the client. */
export function mismatch(worker: Software, client: Software): string | undefined {
  if (worker.core !== client.core) return `has Covarium ${worker.core}, not ${client.core}`;
  if (worker.format !== client.format) return "has a release of Node that writes data in another format";
  if (worker.backend !== client.backend) return `has the ${worker.backend} backend, not ${client.backend}`;
  for (const [name, version] of Object.entries(client.plugins)) {
    if (!Object.hasOwn(worker.plugins, name)) return `lacks the plugin ${name}`;
    if (worker.plugins[name] !== version)
      return `has version ${worker.plugins[name]} of the plugin ${name}, not ${version}`;
  }
  return undefined;
}

export const MISMATCH_CURE = "Start workers with the same release, plugins and backend as this command.";

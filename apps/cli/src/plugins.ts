import type { Estimator, Plugin } from "@covarium/core";
import { registry as builtIn, pluginUrls as builtInUrls, plugins } from "@covarium/methods";
import { tell } from "./messages.js";
import { replacedIn } from "./plugin/precedence.js";

interface AddedPlugin {
  /** As the user gave it. */
  readonly module: string;
  readonly url: string;
  readonly plugin: Plugin;
}

const added: AddedPlugin[] = [];
const addedPlugins = (): Plugin[] => added.map(({ plugin }) => plugin);

/** The built-in methods and, once `addPlugins` has run, those of --plugin. */
export let registry = builtIn;

/** Call it before a command is configured, since the flags depend on the methods. */
export async function addPlugins(modules: readonly string[]): Promise<void> {
  const { loadPlugin, locatePlugin } = await import("./plugin/load.js");
  for (const module of modules) {
    const url = locatePlugin(module);
    if (added.some((earlier) => earlier.url === url)) continue;
    const loaded = await loadPlugin(url, module, plugins, addedPlugins());
    for (const id of plugins.flatMap((family) => replacedIn(family, [loaded.plugin])))
      tell("note", `The plugin ${module} replaces the built-in method ${id}.`);
    registry = loaded.registry;
    added.push({ module, url, plugin: loaded.plugin });
  }
}

export const addedEstimators = (): Estimator[] => added.flatMap(({ plugin }) => plugin.estimators);

/** What threads load: the same plugins, and the tasks of a simulation study and of a network. */
export function pluginUrls(): string[] {
  const loader = import.meta.resolve("./plugin/thread.js");
  return [
    ...builtInUrls().map((url, k) => {
      const replaced = replacedIn(plugins[k], addedPlugins()).join();
      return replaced ? `${loader}?${new URLSearchParams({ url, replaced })}` : url;
    }),
    import.meta.resolve("@covarium/simulate"),
    import.meta.resolve("@covarium/network"),
    ...added.map(({ module, url }) => `${loader}?${new URLSearchParams({ module, url })}`),
  ];
}

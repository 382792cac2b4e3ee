// Imports a plugin, on the main thread or another.
import { CovariumError, createRegistry, type Plugin, UsageError } from "@covarium/core";
import { withBlame } from "./blame.js";
import { lendPackages } from "./lend.js";

const CURES: readonly [RegExp, string][] = [
  [/Cannot find (package|module)/, "Build it, and install its dependencies."],
  [/Unknown file extension/, "Give a file of JavaScript; TypeScript must be compiled first."],
  [/import statement outside|token 'export'/, 'Name the file .mjs, or set "type": "module" in its package.json.'],
  [/does not provide an export|not defined by "exports"/, "It may be for another release of Covarium."],
];

/** Any failure to load, as an error that names the plugin as the user did. */
export function refusal(module: string, cause: unknown): UsageError {
  const subject = `The plugin ${module} cannot be loaded.`;
  if (cause instanceof CovariumError)
    return new UsageError("bad-plugin", `${subject} ${cause.problem}`, cause.cure, { cause });
  const reason = String(cause).split("\n")[0].replace(/\.?$/, ".");
  const cure = CURES.find(([pattern]) => pattern.test(reason))?.[1] ?? "Mend it, or tell its author.";
  return new UsageError("bad-plugin", `${subject} ${reason}`, cure, { cause });
}

/** Node would end without a word if the module awaited something that can never come. */
function importOrGiveUp(url: string): Promise<{ default?: Plugin & { __esModule?: true; default: Plugin } }> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => reject("It awaits something that never comes");
    process.once("beforeExit", giveUp);
    import(url).then(resolve, reject).finally(() => process.off("beforeExit", giveUp));
  });
}

export async function importPlugin(url: string, module: string): Promise<Plugin> {
  lendPackages();
  try {
    const { default: exported } = await importOrGiveUp(url);
    // CommonJS that was compiled from a module has its default export one level down.
    const plugin = exported?.__esModule ? exported.default : exported;
    if (plugin?.interfaceVersion === undefined || "solve" in plugin) {
      const cure = "End it with: export default definePlugin({ name, estimators }).";
      throw new UsageError("bad-plugin", "Its default export is not a plugin.", cure);
    }
    createRegistry(plugin);
    return withBlame(plugin);
  } catch (error) {
    throw refusal(module, error);
  }
}

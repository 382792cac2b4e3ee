import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { UsageError } from "@covarium/core";
import { moduleResolve } from "import-meta-resolve";

/** Node's own `import.meta.resolve` cannot start from another folder, and `require.resolve` misses `import` conditions. */
const importedFrom = (folder: string, name: string): URL =>
  moduleResolve(name, pathToFileURL(join(folder, "_")), new Set(["node", "import", "module-sync"]));

function entryOf(folder: string): URL {
  const { name, exports } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return exports ? importedFrom(folder, name) : pathToFileURL(createRequire(import.meta.url).resolve(`${folder}/`));
}

/**
 * The URL of a module given as a file URL, a file, a package's folder or a package's name. A name is looked up from the
 * working directory, and then from the `other` folders.
 */
export function locate(module: string | URL, other: readonly string[] = []): string {
  const given = String(module);
  if (given.startsWith("file:")) return given;
  const path = resolve(given);
  if (existsSync(path) && statSync(path).isFile()) return pathToFileURL(realpathSync(path)).href;
  const inFolder = existsSync(join(path, "package.json"));
  const faults: Error[] = [];
  for (const folder of inFolder ? [path] : [process.cwd(), ...other]) {
    try {
      return (inFolder ? entryOf(folder) : importedFrom(folder, given)).href;
    } catch (error) {
      faults.push(error as Error);
    }
  }
  // A package that is there but has no entry point is worth more words than one that is absent.
  const cause = faults.find(({ message }) => inFolder || /node_modules[\\/]/.test(message.split(/ imported from /)[0]));
  const reason = cause?.message.split(/ imported from |\. Please|\n/)[0];
  throw new UsageError(
    "bad-plugin",
    cause
      ? `The plugin ${given} has no entry point: ${reason}.`
      : `The plugin ${given} cannot be found from ${process.cwd()}.`,
    cause ? "Build it, and check its package.json." : "Install it there, or give the path of its file or folder.",
    { cause: cause ?? faults[0] },
  );
}

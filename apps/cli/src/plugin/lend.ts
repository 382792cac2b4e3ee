// A plugin with no node_modules beside it gets the command's own copy of what it imports.
import * as modules from "node:module";
import { initialize, resolveNow } from "./hooks.js";

/** What a plugin can count on. */
export const LENT = ["@covarium/core", "ml-matrix", "zod"];

let lending = false;

export function lendPackages(): void {
  if (lending) return;
  lending = true;
  const data = Object.fromEntries(LENT.map((name) => [name, import.meta.resolve(name)]));
  // Node 22.15 brought hooks that need no thread, and later releases deprecate the others.
  const { registerHooks } = modules as { registerHooks?: (hooks: object) => void };
  if (!registerHooks) {
    modules.register(import.meta.resolve("./hooks.js"), { data });
    return;
  }
  initialize(data);
  registerHooks({ resolve: resolveNow });
}

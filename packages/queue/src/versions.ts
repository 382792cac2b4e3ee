// The versions of code, as its files give them.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, statSync } from "node:fs";

/** The package.json nearest above a file. */
function manifestOf(file: string | URL): { name?: string; version?: string } {
  for (let folder = new URL(".", file); ; folder = new URL("..", folder)) {
    const path = new URL("package.json", folder);
    if (existsSync(path)) return JSON.parse(readFileSync(path, "utf8"));
    if (new URL("..", folder).href === folder.href) return {};
  }
}

const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*["'](\.\.?\/[^"'\n]+)["']/g;

/** Of a module and the files that it imports by relative paths. */
function digestOf(entry: string): string {
  const hash = createHash("sha256");
  const files = new Set([entry]);
  for (const file of files) {
    const text = readFileSync(new URL(file), "utf8").replaceAll("\r\n", "\n");
    hash.update(text);
    for (const [, path] of text.matchAll(RELATIVE_IMPORT)) {
      const found = ["", ".js", "/index.js"]
        .map((ending) => new URL(path + ending, file))
        .find((url) => existsSync(url) && statSync(url).isFile());
      if (found) files.add(found.href);
    }
  }
  return hash.digest("hex").slice(0, 8);
}

export function coreVersion(): string {
  return String(manifestOf(import.meta.resolve("@covarium/core")).version);
}

/**
 * Covarium's own plugins go by their release, however they were installed. Another is edited between two runs with no
 * new number, so it goes by its code too.
 */
export function pluginVersion(name: string, url: string): string {
  // A module that loads another on its behalf names that one in its query.
  const file = new URL(url).searchParams.get("url") ?? url;
  const manifest = manifestOf(file);
  if (name.startsWith("@covarium/")) return String(manifest.version);
  return `${manifest.name === name && manifest.version ? `${manifest.version}+` : ""}${digestOf(file)}`;
}

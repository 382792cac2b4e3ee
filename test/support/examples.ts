// The examples in the packages' READMEs, where the comment after a `console.log` says what it prints.
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";

export const root = resolve(import.meta.dirname, "../..");
export const packageNames = readdirSync(join(root, "packages"));

/** The blocks of one language in a page. */
export function blocksOf(page, language) {
  const blocks = readFileSync(join(root, page), "utf8").matchAll(/^```(\w*)\n(.*?)^```$/gms);
  return [...blocks].filter(([, found]) => found === language).map(([, , code]) => code);
}

export function exampleOf(name) {
  const [code] = blocksOf(`packages/${name}/README.md`, "ts");
  return { code, printed: [...code.matchAll(/console\.log\(.*\); +\/\/ (.*)/g)].map(([, line]) => line) };
}

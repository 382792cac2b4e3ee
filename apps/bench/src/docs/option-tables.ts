// The tables of options in the manual, written from the estimators' schemas.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describeOptions, type Estimator, type OptionDescription, type Registry, UsageError } from "@covarium/core";
import { docsFolder, markdownTable } from "../markdown.js";

const OPENING = /^<!-- options: (\S+) -->$/gm;
/** It stops at another opening, so that a forgotten closing mark cannot swallow the prose up to the next table. */
const TABLE = /^<!-- options: (\S+) -->$(?:(?!<!-- options:).)*?^<!-- \/options -->$/gms;
/** A default that depends on the data has no value in the schema, so its description ends with it in words. */
const DEFAULT_IN_WORDS = / \(default: (.*)\)$/;

const TYPE_NAMES: Record<OptionDescription["types"][number], string> = {
  number: "a number",
  boolean: "`true`, `false`",
  string: "text",
  list: "a list",
  matrix: "a matrix",
  estimator: "a method",
  variables: "a list of variables",
  groups: "lists of variables, or sizes",
  json: "JSON",
};

const code = (value: unknown): string => `\`${typeof value === "string" ? value : JSON.stringify(value)}\``;

function rowOf({ name, description, types, choices, tuned, default: fallback }: OptionDescription): string[] {
  const values = types.map((type) => {
    if (type === "string" && choices) return choices.map(code).join(", ");
    return type === "list" && tuned ? "or a list to tune over" : TYPE_NAMES[type];
  });
  const inWords = fallback === undefined && !tuned ? DEFAULT_IN_WORDS.exec(description) : null;
  const unset = tuned ? "tuned" : (inWords?.[1] ?? "none");
  const meaning = inWords ? description.slice(0, inWords.index) : description;
  return [code(name), values.join(", "), fallback === undefined ? unset : code(fallback), meaning];
}

/** The estimator's own options. Those that all methods share have a page of their own. */
export function optionTable(estimator: Estimator): string {
  const own = describeOptions(estimator).filter(({ common }) => !common);
  if (own.length === 0) return `${code(estimator.id)} has no options of its own.`;
  return markdownTable(["Option", "Values", "Default", "Meaning"], own.map(rowOf));
}

/** The ids of the methods whose tables a page asks for. */
export function tabulatedIds(page: string): string[] {
  return Array.from(page.matchAll(OPENING), ([, id]) => id);
}

/** The page with a fresh table between each pair of marks. */
export function withOptionTables(page: string, registry: Registry): string {
  const open = tabulatedIds(page.replace(TABLE, ""));
  if (open.length > 0)
    throw new UsageError("bad-page", `The table of ${open[0]} has no end.`, "Put <!-- /options --> on the next line.");
  return page.replace(
    TABLE,
    (_table, id: string) => `<!-- options: ${id} -->\n${optionTable(registry.get(id))}\n<!-- /options -->`,
  );
}

/** Every page of the manual, by its path within docs/. */
export function readPages(): Map<string, string> {
  const paths = readdirSync(docsFolder, { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".md"));
  return new Map(paths.sort().map((path) => [path, readFileSync(join(docsFolder, path), "utf8")]));
}

// Flags from an estimator's schema, and options from those flags.
import type { OptionDescription } from "@covarium/core";
import { type Command, Option } from "commander";
import { flagName } from "./messages.js";

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** What is not a number stays text, for the schema to accept or to refuse with its reason. */
const scalar = (text: string): number | string => (NUMBER.test(text.trim()) ? Number(text) : text);

export function parseNames(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(",").map((name) => name.trim())];
}

/** The options that name columns, of which 2020 may be one. */
const COLUMNS: Readonly<Record<string, string>> = { adjustFor: "columns", foldBy: "column" };

function parseValue({ name, types, common }: OptionDescription, text: string, earlier: unknown): unknown {
  if (common && name in COLUMNS) return types.includes("list") ? parseNames(text, earlier as string[]) : text;
  if (types.includes("json") || (types.includes("estimator") && text.startsWith("{"))) {
    try {
      return JSON.parse(text);
    } catch {
      return text;
    }
  }
  if (types.includes("list") && (text.includes(",") || types.length === 1)) return text.split(",").map(scalar);
  return types.includes("number") ? scalar(text) : text;
}

function placeholder({ name, common, types, choices }: OptionDescription): string {
  if (common && name in COLUMNS) return COLUMNS[name];
  if (name === "groupBy") return "column";
  if (types.includes("matrix")) return "file";
  if (types.includes("estimator")) return "method";
  if (types.includes("variables") || types.includes("groups")) return "names|file";
  return choices ? "name" : types.includes("number") ? "number" : types[0];
}

function helpOf({ description, choices, types, tuned, default: fallback }: OptionDescription): string {
  const allowed = choices && `one of ${choices.join(", ")}${types.includes("number") ? ", or a number" : ""}`;
  const facts = [
    allowed,
    types.includes("variables") && `${choices ? "or " : ""}names as A,B,C, or a file with one on each line`,
    types.includes("groups") &&
      "names as A,B;C,D, sizes as 10,20, or a file with a variable and its group on each line",
    (tuned || fallback !== undefined) && `default: ${fallback ?? "tuned"}`,
    tuned && "a list such as 1,2,4 is tuned over",
  ].filter(Boolean);
  if (facts.length === 0) return description;
  return description.endsWith(")")
    ? description.replace(/ \(([^()]*)\)$/, ` (${facts.join("; ")}; $1)`)
    : `${description} (${facts.join("; ")})`;
}

/** Whether the flag is spoken for. Commander would read a leading "no-" as a negation. */
export function isReserved(command: Command, name: string): boolean {
  const taken = [...command.options, ...(command.parent?.options ?? [])].map(({ long }) => long);
  return (
    name.startsWith("no-") || [...taken, "--help", "--version", "--plugin", "--method", "--label"].includes(`--${name}`)
  );
}

/** Adds a flag for each option. The function returned gives the options that were set, nested as the schema has them. */
export function addFlags(
  command: Command,
  options: readonly OptionDescription[],
  group: string,
  nameOf: (option: string) => string = flagName,
): () => Record<string, unknown> {
  const attributes = options.map((option) => {
    const name = nameOf(option.name);
    const boolean = option.types.includes("boolean");
    const value = boolean ? (option.choices ? " [name]" : "") : ` <${placeholder(option)}>`;
    const flag = new Option(`--${name}${value}`, helpOf(option)).helpGroup(group);
    command.addOption(boolean ? flag : flag.argParser((text, earlier) => parseValue(option, text, earlier)));
    if (boolean) command.addOption(new Option(`--no-${name}`, `The opposite of --${name}`).helpGroup(group));
    return flag.attributeName();
  });
  return () => {
    const given: Record<string, unknown> = {};
    for (const [k, { name }] of options.entries()) {
      const value = command.getOptionValue(attributes[k]);
      if (value === undefined) continue;
      const path = name.split(".");
      let parent = given;
      for (const key of path.slice(0, -1)) {
        parent[key] ??= {};
        parent = parent[key] as Record<string, unknown>;
      }
      parent[path[path.length - 1]] = value;
    }
    return given;
  };
}

import { describeOptions, type Estimator, type OptionDescription } from "@covarium/core";
import type { Command } from "commander";
import { addFlags, isReserved } from "./flags.js";
import { flagName, renamedFlags, tell } from "./messages.js";
import { registry } from "./plugins.js";

/** The last value of a flag. Which flags exist depends on some of them, so those are read before the parse. */
export function findValue(args: readonly string[], flag: string): string | undefined {
  const k = args.findLastIndex((arg) => arg === flag || arg.startsWith(`${flag}=`));
  return args[k] === flag ? args[k + 1] : args[k]?.slice(flag.length + 1);
}

/** A plugin cannot know every flag of every command, so an option whose flag is taken gets its method's id in front. */
export function addOwnFlags(
  command: Command,
  id: string,
  options: readonly OptionDescription[],
  args: readonly string[],
  group = `Options of ${id}:`,
): () => Record<string, unknown> {
  const own = options.filter(({ common }) => !common);
  const renamed = new Map<string, string>();
  renamedFlags.set(id, renamed);
  return addFlags(command, own, group, (option) => {
    const name = flagName(option);
    if (!isReserved(command, name)) return name;
    if (args.some((arg) => arg.split("=")[0] === `--${name}`))
      tell("note", `--${name} is not the option of ${id} that has this name. That one is --${id}-${name}.`);
    renamed.set(option, `${id}-${name}`);
    return `${id}-${name}`;
  });
}

/** Adds the flags of a method, of any method that it wraps, and the common ones. Returns the reader of their options. */
export function addMethodFlags(
  command: Command,
  estimator: Estimator,
  args: readonly string[],
): () => Record<string, unknown> {
  const options = describeOptions(estimator);
  const taken = new Set(options.map(({ name }) => name));
  const readOwn = addOwnFlags(command, estimator.id, options, args);
  const wrapped = options
    .filter(({ types }) => types.includes("estimator"))
    .flatMap(({ name, default: fallback }) => {
      const method = findValue(args, `--${flagName(name)}`) ?? fallback;
      if (typeof method !== "string" || method.startsWith("{")) return [];
      const free = describeOptions(registry.get(method)).filter((option) => !option.common && !taken.has(option.name));
      for (const option of free) taken.add(option.name);
      const read = addOwnFlags(command, method, free, args, `Options of ${method}, the ${name}:`);
      return [{ name, method, read }];
    });
  const readCommon = addFlags(
    command,
    options.filter(({ common }) => common),
    "Common options:",
  );
  return () => ({
    ...readOwn(),
    ...Object.fromEntries(wrapped.map(({ name, method, read }) => [name, { method, options: read() }])),
    ...readCommon(),
  });
}

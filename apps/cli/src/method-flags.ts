import { describeOptions, type Estimator } from "@covarium/core";
import type { Command } from "commander";
import { addFlags } from "./flags.js";
import { flagName } from "./messages.js";
import { registry } from "./plugins.js";

/** The last value of a flag. Which flags exist depends on some of them, so those are read before the parse. */
export function findValue(args: readonly string[], flag: string): string | undefined {
  const k = args.findLastIndex((arg) => arg === flag || arg.startsWith(`${flag}=`));
  return args[k] === flag ? args[k + 1] : args[k]?.slice(flag.length + 1);
}

/** Adds the flags of a method, of any method that it wraps, and the common ones. Returns the reader of their options. */
export function addMethodFlags(
  command: Command,
  estimator: Estimator,
  args: readonly string[],
): () => Record<string, unknown> {
  const options = describeOptions(estimator);
  const taken = new Set(options.map(({ name }) => name));
  const readOwn = addFlags(
    command,
    options.filter(({ common }) => !common),
    `Options of ${estimator.id}:`,
  );
  const wrapped = options
    .filter(({ types }) => types.includes("estimator"))
    .flatMap(({ name, default: fallback }) => {
      const method = findValue(args, `--${flagName(name)}`) ?? fallback;
      if (typeof method !== "string" || method.startsWith("{")) return [];
      const free = describeOptions(registry.get(method)).filter((option) => !option.common && !taken.has(option.name));
      for (const option of free) taken.add(option.name);
      return [{ name, method, read: addFlags(command, free, `Options of ${method}, the ${name}:`) }];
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

import { UsageError } from "@covarium/core";

const TABLE_OPTIONS = ["decimal", "header", "na", "keepColumns", "keepTotals", "log", "returns", "transpose"];

/** What is saved is no table, so an option for reading one would be ignored. */
export function refuseForSaved(name: string, what: string, options: object, more: readonly string[] = []): void {
  const idle = [...TABLE_OPTIONS, ...more].find((option) => Reflect.get(options, option) !== undefined);
  if (idle)
    throw new UsageError("bad-option", `\`${idle}\` does not apply to ${name}, which holds ${what}.`, "Leave it out.");
}

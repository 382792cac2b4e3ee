// The library's errors and warnings, in the words of the command line.
import { AbortError, CovariumError, UsageError } from "@covarium/core";

/** `tune.gridSize` is --tune-grid-size. The main choice of a group, `tune.by` or `truth.model`, takes its name. */
export function flagName(option: string): string {
  return option
    .replace(/(?<=^tune)\.by$|(?<=^truth)\.model$/, "")
    .replace(/\.|(?<=[^.])(?=[A-Z])/g, "-")
    .toLowerCase();
}

/** For each method's id, the flags of the options whose usual flag was taken. */
export const renamedFlags = new Map<string, ReadonlyMap<string, string>>();

/** Rewrites `lambda`, `repair: "fspd"` and `center: false` as --lambda, --repair fspd and --no-center. */
export function withFlags(message: string): string {
  const words = message.split(/[^\w-]+/);
  const own = [...renamedFlags].find(([id]) => words.includes(id))?.[1];
  return message.replace(/`([a-z][\w.]*)(?:: ([^`]*))?`/g, (_match, option: string, given: string | undefined) => {
    const text = given && /^"(.*)"$/s.exec(given)?.[1];
    const value = text ?? given;
    const flag = own?.get(option) ?? flagName(option);
    if (given === "false") return `--no-${flag}`;
    if (value === undefined || given === "true") return `--${flag}`;
    return `--${flag} ${value === "," ? '","' : text === undefined ? value : quoteForShell(value)}`;
  });
}

export type Label = "note" | "warning" | "error";
type Listener = (label: Label, message: string) => void;

let listener: Listener | undefined;

export function tell(label: Label, message: string): void {
  if (listener) listener(label, message);
  else process.stderr.write(`${label}: ${withFlags(message)}\n`);
}

/** What is told during the work goes to `to`, and is not printed. */
export function divertMessages<Result>(to: Listener, work: () => Promise<Result>): Promise<Result> {
  listener = to;
  return work().finally(() => {
    listener = undefined;
  });
}

export function quoteForShell(word: string): string {
  return /^[\w.,:/@+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** Past this many, a list of columns is too long to offer as a flag. */
const MOST_TO_EXCLUDE = 20;

function cureOf({ code, cure, variables }: CovariumError): string {
  if (!["constant-column", "duplicate-columns"].includes(code) || variables.length > MOST_TO_EXCLUDE) return cure;
  if (variables.length === 0 || !/\bremove [^.`]*\.$/i.test(cure)) return cure;
  return `${cure.slice(0, -1)} with --exclude ${quoteForShell(variables.join(","))}.`;
}

/** Prints an error without its stack, and returns the exit status. */
export function reportError(error: unknown): number {
  if (error instanceof AbortError) {
    tell("error", `Interrupted. ${Object(error).written ? "The results so far are kept" : "No file was changed"}.`);
    return 130;
  }
  if (error instanceof CovariumError) tell("error", `${error.problem} ${cureOf(error)}`.trim());
  else
    tell(
      "error",
      `An unexpected fault: ${error instanceof Error ? error.message : error}. Please report it, with this command.`,
    );
  return error instanceof UsageError ? 2 : 1;
}

export { refuseOption as refuse } from "@covarium/core/internal";

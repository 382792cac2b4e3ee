import { type Command, InvalidArgumentError, Option } from "commander";
import { flagName } from "../messages.js";
import { addMethodFlags, findValue } from "../method-flags.js";
import { registry } from "../plugins.js";
import { addRunFlags, countFlag } from "../running.js";
import type { FitFlags } from "./run.js";

const DEFAULT_METHOD = "pd-l1";
const DEFAULT_FOR_TICKS = "nerive";

function names(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(",").map((name) => name.trim())];
}

function delimiter(text: string): string {
  if (text === "tab" || text === "\\t") return "\t";
  if (text.length !== 1 || /["\r\n]/.test(text)) throw new InvalidArgumentError('Expected one character, or "tab".');
  return text;
}

export function configure(command: Command, args: readonly string[]): void {
  const fallback = findValue(args, "--input") === "ticks" ? DEFAULT_FOR_TICKS : DEFAULT_METHOD;
  const estimator = registry.get(findValue(args, "--method") ?? fallback);
  command
    .argument("<file>", "CSV or TSV, which may be gzipped; - is standard input")
    .option(
      "--method <id>",
      `One of ${registry.estimators.map(({ id }) => id).join(", ")} (default: ${DEFAULT_METHOD}, or ${DEFAULT_FOR_TICKS} for ticks)`,
    )
    .showHelpAfterError(`To see the options: covarium fit --method ${estimator.id} --help`)
    .optionsGroup("Reading:")
    .addOption(
      new Option(
        "--input <kind>",
        "Observations in rows, a covariance or correlation matrix, sketches in rows, or trades in rows",
      )
        .choices(["data", "covariance", "sketches", "ticks"])
        .default("data"),
    )
    .addOption(countFlag("--n <count>", "The number of observations behind a supplied matrix", 2))
    .option(
      "--projection <file>",
      "For sketches y = Ax, the matrix A: a row for each value of y, a column for each variable",
    )
    .option("--columns <names>", "Use only these columns, or symbols of ticks, in this order, as in A,B", names)
    .option("--exclude <names>", "Leave out these columns, or symbols of ticks", names)
    .option("--log", "Take the natural logarithm of every value")
    .option("--delimiter <character>", "What separates cells (default: comma, tab or semicolon, as found)", delimiter)
    .addOption(new Option("--decimal <mark>", "The decimal mark").choices([".", ","]).default("."))
    .option("--header", "The first row holds names (default: as found)")
    .option("--no-header", "The first row holds data")
    .optionsGroup("Reading ticks:")
    .option("--time-column <name>", "The column of timestamps, clock times or numbers (default: found by name)")
    .option("--symbol-column <name>", "The column that names the asset (default: found by name)")
    .option("--price-column <name>", "The column of prices (default: found by name)")
    .option("--date-column <name>", "The column of dates, for times of day (default: found by name)")
    .addOption(
      new Option(
        "--time-unit <unit>",
        "The unit of times that are numbers (default: that of Unix time, or seconds)",
      ).choices(["days", "minutes", "seconds", "milliseconds", "microseconds", "nanoseconds"]),
    )
    .optionsGroup("Writing:")
    .option(
      "--out <file>",
      "Write .csv or .tsv for one matrix, or .json for the whole estimate; - is CSV on standard output",
    )
    .addOption(
      new Option("--matrix <name>", "The matrix to write as CSV or TSV (default: covariance)").choices([
        "covariance",
        "precision",
        "correlation",
        "partial-correlation",
      ]),
    )
    .option("--json", "Print the whole estimate on standard output");
  for (const [name, content] of Object.entries(estimator.outputs ?? {}))
    command.option(`--out-${flagName(name)} <file>`, `Write ${content}, as .csv or .tsv`);
  addRunFlags(command, "tuning, orders and chains");
  const readOptions = addMethodFlags(command, estimator, args);
  command.action(async (file: string, flags: FitFlags) =>
    (await import("./run.js")).runFit(estimator, file, flags, readOptions()),
  );
}

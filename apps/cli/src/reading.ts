// The flags of every command that reads observations, and the reading.
import type { FileFormat, ReadTableOptions, TableFile } from "@covarium/io";
import { type Command, Help, InvalidArgumentError, Option } from "commander";
import { parseNames as names } from "./flags.js";
import { refuse, tell } from "./messages.js";
import { countFlag, memoryLimitOf, type RunFlags } from "./running.js";

export interface ReadingFlags
  extends Omit<ReadTableOptions, "text" | "rowWeights" | "covariates" | "confounds" | "signal">,
    RunFlags {
  readonly adjustFor?: readonly string[];
  readonly confounds?: string;
  /** The option of a method that fits each group of rows. */
  readonly groupBy?: string | number;
  /** The column whose groups `network` compares. */
  readonly between?: string;
  readonly input?: string;
  /** The method's option, which the command line takes as a list. Its one item names a column. */
  readonly rowWeights?: readonly (string | number)[];
}

function delimiter(text: string): string {
  if (text === "tab" || text === "\\t") return "\t";
  if (text === "space") return " ";
  if (text.length !== 1 || /["\r\n]/.test(text))
    throw new InvalidArgumentError('Expected one character, "tab" or "space".');
  return text;
}

/** The flag for `rowWeights` is made from the method's schema, which knows of numbers and not of columns. */
function explainRowWeights(command: Command): void {
  const help = new Help();
  const isWeights = ({ long }: Option): boolean => long === "--row-weights";
  command.configureHelp({
    optionTerm: (option) => (isWeights(option) ? "--row-weights <column>" : help.optionTerm(option)),
    optionDescription: (option) =>
      isWeights(option) ? "The column that says how much each row counts" : help.optionDescription(option),
  });
}

/** `otherInputs` are the kinds that `--input` takes besides observations and prices, each with its words. */
export function addReadingFlags(command: Command, otherInputs: Readonly<Record<string, string>> = {}): Command {
  const inputs = { data: "observations in rows", prices: "prices in rows", ...otherInputs };
  explainRowWeights(command);
  return command
    .optionsGroup("Reading:")
    .addOption(
      new Option("--input <kind>", `What the file holds: ${Object.values(inputs).join("; ")}`)
        .choices(Object.keys(inputs))
        .default("data"),
    )
    .addOption(
      new Option("--returns <kind>", "The returns to take from prices (default: log)").choices(["log", "simple"]),
    )
    .option("--columns <names>", "Use only these variables, in this order, as in A,B", names)
    .option("--exclude <names>", "Leave out these variables", names)
    .option("--keep-columns <names>", "Use these columns, although they look like row numbers, IDs or dates", names)
    .option("--keep-totals", "Use the rows that look like totals or means")
    .option("--transpose", "The file has one variable a row, as gene expression does")
    .option("--log", "Take the natural logarithm of every value")
    .option("--confounds <file>", "A table whose columns are regressed out: all, or those that --adjust-for names")
    .option("--sheet <name>", "The sheet of a workbook, by name or from 1 (default: the first with a table)")
    .option("--delimiter <character>", "What separates cells: a character, tab or space (default: as found)", delimiter)
    .addOption(new Option("--decimal <mark>", "The decimal mark (default: as found)").choices([".", ","]))
    .option("--encoding <name>", "Of text, such as windows-1251 or gbk (default: UTF-8, UTF-16 or windows-1252)")
    .addOption(countFlag("--skip <lines>", "The lines above the table (default: as found)", 0))
    .option("--header", "The first row holds names (default: as found)")
    .option("--no-header", "The first row holds data")
    .option("--na <spellings>", "More spellings of a missing value, as in ND,-999", names);
}

/** For a command whose `--input` may be a matrix. */
export function addMatrixFlags(command: Command): Command {
  return command
    .addOption(countFlag("--n <count>", "The number of observations behind a supplied matrix", 2))
    .addOption(
      new Option(
        "--diagonal <kind>",
        "For correlations with a blank diagonal: set it to ones, or also turn Fisher's z back into correlations",
      ).choices(["ones", "fisher-z"]),
    );
}

/** How the file is saved, whatever it holds. */
export function formatOf(flags: ReadingFlags): FileFormat & { readonly memoryLimit: number } {
  const { delimiter, decimal, header, encoding, skip, na, sheet } = flags;
  return { delimiter, decimal, header, encoding, skip, na, sheet, memoryLimit: memoryLimitOf(flags) };
}

export function tableOptionsOf(flags: ReadingFlags): ReadTableOptions {
  const { input, columns, exclude, keepColumns, keepTotals, transpose, log, rowWeights, adjustFor, foldBy, confounds } =
    flags;
  if (flags.returns && input !== "prices")
    refuse("`returns` are taken from prices.", 'Add `input: "prices"`, or leave it out.');
  if (rowWeights && rowWeights.length !== 1)
    refuse("`rowWeights` takes the name of one column.", "Put the weights in the file.");
  const returns = input === "prices" ? (flags.returns ?? "log") : undefined;
  return {
    ...formatOf(flags),
    columns,
    exclude,
    keepColumns,
    keepTotals,
    keepLabels: flags.keepLabels,
    transpose,
    log,
    returns,
    rowWeights: rowWeights && String(rowWeights[0]),
    covariates: flags.between === undefined ? adjustFor : [...(adjustFor ?? []), `${flags.between}:labels`],
    foldBy,
    confounds,
    ...(flags.groupBy !== undefined && { text: [String(flags.groupBy)] }),
  };
}

/** The options with what the table adds to them: its weights, and the confounds to regress out. */
export function withSideColumns<Options extends Readonly<Record<string, unknown>>>(
  options: Options,
  { rowWeights, confounds = [] }: Pick<TableFile, "rowWeights" | "confounds">,
): Options {
  const adjustFor = [...((options.adjustFor as string[] | undefined) ?? []), ...confounds];
  return { ...options, ...(rowWeights && { rowWeights }), ...(confounds.length > 0 && { adjustFor }) };
}

/** What was assumed in reading a file, and what looks wrong in it. */
export interface Remarks {
  readonly notices: readonly string[];
  readonly warnings?: readonly string[];
}

export function announce({ notices, warnings = [] }: Remarks): void {
  for (const notice of notices) tell("note", notice);
  for (const warning of warnings) tell("warning", warning);
}

/**
 * Reads observations as the flags ask, and prints the notes and warnings. `more` overrules the flags: its `text` names
 * columns to return as strings. Give the table to `withSideColumns`.
 */
export async function readObservations(
  file: string,
  flags: ReadingFlags,
  more: ReadTableOptions = {},
): Promise<TableFile> {
  const table = await (await import("@covarium/io")).readTable(file, { ...tableOptionsOf(flags), ...more });
  announce(table);
  return table;
}

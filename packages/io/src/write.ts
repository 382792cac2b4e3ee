import { randomUUID } from "node:crypto";
import { constants, createWriteStream } from "node:fs";
import { access, chmod, realpath, rename, rm, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { DataError, type Estimate, type MlMatrix, throwIfAborted, UsageError } from "@covarium/core";
import { delimited, delimitedDetail, delimitedRows, saved } from "./formats.js";
import { fileError } from "./source.js";

export interface WriteOptions {
  /** The default is the file's extension, or CSV on standard output. */
  readonly format?: "csv" | "tsv" | "json";
  /** The matrix that CSV or TSV holds. The default is the covariance. */
  readonly matrix?: "covariance" | "precision" | "correlation" | "partialCorrelation";
  /** One of the estimator's `outputs`, such as `edges`, for CSV or TSV to hold in place of a matrix. */
  readonly detail?: string;
  readonly signal?: AbortSignal;
}

const DELIMITERS = { csv: ",", tsv: "\t" };

/** Says which format a destination gets, and throws if it cannot be written. Call it before a long fit. */
export async function checkDestination(
  path: string,
  options: WriteOptions = {},
): Promise<NonNullable<WriteOptions["format"]>> {
  const format =
    options.format ?? (path === "-" ? "csv" : /\.(\w+)$/.exec(path.replace(/\.gz$/i, ""))?.[1].toLowerCase());
  if (format !== "csv" && format !== "tsv" && format !== "json") {
    throw new UsageError(
      "unknown-format",
      `The name ${path} does not say which format to write.`,
      "End it in .csv, .tsv or .json, with .gz after that to compress it.",
    );
  }
  if (path === "-") return format;
  try {
    const existing = await stat(path).catch(() => undefined);
    if (existing && !existing.isFile()) throw new Error("it is not a regular file");
    if (existing) await access(path, constants.W_OK);
    await access(`${dirname(path)}/`, constants.W_OK);
  } catch (cause) {
    throw fileError("write", path, cause);
  }
  return format;
}

/** Writes beside the file and renames, so that the path holds the old content or all of the new. */
async function replaceFile(path: string, pieces: Iterable<string>, signal: AbortSignal | undefined): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const temporary = join(dirname(target), `.${basename(target).slice(0, 40)}.${randomUUID()}.tmp`);
  const file = createWriteStream(temporary, { flags: "wx", flush: true });
  const closed = new Promise<void>((resolve) => file.once("close", resolve));
  try {
    await (/\.gz$/i.test(path) ? pipeline(pieces, createGzip(), file, { signal }) : pipeline(pieces, file, { signal }));
    const existing = await stat(target).catch(() => undefined);
    if (existing) await chmod(temporary, existing.mode);
    await rename(temporary, target);
  } catch (cause) {
    // A stream that fails before it has opened still creates its file.
    await closed;
    await rm(temporary, { force: true });
    throwIfAborted(signal);
    throw fileError("write", path, cause);
  }
}

async function write(path: string, pieces: Iterable<string>, signal: AbortSignal | undefined): Promise<void> {
  if (path !== "-") return replaceFile(path, pieces, signal);
  await pipeline(pieces, process.stdout, { end: false, signal }).catch((cause: NodeJS.ErrnoException) => {
    throwIfAborted(signal);
    // A reader such as head may stop early, which is no failure.
    if (cause.code !== "EPIPE") throw fileError("write", "standard output", cause);
  });
}

/** Writes one matrix or detail of an estimate as CSV or TSV, or the whole estimate as JSON. `-` is standard output. */
export async function writeEstimate(
  path: string,
  estimate: Estimate<unknown>,
  options: WriteOptions = {},
): Promise<void> {
  const { matrix = "covariance", detail, signal } = options;
  const format = await checkDestination(path, options);
  if (format === "json") return write(path, saved(estimate), signal);
  const delimiter = DELIMITERS[format];
  const pieces =
    detail === undefined
      ? delimited(estimate[matrix], estimate.variables, delimiter)
      : delimitedDetail(estimate, detail, delimiter);
  await write(path, pieces, signal);
}

/** Rows under the names of their variables, which `readTable` reads back; or a matrix, which `readMatrix` does. */
export async function writeTable(
  path: string,
  table: { readonly variables: readonly string[] } & ({ readonly rows: MlMatrix } | { readonly matrix: MlMatrix }),
  options: Omit<WriteOptions, "matrix" | "detail"> = {},
): Promise<void> {
  const format = await checkDestination(path, options);
  if (format === "json")
    throw new UsageError(
      "unknown-format",
      `A table cannot be written as JSON, as ${path} asks.`,
      "End the name in .csv or .tsv.",
    );
  const [numbers, text] = "rows" in table ? [table.rows, delimitedRows] : [table.matrix, delimited];
  if (numbers.columns !== table.variables.length) {
    const problem = `There are ${table.variables.length} names for ${numbers.columns} columns.`;
    throw new DataError("bad-names", problem, "Give one name for each column.");
  }
  await write(path, text(numbers, table.variables, DELIMITERS[format]), options.signal);
}

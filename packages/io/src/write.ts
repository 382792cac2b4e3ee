import { randomUUID } from "node:crypto";
import { constants, createWriteStream } from "node:fs";
import { access, chmod, realpath, rename, rm, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { type Accumulator, CovariumError, DataError, type Estimate, type MlMatrix, UsageError } from "@covarium/core";
import { DEFAULT_MEMORY_LIMIT, requireBytes, throwIfAborted } from "@covarium/core/internal";
import { delimited } from "./formats/delimited.js";
import { matrixMarketOf } from "./formats/matrix-market.js";
import { encodeEstimate } from "./saved/encode.js";
import { fileError } from "./source.js";
import { ofDetail, ofMatrix, ofRows, type Tabular } from "./tabular.js";

const FORMATS = ["csv", "tsv", "xlsx", "npy", "mtx", "json"] as const;
type Format = (typeof FORMATS)[number];
type Pieces = Iterable<string | Uint8Array>;

export interface WriteOptions {
  /** The default is the file's extension, or CSV on standard output. `mtx` is Matrix Market. */
  readonly format?: Format;
  /** The matrix to write in any format but JSON. The default is the covariance. */
  readonly matrix?: "covariance" | "precision" | "correlation" | "partialCorrelation";
  /**
   * One of the estimator's `outputs`, to write in place of a matrix. Every estimate has `edges`: those that its method
   * reports, or else the nonzero pairs of the matrix that was estimated.
   */
  readonly detail?: string;
  /** In bytes. A table of every entry that would take more to read back is refused. The default is 8 GiB. */
  readonly memoryLimit?: number;
  readonly signal?: AbortSignal;
}

/** Past this a table of every entry takes many minutes to write, and few machines could read it back. */
function checkDenseSize(variables: number, memoryLimit = DEFAULT_MEMORY_LIMIT): void {
  const subject = `A dense table of ${variables.toLocaleString("en")} variables, to be read back,`;
  const cure =
    "Write only the nonzero entries: to a file that ends in .mtx or .json, or as a list of edges. Or raise `memoryLimit`.";
  requireBytes(memoryLimit, 8 * variables ** 2, subject, cure);
}

/** Says which format a destination gets, and throws if it cannot be written. Call it before a long fit, with the number of `variables` of a matrix. */
export async function checkDestination(
  path: string,
  options: WriteOptions & { readonly variables?: number } = {},
): Promise<Format> {
  const named =
    options.format ?? (path === "-" ? "csv" : /\.(\w+)$/.exec(path.replace(/\.gz$/i, ""))?.[1].toLowerCase());
  const format = FORMATS.find((known) => known === named);
  if (!format) {
    throw new UsageError(
      "unknown-format",
      `The name ${path} does not say which format to write.`,
      "End it in .csv, .tsv, .xlsx, .npy, .mtx or .json, with .gz after that to compress it.",
    );
  }
  const { variables } = options;
  if (format === "xlsx" && variables) (await import("./formats/xlsx.js")).checkWorkbookSize(variables, variables + 1);
  if (variables && format !== "mtx" && format !== "json") checkDenseSize(variables, options.memoryLimit);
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
async function replaceFile(path: string, pieces: Pieces, signal: AbortSignal | undefined): Promise<void> {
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
    throw cause instanceof CovariumError ? cause : fileError("write", path, cause);
  }
}

/** Short pieces of text are joined, since each one that is written costs a call to the system. */
function* gathered(pieces: Pieces): Pieces {
  let text = "";
  for (const piece of pieces) {
    if (typeof piece === "string") text += piece;
    if (typeof piece === "string" && text.length < 2 ** 16) continue;
    if (text !== "") yield text;
    if (typeof piece !== "string") yield piece;
    text = "";
  }
  if (text !== "") yield text;
}

async function write(path: string, content: Pieces, signal: AbortSignal | undefined): Promise<void> {
  const pieces = gathered(content);
  if (path !== "-") return replaceFile(path, pieces, signal);
  await pipeline(pieces, process.stdout, { end: false, signal }).catch((cause: NodeJS.ErrnoException) => {
    throwIfAborted(signal);
    // A reader such as head may stop early, which is no failure.
    if (cause.code !== "EPIPE") throw fileError("write", "standard output", cause);
  });
}

async function encodeTable(table: Tabular, format: Format, path: string): Promise<Pieces> {
  if (format === "csv" || format === "tsv") return delimited(table, format === "csv" ? "," : "\t");
  if (format === "xlsx") return [await (await import("./formats/xlsx.js")).workbookOf(table)];
  const { numbers } = table;
  if (format === "json" || !numbers) {
    const problem =
      format === "json"
        ? `A table cannot be written as JSON, as ${path} asks.`
        : `This table holds names, and ${path} could hold only numbers.`;
    throw new UsageError("unknown-format", problem, "End the name in .csv, .tsv or .xlsx.");
  }
  if (format === "mtx") return matrixMarketOf(numbers.matrix, numbers.names);
  return (await import("./formats/npy.js")).npyOf(numbers.matrix, numbers.flat);
}

/** Writes one matrix or detail of an estimate as a table, or the whole estimate as JSON. `-` is standard output. */
export async function writeEstimate(
  path: string,
  estimate: Estimate<unknown>,
  options: WriteOptions = {},
): Promise<void> {
  const { matrix = "covariance", detail, signal } = options;
  const { variables } = estimate;
  const format = await checkDestination(path, {
    ...options,
    variables: detail === undefined ? variables.length : undefined,
  });
  if (format === "json") return write(path, encodeEstimate(estimate), signal);
  const table = detail === undefined ? ofMatrix(estimate[matrix], variables, variables) : ofDetail(estimate, detail);
  await write(path, await encodeTable(table, format, path), signal);
}

/** Observations, with a label for each if wanted; a square matrix; or cells of any kind under a header. */
export type WritableTable =
  | { readonly variables: readonly string[]; readonly rows: MlMatrix; readonly labels?: readonly string[] }
  | { readonly variables: readonly string[]; readonly matrix: MlMatrix }
  | { readonly header: readonly string[]; readonly cells: readonly (readonly (string | number | undefined)[])[] };

function tabularOf(table: WritableTable): Tabular {
  if ("cells" in table) return ofRows(table.header, table.cells);
  const { variables } = table;
  const [numbers, labels] = "rows" in table ? [table.rows, table.labels] : [table.matrix, variables];
  const refuse = (count: number, size: number, line: string): never => {
    throw new DataError(
      "bad-names",
      `There are ${count} names for ${size} ${line}s.`,
      `Give one name for each ${line}.`,
    );
  };
  if (numbers.columns !== variables.length) refuse(variables.length, numbers.columns, "column");
  if (labels && numbers.rows !== labels.length) refuse(labels.length, numbers.rows, "row");
  return ofMatrix(numbers, variables, labels);
}

/** `readTable` reads observations back, and `readMatrix` a matrix. */
export async function writeTable(
  path: string,
  table: WritableTable,
  options: Pick<WriteOptions, "format" | "signal"> = {},
): Promise<void> {
  const format = await checkDestination(path, options);
  await write(path, await encodeTable(tabularOf(table), format, path), options.signal);
}

/** Saves moments as JSON, which `readMoments` loads. */
export async function writeMoments(
  path: string,
  moments: Accumulator,
  { signal }: Pick<WriteOptions, "signal"> = {},
): Promise<void> {
  await checkDestination(path, { format: "json" });
  const { parts, ...facts } = moments.toJSON();
  function* pieces(): Pieces {
    yield `${JSON.stringify(facts).slice(0, -1)},"parts":[`;
    for (const [k, part] of parts.entries()) yield `${k > 0 ? "," : ""}${JSON.stringify(part)}`;
    yield "]}\n";
  }
  await write(path, pieces(), signal);
}

/** Any text, such as a report, with the same care: the path holds the old content or all of the new. */
export function writeText(path: string, text: string, { signal }: Pick<WriteOptions, "signal"> = {}): Promise<void> {
  return replaceFile(path, [text], signal);
}

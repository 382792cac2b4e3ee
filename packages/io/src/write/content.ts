// The content of a file, in pieces, wherever it is to go.
import { type Accumulator, DataError, type Estimate, type MlMatrix, UsageError } from "@covarium/core";
import { DEFAULT_MEMORY_LIMIT, requireBytes } from "@covarium/core/internal";
import { delimited } from "../formats/delimited.js";
import { matrixMarketOf } from "../formats/matrix-market.js";
import { ofDetail, ofMatrix, ofRows, type Tabular } from "../formats/tabular.js";
import { encodeEstimate } from "../saved/encode.js";

const FORMATS = ["csv", "tsv", "xlsx", "npy", "mtx", "json"] as const;
export type Format = (typeof FORMATS)[number];
export type Pieces = Iterable<string | Uint8Array>;

export interface WriteOptions {
  /** The default is the file's extension, or CSV on standard output. `mtx` is Matrix Market. */
  readonly format?: Format;
  /** The matrix to write in any format but JSON. The default is the covariance. */
  readonly matrix?: "covariance" | "precision" | "correlation" | "partialCorrelation";
  /**
   * One of the estimator's `outputs`, to write in place of a matrix. Every estimate has `edges`: those that its method
   * reports, or else the nonzero pairs of the matrix that was estimated. Where factors link more than five million pairs,
   * those are the 100,000 strongest correlations.
   */
  readonly detail?: string;
  /** For JSON: the `log` or `returns` with which the data were read, so that new rows can be read alike. */
  readonly reading?: Estimate["reading"];
  /** In bytes. A table of every entry that would take more to read back is refused. The default is 8 GiB. */
  readonly memoryLimit?: number;
  readonly signal?: AbortSignal;
}

/** The matrix that is to be written. */
export interface MatrixSize {
  readonly variables?: number;
  /** It is held as factors, so no entry is zero and only JSON is smaller than a table of them all. */
  readonly factored?: boolean;
}

/** Past this a table of every entry takes many minutes to write, and few machines could read it back. */
function checkDenseSize(
  variables: number,
  { memoryLimit = DEFAULT_MEMORY_LIMIT, factored }: WriteOptions & MatrixSize,
): void {
  const subject = `A dense table of ${variables.toLocaleString("en")} variables, to be read back,`;
  const cure = factored
    ? "Write its factors, to a file that ends in .json, or its strongest links as a list of edges. Or raise `memoryLimit`."
    : "Write only the nonzero entries: to a file that ends in .mtx or .json, or as a list of edges. Or raise `memoryLimit`.";
  requireBytes(memoryLimit, 8 * variables ** 2, subject, cure);
}

/** The format that a name asks for. It throws if that cannot hold a matrix of so many `variables`. */
export async function checkFormat(path: string, options: WriteOptions & MatrixSize): Promise<Format> {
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
  const { variables, factored } = options;
  if (format === "xlsx" && variables) (await import("../formats/xlsx.js")).checkWorkbookSize(variables, variables + 1);
  if (variables && (factored || format !== "mtx") && format !== "json") checkDenseSize(variables, options);
  return format;
}

/** Short pieces of text are joined, since each one that is written costs a call to the system. */
export function* gathered(pieces: Pieces): Pieces {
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

async function encodeTable(table: Tabular, format: Format, path: string): Promise<Pieces> {
  if (format === "csv" || format === "tsv") return delimited(table, format === "csv" ? "," : "\t");
  if (format === "xlsx") return [await (await import("../formats/xlsx.js")).workbookOf(table)];
  const { numbers } = table;
  if (format === "json" || !numbers) {
    const problem =
      format === "json"
        ? `A table cannot be written as JSON, as ${path} asks.`
        : `This table holds names, and ${path} could hold only numbers.`;
    throw new UsageError("unknown-format", problem, "End the name in .csv, .tsv or .xlsx.");
  }
  if (format === "mtx") return matrixMarketOf(numbers.matrix, numbers.names);
  return (await import("../formats/npy.js")).npyOf(numbers.matrix, numbers.flat);
}

/** `check` settles the format before any matrix is derived. */
export async function estimateContent(
  path: string,
  estimate: Estimate<unknown>,
  options: WriteOptions,
  check = checkFormat,
): Promise<Pieces> {
  const { matrix = "covariance", detail } = options;
  const { variables } = estimate;
  const size = detail === undefined && { variables: variables.length, factored: "lowRank" in estimate };
  const format = await check(path, { ...options, ...size });
  if (format === "json") return encodeEstimate(estimate, options.reading);
  const table = detail === undefined ? ofMatrix(estimate[matrix], variables, variables) : ofDetail(estimate, detail);
  return encodeTable(table, format, path);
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

export const tableContent = (path: string, table: WritableTable, format: Format): Promise<Pieces> =>
  encodeTable(tabularOf(table), format, path);

export function* momentsContent(moments: Accumulator): Pieces {
  const { parts, ...facts } = moments.toJSON();
  yield `${JSON.stringify(facts).slice(0, -1)},"parts":[`;
  for (const [k, part] of parts.entries()) yield `${k > 0 ? "," : ""}${JSON.stringify(part)}`;
  yield "]}\n";
}

// An estimate or a table as text, in pieces, since a large one is longer than a string can be.
import { DenseMatrix, type Estimate, type MlMatrix, SparseMatrix, UsageError } from "@covarium/core";

const quoted = (name: string): string => (/[",;\t\r\n]|^\s|\s$/.test(name) ? `"${name.replaceAll('"', '""')}"` : name);

/** Names in the first row and column, and the shortest digits that read back as the same double. */
export function* delimited(matrix: MlMatrix, variables: readonly string[], delimiter: string): Iterable<string> {
  const names = variables.map(quoted);
  yield `${["", ...names].join(delimiter)}\n`;
  for (const [i, name] of names.entries()) yield `${name}${delimiter}${matrix.getRow(i).join(delimiter)}\n`;
}

/** The same for observations, whose rows have no names. */
export function* delimitedRows(rows: MlMatrix, variables: readonly string[], delimiter: string): Iterable<string> {
  yield `${variables.map(quoted).join(delimiter)}\n`;
  for (let i = 0; i < rows.rows; i++) yield `${rows.getRow(i).join(delimiter)}\n`;
}

function* delimitedRecords(
  records: readonly object[],
  columns: readonly string[],
  delimiter: string,
): Iterable<string> {
  const line = (cells: readonly unknown[]): string =>
    `${cells.map((cell) => quoted(String(cell ?? ""))).join(delimiter)}\n`;
  yield line(columns);
  for (const record of records) yield line(columns.map((column) => Reflect.get(record, column)));
}

/** A labelled matrix, a number for each variable, a list of variables, or a list of records. */
export function delimitedDetail(
  { details, method, variables }: Estimate<unknown>,
  name: string,
  delimiter: string,
): Iterable<string> {
  const value: unknown = Object(details)[name];
  if (value instanceof DenseMatrix || value instanceof SparseMatrix) return delimited(value, variables, delimiter);
  if (ArrayBuffer.isView(value)) {
    const records = variables.map((variable, j) => ({ variable, [name]: (value as Float64Array)[j] }));
    return delimitedRecords(records, ["variable", name], delimiter);
  }
  if (!Array.isArray(value))
    throw new UsageError("no-such-detail", `With these options ${method} has no ${name} to write.`, "Leave it out.");
  const records = value.map((item) => (typeof item === "string" ? { variable: item } : item));
  // An empty list shows no fields, and the one that may well be empty is that of a graph.
  const columns = Object.keys(records[0] ?? (name === "edges" ? { from: 0, to: 0, weight: 0 } : {}));
  return delimitedRecords(records, columns, delimiter);
}

function* json(value: unknown): Iterable<string> {
  if (value instanceof SparseMatrix) {
    const { rows, columns, offsets, indices, data } = value;
    yield* json({ rows, columns, offsets, indices, data });
  } else if (value instanceof DenseMatrix) {
    yield* json(
      Array.from({ length: value.rows }, (_, i) => value.data.subarray(i * value.columns, (i + 1) * value.columns)),
    );
  } else if (ArrayBuffer.isView(value)) {
    yield JSON.stringify(Array.from(value as Float64Array));
  } else if (Array.isArray(value)) {
    yield "[";
    for (const [k, item] of value.entries()) {
      if (k > 0) yield ",";
      yield* json(item);
    }
    yield "]";
  } else if (typeof value === "object" && value !== null && !("toJSON" in value)) {
    yield "{";
    for (const [k, [key, item]] of Object.entries(value)
      .filter(([, member]) => member !== undefined)
      .entries()) {
      yield `${k > 0 ? "," : ""}${JSON.stringify(key)}:`;
      yield* json(item);
    }
    yield "}";
  } else {
    yield JSON.stringify(value) ?? "null";
  }
}

/** The saved estimate, whose fields docs/files.md describes. */
export function* saved(estimate: Estimate<unknown>): Iterable<string> {
  const { method, estimates, variables, n, options, diagnostics, tuning, warnings, location, scale, details } =
    estimate;
  const facts = { method, estimates, variables, n, options, diagnostics, tuning, warnings, location, scale };
  yield* json({ format: "covarium-estimate", version: 1, ...facts, matrix: estimate[estimates], details });
  yield "\n";
}

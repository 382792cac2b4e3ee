import { DataError, describeOptions, type Estimator, listNames, UsageError } from "@covarium/core";
import { type MatrixFile, type ReadTableOptions, readMatrix, readTable, type TableFile } from "@covarium/io";
import { registry } from "../plugins.js";

export interface InputFlags extends ReadTableOptions {
  readonly input: "data" | "covariance";
  readonly n?: number;
}

export async function readInput(
  file: string,
  { input, n, log, columns, exclude, delimiter, decimal, header }: InputFlags,
): Promise<TableFile | MatrixFile> {
  const options = { columns, exclude, delimiter, decimal, header };
  if (input === "data") {
    if (n !== undefined)
      throw new UsageError(
        "bad-option",
        "`n` goes with a supplied matrix.",
        'Add `input: "covariance"`, or leave it out.',
      );
    return readTable(file, { ...options, log });
  }
  if (log) throw new UsageError("bad-option", "`log` applies to observations, not to a matrix.", "Leave it out.");
  return { ...(await readMatrix(file, options)), n };
}

/** A labelled matrix from a file, with its rows and columns in the order of the variables. */
async function readAligned(file: string, variables: readonly string[]): Promise<number[][]> {
  const { matrix, variables: names } = await readMatrix(file);
  const position = new Map(names.map((name, k) => [name, k]));
  const absent = variables.filter((name) => !position.has(name));
  if (absent.length > 0) {
    throw new DataError(
      "bad-names",
      `The matrix in ${file} has no row for ${listNames(absent)}.`,
      "Label its first row and column with the names of the variables.",
    );
  }
  const order = variables.map((name) => position.get(name) as number);
  return order.map((i) => order.map((j) => matrix.get(i, j)));
}

/** The options with each path to a matrix replaced by that matrix, in wrapped methods too. */
export async function loadMatrixOptions(
  estimator: Estimator,
  options: Readonly<Record<string, unknown>>,
  variables: readonly string[],
): Promise<Record<string, unknown>> {
  const loaded = { ...options };
  for (const { name, types } of describeOptions(estimator)) {
    const value = options[name];
    const inner = value as { method?: unknown; options?: Record<string, unknown> } | undefined;
    if (types.includes("matrix") && typeof value === "string") loaded[name] = await readAligned(value, variables);
    else if (types.includes("estimator") && typeof inner?.method === "string" && inner.options) {
      loaded[name] = {
        ...inner,
        options: await loadMatrixOptions(registry.get(inner.method), inner.options, variables),
      };
    }
  }
  return loaded;
}

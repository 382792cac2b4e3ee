import { DataError, describeOptions, type Estimator, listNames, UsageError } from "@covarium/core";
import { type MatrixFile, type ReadTableOptions, readMatrix, readTable, type TableFile } from "@covarium/io";
import { registry } from "../plugins.js";
import { type SketchFiles, withProjection } from "./sketches.js";

export interface InputFlags extends ReadTableOptions {
  readonly input: "data" | "covariance" | "sketches";
  readonly n?: number;
  readonly projection?: string;
}

export type InputFile = TableFile | MatrixFile | SketchFiles;

export async function readInput(
  file: string,
  { input, n, projection, log, columns, exclude, delimiter, decimal, header }: InputFlags,
): Promise<InputFile> {
  const options = { columns, exclude, delimiter, decimal, header };
  const refuse = (problem: string, cure: string): never => {
    throw new UsageError("bad-option", problem, cure);
  };
  if ((input === "sketches") !== (projection !== undefined))
    refuse('`input: "sketches"` and `projection` go together.', "Give both, or neither.");
  if (input === "data") {
    if (n !== undefined) refuse("`n` goes with a supplied matrix.", 'Add `input: "covariance"`, or leave it out.');
    return readTable(file, { ...options, log });
  }
  if (log) refuse(`\`log\` applies to observations, not to ${projection ? "sketches" : "a matrix"}.`, "Leave it out.");
  if (projection === undefined) return { ...(await readMatrix(file, options)), n };
  const sketches = n === undefined ? await readTable(file, options) : { ...(await readMatrix(file, options)), n };
  return withProjection(sketches, projection, { delimiter, decimal });
}

/**
 * A labelled matrix from a file, with its rows and columns in the order of the variables. A `partial` one
 * may leave variables out, as long as it names no others, which could be those misspelt.
 */
async function readAligned(file: string, variables: readonly string[], partial: boolean): Promise<number[][]> {
  const { matrix, variables: names } = await readMatrix(file);
  const position = new Map(names.map((name, k) => [name, k]));
  const absent = variables.filter((name) => !position.has(name));
  if (absent.length > 0 && !(partial && names.length + absent.length === variables.length)) {
    throw new DataError(
      "bad-names",
      `The matrix in ${file} has no row for ${listNames(absent)}.`,
      "Label its first row and column with the names of the variables.",
    );
  }
  const order = variables.map((name) => position.get(name));
  return order.map((i) => order.map((j) => (i === undefined || j === undefined ? Number.NaN : matrix.get(i, j))));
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
    if (types.includes("matrix") && typeof value === "string")
      loaded[name] = await readAligned(value, variables, name === "fixed");
    else if (types.includes("estimator") && typeof inner?.method === "string" && inner.options) {
      loaded[name] = {
        ...inner,
        options: await loadMatrixOptions(registry.get(inner.method), inner.options, variables),
      };
    }
  }
  return loaded;
}

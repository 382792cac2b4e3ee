import { UsageError } from "@covarium/core";
import { type MatrixFile, type ReadTableOptions, readMatrix, readTable, type TableFile } from "@covarium/io";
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

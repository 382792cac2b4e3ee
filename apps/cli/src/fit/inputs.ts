import { UsageError } from "@covarium/core";
import {
  type MatrixFile,
  type ReadTableOptions,
  type ReadTicksOptions,
  readMatrix,
  readTable,
  readTicks,
  type TableFile,
  type TicksFile,
} from "@covarium/io";
import { type SketchFiles, withProjection } from "./sketches.js";

export interface InputFlags extends ReadTableOptions, ReadTicksOptions {
  readonly input: "data" | "covariance" | "sketches" | "ticks";
  readonly n?: number;
  readonly projection?: string;
}

export type InputFile = TableFile | MatrixFile | SketchFiles | TicksFile;

const TICK_FLAGS = ["timeColumn", "symbolColumn", "priceColumn", "dateColumn", "timeUnit"] as const;

export async function readInput(file: string, flags: InputFlags): Promise<InputFile> {
  const { input, n, projection, log, columns, exclude, delimiter, decimal, header } = flags;
  const options = { columns, exclude, delimiter, decimal, header };
  const refuse = (problem: string, cure: string): never => {
    throw new UsageError("bad-option", problem, cure);
  };
  if ((input === "sketches") !== (projection !== undefined))
    refuse('`input: "sketches"` and `projection` go together.', "Give both, or neither.");
  if (input === "ticks") {
    if (n !== undefined) refuse("`n` goes with a supplied matrix, not with ticks.", "Leave it out.");
    if (log) refuse("The methods for ticks take the logarithm of each price themselves.", "Leave out `log`.");
    return readTicks(file, flags);
  }
  const stray = TICK_FLAGS.find((name) => flags[name] !== undefined);
  if (stray) refuse(`\`${stray}\` goes with a file of trades.`, 'Add `input: "ticks"`, or leave it out.');
  if (input === "data") {
    if (n !== undefined) refuse("`n` goes with a supplied matrix.", 'Add `input: "covariance"`, or leave it out.');
    return readTable(file, { ...options, log });
  }
  if (log) refuse(`\`log\` applies to observations, not to ${projection ? "sketches" : "a matrix"}.`, "Leave it out.");
  if (projection === undefined) return { ...(await readMatrix(file, options)), n };
  const sketches = n === undefined ? await readTable(file, options) : { ...(await readMatrix(file, options)), n };
  return withProjection(sketches, projection, { delimiter, decimal });
}

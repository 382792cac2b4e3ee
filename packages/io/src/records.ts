import { pipeline } from "node:stream";
import { DataError } from "@covarium/core";
import { CsvError, parse } from "csv-parse";
import { nameOf, peek, readText, type Source } from "./source.js";

export interface TextRecord {
  readonly cells: readonly string[];
  /** The line of the file on which it ends, from 1. */
  readonly line: number;
}

/** Commas come last, since a file with either of the others can hold them in numbers and names. */
const DELIMITERS = ["\t", ";", ","];

const linesOf = (chunks: readonly string[]): string[] =>
  chunks
    .join("")
    .replace(/"[^"]*"/g, "x")
    .split(/[\r\n]+/)
    .filter((line) => line.trim());

function detectDelimiter([first = "", second = ""]: readonly string[]): string {
  const inBoth = DELIMITERS.find((mark) => first.includes(mark) && second.includes(mark));
  return inBoth ?? DELIMITERS.find((mark) => (first + second).includes(mark)) ?? ",";
}

/** The records of a delimited text file, without the blank ones. */
export async function* readRecords(source: Source, delimiter?: string): AsyncIterable<TextRecord> {
  const [head, text] = await peek(readText(source), (chunks) => chunks.length >= 256 || linesOf(chunks).length > 2);
  const parser = parse({
    delimiter: delimiter ?? detectDelimiter(linesOf(head)),
    record_delimiter: ["\r\n", "\n", "\r"],
    relax_column_count: true,
    trim: true,
    info: true,
  });
  try {
    // A failure reaches this loop through the last stream, so the callback has nothing to do.
    for await (const { record, info } of pipeline(text, parser, () => {})) {
      if (record.some((cell: string) => cell !== "")) yield { cells: record, line: info.lines };
    }
  } catch (cause) {
    if (!(cause instanceof CsvError)) throw cause;
    const fault = cause.code === "CSV_QUOTE_NOT_CLOSED" ? "A quote is never closed by" : "A quote is out of place on";
    const cure = "Put quotes around the whole cell, and double any inside it.";
    throw new DataError("bad-quote", `${fault} line ${cause.lines} of ${nameOf(source)}.`, cure, { cause });
  }
}

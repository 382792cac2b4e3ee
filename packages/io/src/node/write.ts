// Writing to a path, or to standard output.
import { randomUUID } from "node:crypto";
import { constants, createWriteStream } from "node:fs";
import { access, chmod, realpath, rename, rm, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { type Accumulator, CovariumError, type Estimate } from "@covarium/core";
import { throwIfAborted } from "@covarium/core/internal";
import { fileError } from "../bytes/source.js";
import {
  checkFormat,
  estimateContent,
  type Format,
  gathered,
  momentsContent,
  type Pieces,
  tableContent,
  type WritableTable,
  type WriteOptions,
} from "../write/content.js";

/** Says which format a destination gets, and throws if it cannot be written. Call it before a long fit, with the number of `variables` of a matrix and whether it will be `factored`. */
export async function checkDestination(
  path: string,
  options: WriteOptions & { readonly variables?: number; readonly factored?: boolean } = {},
): Promise<Format> {
  const format = await checkFormat(path, options);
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

async function write(path: string, content: Pieces, signal: AbortSignal | undefined): Promise<void> {
  const pieces = gathered(content);
  if (path !== "-") return replaceFile(path, pieces, signal);
  await pipeline(pieces, process.stdout, { end: false, signal }).catch((cause: NodeJS.ErrnoException) => {
    throwIfAborted(signal);
    // A reader such as head may stop early, which is no failure.
    if (cause.code !== "EPIPE") throw fileError("write", "standard output", cause);
  });
}

/** Writes one matrix or detail of an estimate as a table, or the whole estimate as JSON. `-` is standard output. */
export async function writeEstimate(
  path: string,
  estimate: Estimate<unknown>,
  options: WriteOptions = {},
): Promise<void> {
  await write(path, await estimateContent(path, estimate, options, checkDestination), options.signal);
}

/** `readTable` reads observations back, and `readMatrix` a matrix. */
export async function writeTable(
  path: string,
  table: WritableTable,
  options: Pick<WriteOptions, "format" | "signal"> = {},
): Promise<void> {
  const format = await checkDestination(path, options);
  await write(path, await tableContent(path, table, format), options.signal);
}

/** Saves moments as JSON, which `readMoments` loads. */
export async function writeMoments(
  path: string,
  moments: Accumulator,
  { signal }: Pick<WriteOptions, "signal"> = {},
): Promise<void> {
  await checkDestination(path, { format: "json" });
  await write(path, momentsContent(moments), signal);
}

/** Any text or bytes, such as a report or a picture, with the same care: the path holds the old content or all of the new. */
export function writeText(
  path: string,
  text: string | Uint8Array,
  { signal }: Pick<WriteOptions, "signal"> = {},
): Promise<void> {
  return replaceFile(path, [text], signal);
}

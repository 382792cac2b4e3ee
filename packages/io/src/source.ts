// From a path or a stream to its bytes, its format and its text.
import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { CovariumError, DataError, ResourceError } from "@covarium/core";
import { peek } from "./peek.js";
import { decodeText } from "./text/encoding.js";

/** A path, `-` for standard input, or any stream of bytes. */
export type Source = string | AsyncIterable<Uint8Array>;

export function nameOf(source: Source): string {
  return typeof source !== "string" ? "the input" : source === "-" ? "standard input" : source;
}

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "part of the path is not a folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
};

export function fileError(action: "read" | "write", name: string, cause: unknown): ResourceError {
  const { code = "", message } = cause as NodeJS.ErrnoException;
  return new ResourceError(
    `cannot-${action}`,
    `Cannot ${action} ${name}: ${REASONS[code] ?? message}.`,
    "Check the path.",
    { cause },
  );
}

export type SourceFormat = "text" | "json" | "xlsx" | "parquet" | "npy" | "mtx";

export interface OpenSource {
  readonly name: string;
  readonly format: SourceFormat;
  /** They can be read once. */
  readonly bytes: AsyncIterable<Uint8Array>;
  /** For a regular file that is not compressed, which can also be read out of order. */
  readonly path?: string;
  /** The number of bytes in a regular file, which for a gzipped one is a low guess. */
  readonly size?: number;
  /** Lets go of the file, however much of it was read. */
  close(): void;
}

/** A longer string would get pages of its own from the system, which costs more than reading it. */
const CHUNK_BYTES = 96 * 1024;
const SIGNATURE_BYTES = 128;
/** Gzip shrinks digits by a little more than this. */
const GZIP_RATIO = 2;

const SIGNATURES: readonly (readonly [RegExp, SourceFormat])[] = [
  [/^PK\p{Cc}{2}/u, "xlsx"],
  [/^PAR1\p{Cc}/u, "parquet"],
  [/^\x93NUMPY/, "npy"],
  [/^%%MatrixMarket/i, "mtx"],
  [/^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*(?:\{\s*["}]|\[\s*[[\]{])/, "json"],
];

/** Formats that people have and that are not read, each with the way out of it. */
const FOREIGN: readonly (readonly [RegExp, string, string])[] = [
  [/^\xd0\xcf.\xe0/s, "an old .xls workbook, or one with a password", "Save it as .xlsx or CSV, without a password."],
  [/^\x89HDF|^MATLAB \d/, "an HDF5 or MATLAB file", "Export the table as CSV, Parquet or .npy."],
  [/^ARROW1/, "an Arrow or Feather file", "Export the table as Parquet or CSV."],
  [/^(?:RD[XA]\d\n)?X\n\p{Cc}/u, "an R data file", "Export the table with write.csv."],
  [/^BZh\d1AY|^\xfd7zXZ|^\(\xb5\/\xfd/, "compressed, and not by gzip", "Decompress it first."],
  [/^\s*<(?:!doctype|html|\?xml|table)/i, "a web page or XML", "Save the table in it as CSV or .xlsx."],
];

async function signatureOf(bytes: AsyncIterable<Uint8Array>): Promise<[string, AsyncIterable<Uint8Array>]> {
  const [head, all] = await peek(bytes, (chunks) => Buffer.concat(chunks).length >= SIGNATURE_BYTES);
  return [Buffer.concat(head).toString("latin1", 0, SIGNATURE_BYTES), all];
}

async function* withTypedErrors(bytes: AsyncIterable<Uint8Array>, name: string): AsyncIterable<Uint8Array> {
  try {
    yield* bytes;
  } catch (cause) {
    if (cause instanceof CovariumError) throw cause;
    const { code = "", message } = cause as NodeJS.ErrnoException;
    if (!String(code).startsWith("Z_")) throw fileError("read", name, cause);
    const problem = `The gzip data in ${name} are damaged: ${message}.`;
    throw new DataError("bad-gzip", problem, "Copy or compress the file again.", { cause });
  }
}

function formatOf(signature: string, name: string): SourceFormat {
  const foreign = FOREIGN.find(([pattern]) => pattern.test(signature));
  if (foreign) throw new DataError("bad-format", `The content of ${name} is ${foreign[1]}.`, foreign[2]);
  // Without its zero bytes, the start of JSON in UTF-16 is that of any other.
  const start = /^(?:\xff\xfe|\xfe\xff)/.test(signature) ? signature.replaceAll("\0", "") : signature;
  const named = /\.(?:jsonl?|ndjson)(?:\.gz)?$/i.test(name) ? "json" : "text";
  return SIGNATURES.find(([pattern]) => pattern.test(start))?.[1] ?? named;
}

/** Gzip and every format are known by their first bytes, not by a file's name. Close what is opened. */
async function openSource(source: Source): Promise<OpenSource> {
  const name = nameOf(source);
  const path = typeof source === "string" && source !== "-" ? source : undefined;
  const stats = path === undefined ? undefined : await stat(path).catch(() => undefined);
  const size = stats?.isFile() ? stats.size : undefined;
  const file = path === undefined ? undefined : createReadStream(path, { highWaterMark: CHUNK_BYTES });
  const close = (): void => void (file ?? (source === "-" ? process.stdin : undefined))?.destroy();
  try {
    const raw = file ?? (typeof source === "string" ? process.stdin : source);
    const [signature, bytes] = await signatureOf(withTypedErrors(raw, name));
    if (!signature.startsWith("\x1f\x8b"))
      return { name, format: formatOf(signature, name), bytes, size, path: size ? path : undefined, close };
    // A failure reaches the reader through the last stream, so the callback has nothing to do.
    const inflated = pipeline(bytes, createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
    const [inner, content] = await signatureOf(withTypedErrors(inflated, name));
    return { name, format: formatOf(inner, name), bytes: content, size: size && GZIP_RATIO * size, close };
  } catch (error) {
    close();
    throw error;
  }
}

/** Opens a source for the length of some work. */
export async function withSource<Result>(
  source: Source,
  work: (opened: OpenSource) => Promise<Result>,
): Promise<Result> {
  const opened = await openSource(source);
  try {
    return await work(opened);
  } finally {
    opened.close();
  }
}

/** The chunks of a format that must be in memory all at once, and so has a limit on its size. */
export async function* limited(
  { name, bytes, size = 0 }: OpenSource,
  mebibytes: number,
  cure: string,
): AsyncIterable<Uint8Array> {
  let read = 0;
  for await (const chunk of bytes) {
    read += chunk.length;
    if (Math.max(read, size) > mebibytes * 2 ** 20)
      throw new ResourceError("too-large", `${name} is larger than ${mebibytes} MiB, the limit for its format.`, cure);
    yield chunk;
  }
}

export async function concatenate(bytes: AsyncIterable<Uint8Array>): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of bytes) chunks.push(chunk);
  return Buffer.concat(chunks);
}

/** The text of a source, in pieces. */
export async function* readText(source: Source): AsyncIterable<string> {
  const { name, format, bytes, close } = await openSource(source);
  try {
    if (format !== "text" && format !== "json")
      throw new DataError("bad-format", `The content of ${name} is ${format}, and text is needed.`, "Save it as CSV.");
    yield* decodeText(bytes, name);
  } finally {
    close();
  }
}

// From a path or a stream of bytes to text.
import { createReadStream } from "node:fs";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { CovariumError, DataError, ResourceError } from "@covarium/core";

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

/** The first chunks of a stream, up to where `enough` is content, and then the whole stream again. */
export async function peek<T>(
  stream: AsyncIterable<T>,
  enough: (head: T[]) => boolean,
): Promise<[T[], AsyncIterable<T>]> {
  const iterator = stream[Symbol.asyncIterator]();
  const head: T[] = [];
  while (!enough(head)) {
    const next = await iterator.next();
    if (next.done) break;
    head.push(next.value);
  }
  async function* replay(): AsyncIterable<T> {
    try {
      yield* head;
      for (let next = await iterator.next(); !next.done; next = await iterator.next()) yield next.value;
    } finally {
      await iterator.return?.();
    }
  }
  return [head, replay()];
}

async function signatureOf(bytes: AsyncIterable<Uint8Array>): Promise<[string, AsyncIterable<Uint8Array>]> {
  const [head, all] = await peek(bytes, (chunks) => Buffer.concat(chunks).length >= 2);
  return [Buffer.concat(head).toString("hex", 0, 2), all];
}

/** The text of a source. Gzip and UTF-16 are known by their first bytes, not by a file's name. */
export async function* readText(source: Source): AsyncIterable<string> {
  const name = nameOf(source);
  const notText = (): DataError =>
    new DataError(
      "bad-encoding",
      `The content of ${name} is not text in UTF-8, or in UTF-16 with a byte-order mark.`,
      "Save it as CSV in UTF-8.",
    );
  try {
    let [signature, bytes] = await signatureOf(
      typeof source !== "string" ? source : source === "-" ? process.stdin : createReadStream(source),
    );
    // A failure reaches the loop below through the last stream, so the callback has nothing to do.
    if (signature === "1f8b") [signature, bytes] = await signatureOf(pipeline(bytes, createGunzip(), () => {}));
    const decoder = new TextDecoder({ fffe: "utf-16le", feff: "utf-16be" }[signature] ?? "utf-8", { fatal: true });
    for await (const chunk of bytes) {
      const text = decoder.decode(chunk, { stream: true });
      if (text.includes("\0")) throw notText();
      yield text;
    }
    yield decoder.decode();
  } catch (cause) {
    if (cause instanceof CovariumError) throw cause;
    const { code = "", message } = cause as NodeJS.ErrnoException;
    if (code === "ERR_ENCODING_INVALID_ENCODED_DATA") throw notText();
    if (!code.startsWith("Z_")) throw fileError("read", name, cause);
    throw new DataError(
      "bad-gzip",
      `The gzip data in ${name} are damaged: ${message}.`,
      "Copy or compress the file again.",
      { cause },
    );
  }
}

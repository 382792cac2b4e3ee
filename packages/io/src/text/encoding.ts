// From bytes to text, in whichever encoding they have.
import { isAscii, isUtf8 } from "node:buffer";
import { DataError, UsageError } from "@covarium/core";
import { peek } from "../peek.js";

export interface Decoding {
  /** A WHATWG label, such as `gbk`. A byte-order mark overrules it. */
  readonly encoding?: string;
  /** Called, once, if bytes were read as Windows-1252 for want of anything better. */
  readonly notify?: (notice: string) => void;
}

/** In bytes taken as characters: a sequence of UTF-8, or else one byte that is not ASCII. */
const NOT_ASCII = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
const SNIFFED_BYTES = 64;

/** UTF-16 without a mark shows in the zero half of each ASCII character. */
function markedEncoding(start: Buffer): string | undefined {
  const mark = { fffe: "utf-16le", feff: "utf-16be", efbb: "utf-8" }[start.toString("hex", 0, 2)];
  if (mark || start.length < 4) return mark;
  const zeros = [0, 1].map((half) => start.filter((byte, k) => k % 2 === half && byte === 0).length);
  if (Math.min(...zeros) > 0 || 4 * Math.max(...zeros) < start.length) return undefined;
  return zeros[1] > 0 ? "utf-16le" : "utf-16be";
}

/** Where a character of UTF-8 that the next chunk may finish begins, or else the length. */
function completeLength(bytes: Buffer): number {
  for (let k = bytes.length - 1; k >= Math.max(bytes.length - 3, 0) && bytes[k] >= 0x80; k--)
    if (bytes[k] >= 0xc0) return k;
  return bytes.length;
}

/** UTF-8, in which any stray byte is taken for Windows-1252. That reads either, and a file that was edited in both. */
async function* decodeWestern(
  bytes: AsyncIterable<Uint8Array>,
  onStray: (word: string) => void,
): AsyncIterable<string> {
  const western = new TextDecoder("windows-1252");
  const decode = (chunk: Buffer): string => {
    if (isAscii(chunk)) return chunk.toString("latin1");
    if (isUtf8(chunk)) return chunk.toString("utf8");
    let stray = "";
    const text = chunk.toString("latin1").replace(NOT_ASCII, (found) => {
      const sequence = Buffer.from(found, "latin1");
      if (isUtf8(sequence)) return sequence.toString("utf8");
      // Unless it streams, Node 20 takes this encoding for Latin-1 and loses the euro sign.
      const character = western.decode(sequence, { stream: true });
      stray ||= character;
      return character;
    });
    const at = text.indexOf(stray);
    onStray(
      text
        .slice(Math.max(at - 20, 0), at + 20)
        .split(/[\s,;"]/)
        .find((word) => word.includes(stray)) ?? stray,
    );
    return text;
  };
  let rest = Buffer.alloc(0);
  for await (const chunk of bytes) {
    const all =
      rest.length > 0 ? Buffer.concat([rest, chunk]) : Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
    const length = completeLength(all);
    rest = Buffer.from(all.subarray(length));
    yield decode(all.subarray(0, length));
  }
  yield decode(rest);
}

async function* decodeAs(bytes: AsyncIterable<Uint8Array>, encoding: string, name: string): AsyncIterable<string> {
  let decoder: InstanceType<typeof TextDecoder>;
  try {
    decoder = new TextDecoder(encoding, { fatal: true });
  } catch (cause) {
    const cure = "Give one such as utf-8, windows-1250, windows-1251, gbk, shift_jis or euc-kr.";
    throw new UsageError("bad-option", `\`encoding\` is "${encoding}", which is not known.`, cure, { cause });
  }
  const decode = (chunk?: Uint8Array): string => {
    try {
      return decoder.decode(chunk, { stream: chunk !== undefined });
    } catch (cause) {
      const problem = `The content of ${name} is not text in ${decoder.encoding}.`;
      throw new DataError("bad-encoding", problem, "Save it as CSV in UTF-8, or give its `encoding`.", { cause });
    }
  };
  for await (const chunk of bytes) yield decode(chunk);
  yield decode();
}

/** The text of some bytes, in pieces and without a byte-order mark. */
export async function* decodeText(
  bytes: AsyncIterable<Uint8Array>,
  name: string,
  { encoding: given, notify }: Decoding = {},
): AsyncIterable<string> {
  const [head, all] = await peek(bytes, (chunks) => Buffer.concat(chunks).length >= SNIFFED_BYTES);
  const marked = markedEncoding(Buffer.concat(head).subarray(0, SNIFFED_BYTES));
  const encoding = marked === undefined ? given : marked === "utf-8" ? undefined : marked;
  let notified = false;
  const onStray = (word: string): void => {
    if (notified) return;
    notified = true;
    notify?.(
      `The text is not UTF-8, so it is read as Windows-1252, as in ${JSON.stringify(word)}. If that looks wrong, give its \`encoding\`.`,
    );
  };
  let started = false;
  for await (const text of encoding === undefined ? decodeWestern(all, onStray) : decodeAs(all, encoding, name)) {
    if (text.includes("\0")) {
      const problem = `The content of ${name} is not text: it has a zero byte.`;
      throw new DataError("bad-encoding", problem, "Save it as CSV in UTF-8, or as xlsx, Parquet, .npy or JSON.");
    }
    yield started ? text : text.replace(/^\ufeff+/, "");
    started ||= text !== "";
  }
}

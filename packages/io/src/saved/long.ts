// A saved file can be longer than a string can, and is then parsed as it goes by.
import { CovariumError, DataError } from "@covarium/core";
import { JSONParser } from "@streamparser/json";
import { unpack } from "./packed.js";

/** The lists of a sparse matrix leave the heap in pieces this long. An array of 10⁸ numbers would end the process. */
const PIECE = 2 ** 16;

function asDoubles(list: readonly unknown[]): Float64Array {
  return Float64Array.from(list, (value) => {
    if (typeof value !== "number" && value !== null) throw new TypeError("A sparse matrix holds more than numbers.");
    return value ?? Number.NaN;
  });
}

function joined(pieces: readonly Float64Array[]): Float64Array {
  const whole = new Float64Array(pieces.reduce((sum, { length }) => sum + length, 0));
  for (const [k, piece] of pieces.entries()) whole.set(piece, k * PIECE);
  return whole;
}

/** As JSON.parse, but that the long `indices` and `data` of a sparse matrix, and an estimate's factors, come as Float64Arrays. */
export async function parseLongJson(bytes: AsyncIterable<Uint8Array>, name: string): Promise<unknown> {
  const parser = new JSONParser({ stringBufferSize: PIECE });
  let document: unknown;
  const moved = new Map<unknown, Float64Array[]>();
  parser.onValue = ({ value, key, parent, stack }) => {
    if (!parent) {
      document = value;
    } else if (Array.isArray(parent)) {
      const holder = stack[stack.length - 1];
      if (typeof value === "string" && holder.key === "factors" && stack[1].key === "matrix")
        Reflect.set(parent, key as number, unpack(value) ?? value);
      if (parent.length !== PIECE) return;
      if (!(holder.key === "indices" || holder.key === "data") || !Object(holder.value).offsets) return;
      moved.set(parent, [...(moved.get(parent) ?? []), asDoubles(parent.splice(0))]);
    } else if (moved.has(value)) {
      Reflect.set(parent, key as string, joined([...(moved.get(value) ?? []), asDoubles(value as unknown[])]));
      moved.delete(value);
    }
  };
  try {
    for await (const chunk of bytes) parser.write(chunk);
    if (!parser.isEnded) parser.end();
  } catch (cause) {
    if (cause instanceof CovariumError) throw cause;
    throw new DataError("bad-format", `The JSON in ${name} is damaged or cut short.`, "Copy it or save it again.", {
      cause,
    });
  }
  return document;
}

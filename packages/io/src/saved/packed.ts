// The factors of a saved estimate. Each is the Base64 of its little-endian doubles, which is half as long as their digits.
import type { DenseMatrix } from "@covarium/core";

/** A multiple of 3, so that pieces of Base64 join, and few enough to be the arguments of a call. */
const BYTES_PER_PIECE = 3 * 2 ** 12;

export class PackedRows {
  constructor(private readonly matrix: DenseMatrix) {}

  *json(): Iterable<string> {
    const { rows, columns, data } = this.matrix;
    yield "[";
    for (let i = 0; i < rows; i++) {
      const bytes = new Uint8Array(data.buffer, data.byteOffset + 8 * i * columns, 8 * columns);
      yield i > 0 ? ',"' : '"';
      for (let first = 0; first < bytes.length; first += BYTES_PER_PIECE)
        yield btoa(Reflect.apply(String.fromCharCode, undefined, bytes.subarray(first, first + BYTES_PER_PIECE)));
      yield '"';
    }
    yield "]";
  }
}

/** Undefined unless the text is the Base64 of whole doubles. */
export function unpack(text: string): Float64Array | undefined {
  let binary: string;
  try {
    binary = atob(text);
  } catch {
    return undefined;
  }
  if (binary.length % 8 !== 0) return undefined;
  const bytes = new Uint8Array(binary.length);
  for (let k = 0; k < bytes.length; k++) bytes[k] = binary.charCodeAt(k);
  return new Float64Array(bytes.buffer);
}

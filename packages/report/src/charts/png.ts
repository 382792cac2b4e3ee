// A PNG with a palette: about a byte a cell, where an SVG rectangle takes a hundred.
import { crc32, deflateSync } from "node:zlib";

function chunk(type: string, data: Uint8Array): Buffer {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  bytes.writeUInt32BE(data.length);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}

/** A square picture as a data URL. `pixel` gives a position in the palette of red, green and blue bytes. */
export function pngUrl(
  size: number,
  palette: readonly (readonly number[])[],
  pixel: (row: number, column: number) => number,
): string {
  // Eight bits a pixel, indexed colour. Each row starts with its filter, which is none.
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 3, 0, 0, 0]);
  header.writeUInt32BE(size, 0);
  header.writeUInt32BE(size, 4);
  const rows = new Uint8Array(size * (size + 1));
  for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) rows[i * (size + 1) + 1 + j] = pixel(i, j);
  const file = Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    chunk("IHDR", header),
    chunk("PLTE", Uint8Array.from(palette.flat())),
    chunk("IDAT", deflateSync(rows)),
    chunk("IEND", new Uint8Array()),
  ]);
  return `data:image/png;base64,${file.toString("base64")}`;
}

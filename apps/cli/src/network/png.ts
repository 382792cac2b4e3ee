// SVG to PNG, by resvg. The bundler embeds it and the font in this module, which is loaded only to write a PNG.
import { crc32 } from "node:zlib";
import type { NetworkFigure } from "@covarium/report";
import font from "@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf";
import { initWasm, Resvg } from "@resvg/resvg-wasm";
import rasteriser from "@resvg/resvg-wasm/index_bg.wasm";

/** What the font may lack. */
export const FOREIGN = /[^\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Hebrew}\0-\u036f\u2000-\u2044\u2212]/u;

/** What journals ask of line art. A figure larger than a page gets less, to keep the picture within this many pixels. */
const [DOTS_PER_INCH, MOST_PIXELS] = [600, 25e6];
/** The signature and the header, which the resolution must follow. */
const HEADER_BYTES = 33;

function resolutionChunk(perMetre: number): Buffer {
  const chunk = Buffer.alloc(21);
  chunk.writeUInt32BE(9);
  chunk.write("pHYs", 4);
  for (const at of [8, 12]) chunk.writeUInt32BE(perMetre, at);
  chunk[16] = 1;
  chunk.writeUInt32BE(crc32(chunk.subarray(4, 17)), 17);
  return chunk;
}

let ready: Promise<void> | undefined;

export async function pngOf({ svg, width, height }: NetworkFigure): Promise<Uint8Array> {
  ready ??= initWasm(rasteriser);
  await ready;
  const perMillimetre = Math.min(DOTS_PER_INCH / 25.4, Math.sqrt(MOST_PIXELS / (width * height)));
  const renderer = new Resvg(svg, {
    fitTo: { mode: "width", value: Math.round(perMillimetre * width) },
    background: "white",
    font: { fontBuffers: [font], defaultFontFamily: "Arimo", sansSerifFamily: "Arimo" },
  });
  const png = renderer.render().asPng();
  return Buffer.concat([
    png.subarray(0, HEADER_BYTES),
    resolutionChunk(Math.round(1000 * perMillimetre)),
    png.subarray(HEADER_BYTES),
  ]);
}

import { expect, it } from "vitest";
import { parseLongJson } from "./long.js";

const text = `{"format":"covarium-estimate","variables":["é\\"😀"],"matrix":[[-0.0,1e-320,0.30000000000000004,null]]}\n`;

async function* inPieces(whole, size) {
  const bytes = Buffer.from(whole);
  for (let first = 0; first < bytes.length; first += size) yield bytes.subarray(first, first + size);
}

it.each([1, 7, 1000])("parses pieces of %i bytes as JSON.parse does the whole", async (size) => {
  expect(await parseLongJson(inPieces(text, size), "x.json")).toEqual(JSON.parse(text));
});

it("refuses a file that is cut short", async () => {
  await expect(parseLongJson(inPieces(text.slice(0, -9), 7), "x.json")).rejects.toMatchObject({ code: "bad-format" });
});

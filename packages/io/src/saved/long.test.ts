import { SparseMatrix } from "@covarium/core";
import { expect, it } from "vitest";
import { decodeEstimate } from "./decode.js";
import { encodeEstimate } from "./encode.js";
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

it.each([2 ** 16, 140_001])("keeps a sparse matrix of %i entries outside the heap, and opens it whole", async (p) => {
  const covariance = SparseMatrix.fromEntries(p, p, (emit) => {
    for (let i = 0; i < p; i++) emit(i + 0.5, i, i);
  });
  const variables = Array.from({ length: p }, (_, j) => `g${j}`);
  const spectrum = { smallestEigenvalue: 0.5, largestEigenvalue: p - 0.5, conditionNumber: 2 * p - 1 };
  const diagnostics = { ...spectrum, positiveDefinite: true, nonzeroPairs: 0, sparsity: 1 };
  const facts = { method: "threshold", estimates: "covariance", options: {}, warnings: [] };
  const saved = [...encodeEstimate({ ...facts, variables, diagnostics, covariance })].join("");
  const document = await parseLongJson(inPieces(saved, 100_000), "x.json");
  expect(document.matrix.data).toBeInstanceOf(Float64Array);
  const opened = decodeEstimate(document, "x.json").covariance;
  for (const list of ["offsets", "indices", "data"])
    expect(Buffer.from(opened[list].buffer).equals(Buffer.from(covariance[list].buffer))).toBe(true);
});

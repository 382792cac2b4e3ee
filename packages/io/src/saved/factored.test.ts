import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as core from "@covarium/core";
import { describe, expect, it } from "vitest";
import { asFactors, factorEstimator } from "../../../../test/support/factored.js";
import { distance, gaussian } from "../../../../test/support/matrices.js";
import { scratchFolder } from "../../../../test/support/scratch.js";
import { whole } from "../../test/sources.js";
import { checkDestination, readEstimate, readMatrix, readTable, writeEstimate } from "../index.js";
import { decodeEstimate } from "./decode.js";
import { encodeEstimate } from "./encode.js";
import { parseLongJson } from "./long.js";

const half = factorEstimator(core);
const rows = gaussian(5, 14);
const estimate = await core.fit(half, rows, { linked: true }, asFactors(14));

async function saved(what, name = "e.json", options = {}) {
  const path = join(scratchFolder(), name);
  await writeEstimate(path, what, options);
  return path;
}
const text = [...encodeEstimate(estimate)].join("");

describe("a saved estimate that is held as factors", () => {
  it("has version 2, loads back to the bit, and is written again the same", async () => {
    const { version, matrix } = JSON.parse(text);
    expect(version).toBe(2);
    expect(Buffer.from(matrix.factors[1], "base64").readDoubleLE(16)).toBe(estimate.lowRank.factors.get(1, 2));
    const loaded = await readEstimate(whole(text));
    expect(loaded).toEqual(estimate);
    expect(loaded.lowRank).toStrictEqual(estimate.lowRank);
    expect(distance([loaded.operator.solve(rows[0])], [estimate.operator.solve(rows[0])])).toBeLessThan(1e-12);
    expect(readFileSync(await saved(loaded), "utf8")).toBe(text);
  });

  it("loads without `types`, and as it goes by", async () => {
    const { types, ...plain } = JSON.parse(text);
    expect((await readEstimate(whole(JSON.stringify(plain, null, 1)))).lowRank).toStrictEqual(estimate.lowRank);
    const document = await parseLongJson([Buffer.from(text)], "e.json");
    expect(document.matrix.factors[0]).toBeInstanceOf(Float64Array);
    expect(decodeEstimate(document, "e.json").lowRank).toStrictEqual(estimate.lowRank);
  });

  it("gives its covariance as a matrix, after a check of memory", async () => {
    const { matrix } = await readMatrix(whole(text), { columns: ["V9", "V2"] });
    expect(distance(matrix, estimate.covariance.selection([8, 1], [8, 1]))).toBeLessThan(1e-14);
    await expect(readMatrix(whole(text), { memoryLimit: 1000 })).rejects.toThrow(/14 variables.*`columns`/);
  });

  const nan = Buffer.from(new Float64Array(14).fill(Number.NaN).buffer).toString("base64");
  it.each([
    ["matrix.factors.0", ({ matrix }) => matrix.factors.fill("not Base64!")],
    ["matrix.factors.1", ({ matrix }) => matrix.factors.splice(1, 1, matrix.factors[1].slice(32))],
    ["matrix.factors.2", ({ matrix }) => matrix.factors.splice(2, 1, nan)],
    ["matrix.weights", ({ matrix }) => matrix.factors.pop()],
    ["matrix.weights", ({ matrix }) => matrix.weights.fill(null)],
    ["matrix", ({ matrix }) => matrix.residual.data.fill(7, 1, 2)],
    ["estimates", (document) => Object.assign(document, { estimates: "precision" })],
    ["matrix", (document) => Object.assign(document, { version: 1 })],
  ])("is refused if %s is damaged", async (field, damage) => {
    const document = JSON.parse(text);
    damage(document);
    await expect(readEstimate(whole(JSON.stringify(document)))).rejects.toThrow(`damaged: "${field}"`);
  });
});

describe("the tables of an estimate that is held as factors", () => {
  const edgesOf = async (what) => readTable(await saved(what, "e.csv", { detail: "edges" }), { text: ["from", "to"] });

  it("list every pair while there are few", async () => {
    const [ours, dense] = [await edgesOf(estimate), await edgesOf(await core.fit(half, rows, { linked: true }))];
    expect(ours.text).toEqual(dense.text);
    expect(distance(ours.rows, dense.rows)).toBeLessThan(1e-13);
  });

  it("list the 100,000 strongest of many, and form no matrix for it", async () => {
    const p = 3200;
    const large = await core.fit(half, gaussian(4, p), { linked: true }, { memoryLimit: 2e7 });
    const { rows: found, text: names } = await edgesOf(large);
    const sizes = found.getColumn(1).map(Math.abs);
    expect(sizes).toEqual(sizes.toSorted((a, b) => b - a));
    expect(sizes).toHaveLength(100_000);
    const [roots, all] = [large.operator.diagonal().map(Math.sqrt), [...Array(p).keys()]];
    const [i, j] = [names.from[77], names.to[77]].map((name) => large.variables.indexOf(name));
    expect(found.get(77, 0)).toBeCloseTo(large.operator.block([i], [j]).data[0], 13);
    for (const row of [0, 1500, 3199]) {
      const { data } = large.operator.block([row], all);
      const above = all.filter((k) => k !== row && Math.abs(data[k]) / roots[row] / roots[k] > sizes.at(-1));
      const name = large.variables[row];
      expect([...names.from, ...names.to].filter((other) => other === name)).toHaveLength(above.length);
    }
  });

  it("are refused as Matrix Market where they would be as any dense table", async () => {
    const path = join(scratchFolder(), "m.mtx");
    expect(await checkDestination(path, { variables: 50_000 })).toBe("mtx");
    await expect(checkDestination(path, { variables: 50_000, factored: true })).rejects.toThrow(/its factors.*\.json/);
    await expect(writeEstimate(path, estimate, { memoryLimit: 1000 })).rejects.toThrow(/dense table of 14/);
  });
});

import { readdirSync, readFileSync } from "node:fs";
import { CovariumError, createAccumulator } from "@covarium/core";
import fc from "fast-check";
import { expect, it } from "vitest";
import { fixture, whole } from "../test/sources.js";
import { readEstimate, readGroupsFile, readMatrix, readMoments, readTable } from "./index.js";

const limits = { memoryLimit: 2 ** 26 };
const readers = [
  (source) => readTable(source, limits),
  (source) => readTable(source, { ...limits, transpose: true }),
  (source) => readTable(source, { ...limits, returns: "log" }),
  (source) => readMatrix(source, limits),
  (source) => readMoments(source, limits),
  (source) => readGroupsFile(source, ["a"]),
  readEstimate,
];
/** Raise it to search further. */
const effort = Number(process.env.COVARIUM_FUZZ ?? 1);

async function check(contents, numRuns) {
  const property = fc.asyncProperty(contents, fc.constantFrom(...readers), async (content, read) => {
    const outcome = await read(whole(content)).catch((error) => error);
    expect(outcome instanceof CovariumError || !(outcome instanceof Error), String(outcome.stack)).toBe(true);
  });
  await fc.assert(property, { seed: 9, numRuns: effort * numRuns });
}

it("any scraps of text give a result or a typed error", async () => {
  const scraps = [
    ..."\n\n\n,,,;\t| \"\r-%#'\\\ufeff",
    "1",
    "1",
    "2.5",
    "1,000",
    "a",
    "NA",
    "Total",
    "2024-01-31",
    "sep=",
    "----",
  ];
  await check(
    fc.array(fc.constantFrom(...scraps), { maxLength: 30, size: "max" }).map((parts) => parts.join("")),
    1200,
  );
});

it("any JSON gives a result or a typed error", async () => {
  const key = fc.constantFrom("a", "1", "data", "columns", "index", "format", "__proto__", "");
  const values = [fc.integer(), fc.constantFrom(null, true, "a", "1,5", "covarium-moments", "covarium-estimate")];
  await check(
    fc
      .array(fc.anything({ key, values, maxDepth: 2 }), { maxLength: 3 })
      .map((all) => JSON.stringify(all.length === 1 ? all[0] : all)),
    400,
  );
});

it("any damage to a file of any format gives a result or a typed error", async () => {
  const files = [
    ...readdirSync(fixture(".")).flatMap((name) => (name.startsWith("make") ? [] : [readFileSync(fixture(name))])),
    Buffer.from('%%MatrixMarket matrix coordinate real symmetric\n% variable 1 "a"\n2 2 2\n1 1 2\n2 1 0.5\n'),
    Buffer.from(JSON.stringify(createAccumulator({ variables: ["a"], folds: 2 }).add([[1], [2], [4]]))),
  ];
  const edit = fc.tuple(
    fc.nat(),
    fc.oneof(fc.nat(255), fc.integer({ min: 44, max: 57 })),
    fc.constantFrom(0, 1, 1, 1, 1, 8, Infinity),
  );
  const damaged = fc
    .tuple(fc.constantFrom(...files), fc.array(edit, { minLength: 1, maxLength: 3 }))
    .map(([file, edits]) =>
      edits.reduce((bytes, [at, byte, length]) => {
        const start = at % bytes.length;
        return Buffer.concat([bytes.subarray(0, start), Uint8Array.of(byte), bytes.subarray(start + length)]);
      }, file),
    );
  await check(damaged, 500);
});

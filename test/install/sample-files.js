// Writes the files that the samples in the docs name.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { DenseMatrix, fit } from "@covarium/core";
import { writeEstimate, writeTable } from "@covarium/io";
import { ledoitWolf } from "@covarium/shrinkage";
import { draw, names, pricesOf, returns, ticks } from "./sample-data.js";

mkdirSync("files");
process.chdir("files");
const write = (path, header, cells) => writeTable(path, { header, cells });
const labelled = (rows) => rows.map((row, i) => [i % 2 ? "yes" : "no", ...row]);
const square = (path, entry) =>
  write(
    path,
    ["", ...names(12)],
    names(12).map((name, i) => [name, ...names(12).map((_, j) => entry(i, j))]),
  );

for (const path of ["data.csv", "data.xlsx", "long.csv.gz", "new.csv"]) await write(path, names(12), draw(80, 12));
for (const k of [1, 2, 3]) await write(`sub${k}.tsv`, names(6), draw(40 + k, 6));
await write("probes.csv", names(60), draw(30, 60));
await write("answers.csv", names(20), draw(200, 20));
await write(
  "bfi.csv",
  [...names(6), "gender", "education", "age"],
  draw(120, 6).map((row, i) => [...row, 1 + (i % 2), 1 + (i % 5), 20 + ((7 * i) % 41)]),
);
await write("train.csv", ["outcome", ...names(12)], labelled(draw(80, 12)));
await write("genes.csv", ["tumour", ...names(104)], labelled(draw(12, 104).map((row) => row.map(Math.exp))));
const people = Array.from({ length: 40 }, (_, i) => `sample_${i + 1}`);
const reads = draw(8, 40).map((row, j) => [
  `gene_${j + 1}`,
  ...row.map((value) => Math.round(200 * Math.exp(value / 2))),
]);
await write("counts.tsv", ["gene", ...people], reads);
await write(
  "samples.csv",
  ["sample", "batch", "age", "donor"],
  people.map((name, i) => [name, i % 2 ? "early" : "late", 30 + ((7 * i) % 31), `d${i >> 2}`]),
);
await writeTable("genes.npy", {
  variables: names(40),
  rows: new DenseMatrix(30, 40, Float64Array.from(draw(30, 40).flat())),
});
for (const path of ["returns.csv", "returns.csv.gz"])
  await write(path, ["MKT", "SMB", "HML", "SPY", ...names(4)], returns);
await write("prices.xlsx", ["regime", ...names(8)], labelled(pricesOf(returns)));
await square("correlation.csv", (i, j) => 0.5 ** Math.abs(i - j));
await square("broken.csv", (i, j) => [1, 0.8][Math.abs(i - j)] ?? 0);
await square("known.csv", (i, j) => (i + j === 1 ? 0.3 : "NA"));
await write("y.csv", names(6), draw(80, 6));
await write(
  "a.csv",
  names(9),
  draw(6, 9).map((row) => row.map((value) => value / 3)),
);
const trades = ticks.flatMap(({ symbol, times, prices }) => times.map((time, i) => [time, symbol, prices[i]]));
await write(
  "trades.csv",
  ["time", "symbol", "price"],
  trades.sort(([a], [b]) => a - b),
);
writeFileSync("trades.csv.gz", gzipSync(readFileSync("trades.csv")));
await writeEstimate("estimate.json", await fit(ledoitWolf, draw(80, 12)));

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readMatrix } from "@covarium/io";
import { describe, expect, it } from "vitest";
import peer from "../../../../test/fixtures/tangent.json";
import { csv, runCommand } from "../../../../test/support/cli.js";
import { banded, correlationOf, distance } from "../../../../test/support/matrices.js";

const files = Object.fromEntries(peer.subjects.map((rows, k) => [`s${k}.csv`, csv(rows)]));
const matrixIn = async (cwd, name) => (await readMatrix(join(cwd, "out", name))).matrix;

describe("fit of many files", () => {
  it("writes each result, the geometric mean and the embeddings", async () => {
    const { cwd, status, stdout } = runCommand(
      "fit s0.csv s1.csv s2.csv s3.csv --method sample --out-dir out --group-mean tangent",
      { files },
    );
    expect([status, readdirSync(join(cwd, "out")).length]).toEqual([0, 9]);
    expect(stdout).toMatch(/^s3.csv +10 +4 +sample .* out\/s3.csv$/m);
    expect(distance(await matrixIn(cwd, "group-mean.csv"), peer.mean)).toBeLessThan(1e-5);
    expect(distance(await matrixIn(cwd, "s2.tangent.csv"), peer.embeddings[2])).toBeLessThan(1e-5);
  });

  it("goes on past the files that fail, and says so", async () => {
    const line =
      "fit none.csv s0.csv flat.csv s1.csv --method sample --matrix correlation --out-dir out --out-format tsv --group-mean plain";
    const { cwd, status, stderr } = runCommand(line, {
      files: { ...files, "flat.csv": csv(peer.subjects[0].map((row) => row.with(1, 0.5))) },
    });
    expect([status, readdirSync(join(cwd, "out"))]).toEqual([1, ["group-mean.tsv", "s0.tsv", "s1.tsv"]]);
    expect(stderr).toMatch(/In "none.csv".*In "flat.csv".*constant.*2 of 4 files failed, and the mean is of the rest/s);
    const [a, b] = peer.subjects.map(correlationOf);
    expect(distance(await matrixIn(cwd, "s1.tsv"), b)).toBeLessThan(1e-12);
    expect(distance(await matrixIn(cwd, "group-mean.tsv"), a.add(b).div(2))).toBeLessThan(1e-12);
  });

  it("takes no mean of files whose variables differ", () => {
    const other = { ...files, "t.csv": files["s1.csv"].replace("g2", "x") };
    const { cwd, status, stderr } = runCommand("fit s0.csv t.csv --method sample --out-dir out --group-mean plain", {
      files: other,
    });
    expect([status, readdirSync(join(cwd, "out"))]).toEqual([1, ["s0.csv", "t.csv"]]);
    expect(stderr).toMatch(/t.csv are not those of s0.csv: it lacks "g2"/);
  });

  it.each([
    ["s0.csv s1.csv", /Add --out-dir/],
    ["s0.csv s1.csv --out-dir .", /would overwrite the input s0.csv/],
    ["s0.csv a/S0.tsv.gz --out-dir out", /would both be written to out\/S0.csv/],
    ["s0.csv s1.csv --out-dir out --out-edges e.csv", /--out-edges is for the result of one file/],
  ])("refuses %s before it writes", (line, reason) => {
    const { cwd, status, stderr } = runCommand(`fit ${line}`, { files });
    expect([status, readdirSync(cwd)]).toEqual([2, Object.keys(files)]);
    expect(stderr).toMatch(reason);
  });
});

it("fit writes the matrix of each group of rows, and the edges that differ", () => {
  const rows = banded(60, 3, 2).map(([a, b, c], i) => [a, i % 2 ? -b : b, c, 1 + (i % 2)]);
  const line =
    "fit d.csv --method joint-glasso --group-by g4 --lambda 0.1 --group-lambda 0.1 --out-precisions p.csv --out-differing-edges e.csv";
  const { cwd, stdout } = runCommand(line, { files: { "d.csv": csv(rows) } });
  expect(stdout).toMatch(/of 3 variables.*Groups +"1" has/s);
  const [precisions, edges] = ["p.csv", "e.csv"].map((name) =>
    readFileSync(join(cwd, name), "utf8").trim().split("\n"),
  );
  expect([precisions.length, precisions[0], precisions[4].slice(0, 5)]).toEqual([
    7,
    "group,variable,g1,g2,g3",
    "2,g1,",
  ]);
  expect(edges.slice(0, 3).join("\n")).toMatch(/^from,to,weight,partialCorrelation,group\ng1,g2,-.*,1\ng1,g2,\d.*,2$/);
});

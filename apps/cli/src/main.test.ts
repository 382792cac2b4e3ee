import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { pdL1, pdSketch } from "@covarium/admm-pd";
import { fit } from "@covarium/core";
import { readMatrix, readTable } from "@covarium/io";
import { describe, expect, it } from "vitest";
import { bin, csv, runCommand, sonar } from "../../../test/support/cli.js";
import { banded, correlationOf, distance, eigenvaluesOf, gaussian } from "../../../test/support/matrices.js";
import { scratchFolder } from "../../../test/support/scratch.js";

const rows = banded(12, 16, 6);
const data = csv(rows);
const covarium = (line, settings) => runCommand(line, { input: data, ...settings });
const saved = (line, settings) => JSON.parse(covarium(`${line} --json`, settings).stdout);
const parsed = (text) =>
  text
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(",").slice(1).map(Number));

describe("fit", () => {
  it("does the main job as the library does", async () => {
    const { status, stdout, stderr, cwd } = covarium("fit SONAR --method pd-l1 --out covariance.csv");
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /208 observations of 60 variables; set aside "class".*5-fold cross-validation.*positive definite.*zeros.*condition number.*duality gap/s,
    );
    expect(stderr).toMatch(/Set aside "class".*Tuning: 0%/s);
    const { matrix } = await readMatrix(join(cwd, "covariance.csv"));
    expect(matrix.data).toEqual((await fit(pdL1, await readTable(sonar))).covariance.data);
    expect(eigenvaluesOf(matrix)[0]).toBeGreaterThan(0);
  });

  it("reads known entries from a labelled file with gaps, and a flag that takes a name or none", () => {
    const names = rows[0].map((_, j) => `g${16 - j}`);
    const line = (row) => [row, ...names.map((column) => (row === "g1" && column === "g9" ? 0.4 : ""))];
    const files = { "known.csv": `${[["", ...names], ...names.map(line)].join("\n")}\n` };
    const { matrix, options, scale } = saved("fit - --method rws --fixed known.csv --lambda 0.1 --adaptive", { files });
    expect(matrix[0][8] / (scale[0] * scale[8])).toBeCloseTo(0.4, 14);
    expect(options).toMatchObject({ adaptive: true, unitDiagonal: true });
    const { stdout } = covarium("fit - --method rws --lambda 0.1 --kappa 8 --adaptive rate");
    expect(stdout).toMatch(/condition number 8 on the correlation scale/);
  });

  it("matches the rows of a projection to the sketches by name", async () => {
    const projection = gaussian(16, 20, 4);
    const labelled = projection.map((row, i) => [`g${i + 1}`, ...row]).reverse();
    const header = ["", ...projection[0].map((_, j) => `x${j}`)];
    const files = { "a.csv": [header, ...labelled].join("\n"), "short.csv": [header, ...labelled.slice(1)].join("\n") };
    const command = "fit - --method pd-sketch --lambda 20 --input sketches --projection";
    const { matrix, variables } = saved(`${command} a.csv`, { files });
    const expected = await fit(pdSketch, { kind: "sketches", rows, projection }, { lambda: 20 });
    expect(variables).toEqual(header.slice(1));
    expect(distance(matrix, expected.covariance)).toBe(0);
    expect(covarium(`${command} short.csv`, { files }).stderr).toMatch(/exactly one row for "g16"/);
  });

  it("puts the data alone on standard output, and reads it back", () => {
    const { stdout, stderr } = covarium("fit - --method sample --matrix correlation --out -", {
      input: gzipSync(data),
    });
    expect(distance(parsed(stdout), correlationOf(rows))).toBeLessThan(1e-14);
    expect(stderr).toMatch(/warning: .* singular.* --repair fspd.*Read /s);
    expect(covarium("fit - --input covariance --n 12 --method sample --out -", { input: stdout }).stdout).toBe(stdout);
  });

  it("turns flags into the schema's options", () => {
    const { options, tuning, variables } = saved(
      "fit - --method=threshold --lambda 0.1,0.3 --rule scad --a 3 --no-standardize --penalize-diagonal --tune cv --tune-folds 3 --seed -4 --columns g3,g1,g2 --exclude g2",
    );
    expect(options).toMatchObject({
      rule: "scad",
      a: 3,
      standardize: false,
      penalizeDiagonal: true,
      tune: { by: "cv", folds: 3 },
      seed: -4,
    });
    expect([tuning.curve.length, variables]).toEqual([2, ["g3", "g1"]]);
  });

  it("gives a wrapped method its own flags", () => {
    const { options, diagnostics } = saved("fit - --method fspd --base banding --bandwidth 2 --target 1.5 --floor 0.1");
    expect(options.base).toMatchObject({ method: "banding", options: { bandwidth: 2 } });
    expect(diagnostics.repair).toMatchObject({ changed: true, mu: 1.5, floor: 0.1 });
  });

  it("aligns a matrix option by its labels", () => {
    const files = { "w.csv": ",g3,g2,g1\ng3,0,99,0\ng2,99,0,0\ng1,0,0,0\n" };
    const { options, matrix } = saved("fit - --columns g1,g2,g3 --lambda 0.1 --weights w.csv", { files });
    expect(options.weights).toEqual([
      [0, 0, 0],
      [0, 0, 99],
      [0, 99, 0],
    ]);
    expect(matrix[1][2]).toBe(0);
  });

  it("prints the same bytes on any number of threads", () => {
    expect(saved("fit - --threads 3")).toEqual(saved("fit - --threads 1"));
  });

  it.each([
    ["a text cell", "a,b\n1,2\n3,x\n5,6", "", 1, /Line 3 of in.csv, column "b", holds "x".* NA/],
    ["a ragged row", "a,b\n1,2\n3\n5,6", "", 1, /Line 3 of in.csv has 1 cell.* same number/],
    ["a constant column", "a,b c\n1,2\n3,2\n5,2", "", 1, /"b c" is constant.* --exclude 'b c'/],
    ["a missing value", "a,b\n1,2\n3,\n5,6", "", 1, /row 2, column "b".* --missing drop-rows/],
    ["an empty file", "", "", 1, /nothing in in.csv/],
    [
      "an asymmetric matrix",
      ",a,b\na,1,0.5\nb,0.2,1",
      " --input covariance --n 9",
      1,
      /not symmetric: row "a", column "b".* transpose/,
    ],
    ["a negative variance", ",a,b\na,1,0\nb,0,-1", " --input covariance --n 9", 1, /variance of "b".* negative/],
    [
      "too many variables for a dense output",
      csv(gaussian(3, 90_000)),
      " --method sample",
      1,
      /90,000 variables.* GiB of memory.*\.mtx/,
    ],
    [
      "too many variables",
      csv(gaussian(3, 90_000)),
      " --method sample --memory-limit 64",
      1,
      /90000 variables .* GiB of memory.* fewer variables/,
    ],
    ["the inverse of a singular estimate", data, " --method sample --matrix precision", 1, /singular.* --repair fspd/],
    ["an unknown option", data, " --method pd-l1 --lamda 1", 2, /unknown option '--lamda'.*Did you mean --lambda/s],
    [
      "another method's option",
      data,
      " --method pd-l1 --bandwidth 1",
      2,
      /unknown option '--bandwidth'.*--method pd-l1 --help/s,
    ],
    ["a bad value", data, " --lambda -1", 2, /cannot take -1 for --lambda/],
    ["an unknown method", data, " --method magic", 2, /no method "magic".* pd-l1/],
    ["an output that is the input", data, " --out in.csv", 2, /overwrite the input/],
  ])("names %s, and leaves the output as it was", (_, content, flags, status, message) => {
    const result = covarium(`fit in.csv --out old.csv${flags}`, { files: { "in.csv": content, "old.csv": "old" } });
    expect(result).toMatchObject({ status, stdout: "", stderr: expect.stringMatching(message) });
    expect(result.stderr).not.toMatch(/\n\s+at |`/);
    expect([readdirSync(result.cwd), readFileSync(join(result.cwd, "old.csv"), "utf8")]).toEqual([
      ["in.csv", "old.csv"],
      "old",
    ]);
  });

  it.each(["1", "2"])("stops at an interrupt on %s threads, and writes nothing", async (threads) => {
    const cwd = scratchFolder();
    const child = spawn(process.execPath, [bin, "fit", "-", "--threads", threads, "--out", "out.csv"], { cwd });
    child.stdin.end(csv(banded(30, 400, 10)));
    await once(child.stderr, "data");
    child.kill("SIGINT");
    expect([(await once(child, "exit"))[0], readdirSync(cwd)]).toEqual([130, []]);
  });
});

describe("help", () => {
  it("comes from the schemas", () => {
    expect(covarium("--help")).toMatchObject({ status: 0, stdout: expect.stringMatching(/fit.*methods/s) });
    expect(covarium("fit --method threshold --help").stdout).toMatch(/--rule <name>.*adaptive-lasso.*--tune-folds/s);
    expect(covarium("methods pd-l1").stdout).toMatch(/Xue, Ma and Zou.*--floor <number>/s);
  });

  it("lists the methods as JSON", () => {
    const ids = saved("methods").map(({ id }) => id);
    expect(ids).toEqual(
      expect.arrayContaining(["sample", "threshold", "adaptive-threshold", "banding", "tapering", "fspd", "pd-l1"]),
    );
  });
});

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { csv, runCommand } from "../../../../test/support/cli.js";
import { gaussian } from "../../../../test/support/matrices.js";
import { registry } from "../plugins.js";
import { workloadOf } from "./workload.js";

const files = { "wide.csv": csv(gaussian(10, 3200)) };
/** 61 MiB, where one dense matrix takes 78. */
const LIMIT = "--memory-limit 0.06";

it("a wide table is fitted, saved and scored as factors, and its strongest links are listed", () => {
  const line = `fit wide.csv --method ledoit-wolf ${LIMIT} --out e.json --out-edges edges.csv`;
  const { cwd, stdout, stderr } = runCommand(line, { files });
  expect(stdout).toMatch(/Held as +\d+ factors and a diagonal, in place of 3,200 x 3,200 entries/);
  expect(stderr).toMatch(/all 5,118,400 pairs, so the edges are the 100,000 strongest/);
  expect(readFileSync(join(cwd, "edges.csv"), "utf8").trim().split("\n")).toHaveLength(100_001);
  expect(runCommand("score e.json wide.csv", { cwd }).stdout.trim().split("\n")).toHaveLength(11);
});

it("a dense output that is too large is refused, with the format to use", () => {
  const { cwd, status, stderr } = runCommand(`fit wide.csv --method ledoit-wolf ${LIMIT} --out m.mtx`, { files });
  expect([status, existsSync(join(cwd, "m.mtx"))]).toEqual([1, false]);
  expect(stderr).toMatch(/dense table of 3,200 variables.*\.json/);
});

it("a comparison of a wide table takes the methods that hold factors", () => {
  const { rows } = JSON.parse(runCommand(`compare wide.csv ${LIMIT} --folds 2 --json`, { files }).stdout);
  expect(rows.map(({ method }) => method)).toContain("ledoit-wolf");
  expect(rows.filter(({ method }) => !registry.get(method).wide)).toEqual([]);
});

it("factors take one thread, unless an option needs the dense pilot", () => {
  const workload = (options) => workloadOf(registry.get("oas"), options, 5000, 80);
  expect(workload({})).toEqual({ variables: 80, brief: true });
  expect(workload({ pilot: "spearman" })).toEqual({ variables: 5000, brief: false });
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fit } from "@covarium/core";
import { readEstimate, readMatrix } from "@covarium/io";
import { sample, threshold } from "@covarium/thresholding";
import { expect, it } from "vitest";
import { csv, runCommand } from "../../../../test/support/cli.js";
import { banded, distance } from "../../../../test/support/matrices.js";

const rows = banded(40, 4, 3);

it("fits weighted returns from a German file of prices, newest first, and takes the saved estimate back", async () => {
  const prices = [[1, 1, 1, 1]];
  for (const row of rows) prices.push(prices.at(-1).map((price, j) => price * Math.exp(row[j] / 100)));
  const lines = prices.map((row, i) =>
    [`01.06.${1980 + i}`, ...row.map((price) => String(price).replace(".", ",")), 1 + (i % 3)].join(";"),
  );
  const files = { "p.csv": `Kurse\n\nDatum;a;b;c;d;w\n${lines.reverse().join("\r\n")}` };
  const first = runCommand("fit p.csv --input prices --row-weights w --method sample --out e.json", { files });
  expect(first.stderr).toMatch(/use --skip.*rows are reversed/s);
  const returns = rows.map((row) => row.map((value) => value / 100));
  const expected = await fit(sample, returns, { rowWeights: rows.map((_, i) => 1 + ((i + 1) % 3)) });
  const estimate = await readEstimate(join(first.cwd, "e.json"));
  expect(distance(estimate.covariance, expected.covariance)).toBeLessThan(1e-16);

  const input = readFileSync(join(first.cwd, "e.json"), "utf8");
  const { cwd } = runCommand("fit - --input covariance --method sample --out m.xlsx --out-edges e.csv", { input });
  expect(distance((await readMatrix(join(cwd, "m.xlsx"))).matrix, estimate.covariance)).toBeLessThan(1e-19);
  expect(readFileSync(join(cwd, "e.csv"), "utf8")).toMatch(/^from,to,weight,correlation\na,b,(.*\n){6}$/);
});

it("streams, saves the moments and fits them again", async () => {
  const method = "--method threshold --lambda 0.1 --json";
  const streamed = runCommand(`fit - --stream --out-moments m.json ${method}`, { input: csv(rows) });
  const { covariance } = await fit(threshold, rows, { lambda: 0.1 });
  expect(distance(JSON.parse(streamed.stdout).matrix, covariance)).toBeLessThan(1e-14);
  const files = { "m.json": readFileSync(join(streamed.cwd, "m.json")) };
  expect(runCommand(`fit m.json ${method}`, { files }).stdout).toBe(streamed.stdout);
});

it("refuses to stream what needs the rows", () => {
  expect(runCommand("fit - --method threshold --stream --pilot rank", { input: csv(rows) })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/--pilot rank needs all the rows/),
  });
});

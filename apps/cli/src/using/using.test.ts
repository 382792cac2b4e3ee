import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describeOptions } from "@covarium/core";
import { Command } from "commander";
import { describe, expect, it } from "vitest";
import { csv, runCommand } from "../../../../test/support/cli.js";
import { banded } from "../../../../test/support/matrices.js";
import * as classify from "../classify/command.js";
import * as cluster from "../cluster/command.js";
import { flagName } from "../messages.js";
import { registry } from "../plugins.js";
import * as portfolio from "../portfolio/command.js";

const cellsOf = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => line.split(","));

describe("portfolio, classify and cluster", () => {
  it("have no flag of their own that a method has too", () => {
    const taken = new Set(registry.estimators.flatMap(describeOptions).map(({ name }) => flagName(name)));
    for (const { configure } of [portfolio, classify, cluster]) {
      const command = new Command();
      configure(command, []);
      const names = command.options.map((option) => option.name());
      expect(names.slice(0, names.indexOf("input")).filter((name) => taken.has(name))).toEqual([]);
    }
  });

  it("find the weights of a supplied matrix", () => {
    const files = { "s.csv": ",A,B\nA,1,1.5\nB,1.5,4\n" };
    const { stdout, stderr } = runCommand("portfolio s.csv --input covariance --max-gross 1.2 --out -", { files });
    expect(
      cellsOf(stdout)
        .slice(1)
        .map(([name, weight]) => [name, Number(weight).toFixed(12)]),
    ).toEqual([
      ["A", "1.100000000000"],
      ["B", "-0.100000000000"],
    ]);
    expect(stderr).toContain("1 asset: B -10.0%");
  });

  it("backtest prices by their dates, with the same result on threads", () => {
    const prices = [[100, 100, 100]];
    for (const row of banded(27, 3, 2)) prices.push(row.map((x, j) => prices.at(-1)[j] * (1 + x / 50)));
    const lines = prices.map((row, i) => `2024-02-${String(i + 1).padStart(2, "0")},${row}`);
    const files = { "p.csv": `date,A,B,C\n${lines.toReversed().join("\n")}\n` };
    const line = "portfolio p.csv --input prices --backtest --lookback 20 --rebalance 4 --long-only --json";
    const { stdout, cwd } = runCommand(`${line} --report r.html`, { files });
    const { strategies, labels } = JSON.parse(stdout);
    const growth = (i) => prices[i].reduce((sum, price, j) => sum + price / prices[20][j] / 3, 0);
    expect(labels[0]).toBe("2024-02-22");
    expect(strategies[1].returns[1]).toBeCloseTo(growth(22) / growth(21) - 1, 14);
    expect(strategies[0].weights.map((row) => row.length)).toEqual([3, 3]);
    expect(existsSync(join(cwd, "r.html"))).toBe(true);
    expect(runCommand(`${line} --threads 2`, { files }).stdout).toBe(stdout);
  });

  it("cross-validate, and predict a file whose columns are in another order", () => {
    const rows = banded(30, 3, 2).map(([a, b, c], i) => [i % 2, a + 20 * (i % 2), b, c]);
    const files = { "train.csv": csv(rows), "new.csv": "name,g4,other,g3,g2\nann,0.5,3,0.1,19.5\nbob,0.2,4,0.3,0.5\n" };
    const line =
      "classify train.csv --class g1 --method glasso --lambda 0.1 --folds 3 --predict new.csv --out p.csv --threads 2";
    const { stdout, cwd } = runCommand(line, { files });
    expect(stdout).toContain("0.0% (standard error 0.0%), by 3-fold");
    const predicted = cellsOf(readFileSync(join(cwd, "p.csv"), "utf8")).map((row) => row.slice(0, 2));
    expect(predicted).toEqual([
      ["row", "predicted"],
      ["ann", "1"],
      ["bob", "0"],
    ]);
  });

  it("cluster a saved estimate, and refuse flags that would do nothing", () => {
    const files = { "e.json": runCommand("fit SONAR --method sample --columns V1,V2,V30,V31 --json").stdout };
    expect(JSON.parse(runCommand("cluster e.json --json", { files }).stdout).clusters).toEqual([
      ["V1", "V2"],
      ["V30", "V31"],
    ]);
    expect(runCommand("cluster e.json --method sample", { files })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--method has nothing"),
    });
    expect(runCommand("portfolio SONAR --lookback 50")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("Add --backtest"),
    });
  });
});

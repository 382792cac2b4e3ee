import { expect, it } from "vitest";
import { runCommand } from "../../../../test/support/cli.js";
import { hasShared, sharedPath } from "../../../../test/support/shared.js";

const input = "when,what,cost\n9:30,A,1\n9:30,B,1\n9:31,A,2\n9:31,B,8\n9:32,A,1\n9:32,B,8\n9:32,C,0\n";
const read = "fit - --input ticks --time-column when --symbol-column what --price-column cost --method realized";

it("reads trades from the columns that the flags name", () => {
  const { stdout, stderr } = runCommand(`${read} --exclude C --json`, { input });
  const inOctaves = JSON.parse(stdout).matrix.flatMap((row) => row.map((value) => value / Math.LN2 ** 2));
  expect(inOctaves).toEqual([2, 3, 3, 9].map((value) => expect.closeTo(value, 12)));
  expect(stderr).toMatch(/Read +6 trades of 2 assets\n.*Sampling +2 returns at refresh times, over 1 day\n/s);
});

it.each([
  [read, 1, /Line 8 .* a price of "C" must be positive/],
  ["fit - --time-column when", 2, /Add --input ticks/],
])("refuses %s", (line, status, message) => {
  expect(runCommand(line, { input })).toMatchObject({ status, stderr: expect.stringMatching(message) });
});

it("reports the intensity that the base of tva chose", () => {
  const { stdout, stderr } = runCommand("fit SONAR --method tva --base ledoit-wolf --json");
  expect(Number(/Intensity +(\S+)/.exec(stderr)[1]) / JSON.parse(stdout).details.base.intensity).toBeCloseTo(1, 2);
});

it.skipIf(!hasShared)("fits nerive to real trades with no option, close to their five-minute covariance", () => {
  const [ours, sparse] = ["", " --method realized --interval 300"].map((flags) =>
    JSON.parse(runCommand(`fit ${sharedPath("data/trades.csv")} --input ticks --json${flags}`).stdout),
  );
  expect([ours.method, ours.variables, ours.warnings]).toEqual(["nerive", ["AAA", "BBB", "ETF"], []]);
  // 78 returns give each entry a relative standard error of 16% or more.
  for (const [k, value] of ours.matrix.flat().entries())
    expect(Math.abs(value / sparse.matrix.flat()[k] - 1)).toBeLessThan(0.16);
});

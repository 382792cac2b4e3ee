import { createRandom } from "@covarium/core";
import { describe, expect, it } from "vitest";
import { compareNetworks } from "./compare.js";

/** A chain of five variables in each group. In the first, the link of V1 and V2 has the coefficient `first`. */
function groups(sizes, seed, { first = 0.5, change = (row) => row } = {}) {
  const random = createRandom(seed);
  const group = sizes.flatMap((size, g) => Array(size).fill(g));
  const rows = group.map((g) => {
    const row = Array.from({ length: 5 }, random.normal);
    for (let j = 1; j < 5; j++) row[j] += (j === 1 && g === 0 ? first : 0.5) * row[j - 1];
    return change(row, g, random);
  });
  return { kind: "observations", rows, covariates: { group } };
}

const options = { between: "group", permutations: 199 };

describe("compareNetworks", () => {
  it("finds a planted difference, and no other", async () => {
    const { pValue, differences } = await compareNetworks(groups([200, 300, 200], 1, { first: 0 }), options);
    // One permutation may lead on the sum where the data lead on the largest.
    expect(pValue).toBeLessThanOrEqual(2 / 200);
    expect(differences.filter(({ adjustedPValue }) => adjustedPValue <= 0.05)).toMatchObject([
      { from: "V1", to: "V2" },
    ]);
    // Given V3, the variance of V2's own noise is 0.8.
    const linked = 0.5 / Math.sqrt(1.25 * 1.25);
    for (const [g, size] of [0, linked, linked].entries())
      expect(Math.abs(differences[0].partialCorrelations[g] - size)).toBeLessThan(0.15);
    expect(differences.every((pair) => pair.adjustedPValue >= pair.pValue)).toBe(true);
  });

  it("is blind to the means and the scales of a group", async () => {
    const change = (row, g) => row.map((value, j) => (g ? 10 * j + (j + 1) * value : value));
    const [plain, moved] = await Promise.all(
      [{}, { change }].map((how) => compareNetworks(groups([40, 90], 2, how), options)),
    );
    expect(moved).toEqual(plain);
  });

  it("holds its level when the smaller group alone has heavy tails", async () => {
    const change = (row, g, random) => {
      const scale = g ? 1 : Math.hypot(...Array.from({ length: 4 }, random.normal)) / 2;
      return row.map((value) => value / scale);
    };
    let rejected = 0;
    for (let seed = 0; seed < 100; seed++) {
      const { pValue } = await compareNetworks(groups([40, 120], seed, { change }), { ...options, permutations: 19 });
      rejected += Number(pValue <= 0.1);
    }
    // Two and a half standard errors about 10.
    expect(Math.abs(rejected - 10)).toBeLessThan(7.5);
  });

  it.each([
    ["in one group", (i) => i],
    ["in both groups", (i) => i % 40],
  ])("moves whole subjects that are %s, so that copies of their rows prove nothing", async (_, subjectOf) => {
    const { rows, covariates } = groups([40, 40], 3);
    const copies = (list) => list.flatMap((item) => Array(6).fill(item));
    const subject = copies(rows.map((_, i) => subjectOf(i)));
    const input = {
      kind: "observations",
      rows: copies(rows),
      covariates: { group: copies(covariates.group), subject },
    };
    expect((await compareNetworks(input, { ...options, foldBy: "subject" })).pValue).toBeGreaterThan(0.1);
    expect((await compareNetworks(input, { ...options, blockLength: 1 })).pValue).toBeLessThan(0.02);
  });

  it("says when too few subjects leave no p-value small", async () => {
    const input = groups([30, 30], 4, { first: -2 });
    input.covariates.subject = input.rows.map((_, i) => Math.floor(i / 10));
    const { pValue, warnings } = await compareNetworks(input, { ...options, foldBy: "subject" });
    expect(pValue).toBeGreaterThan(0.05);
    expect(warnings).toMatchObject([{ message: expect.stringContaining("only 20 ways") }]);
  });

  it.each([
    [groups([50], 1), options, /has one value/],
    [groups([50, 4], 1), options, /"1" has under 10 rows/],
    [groups([20, 20], 1), { between: "sex" }, /`between` names "sex"/],
    [groups([20, 20], 1, { change: (row, g) => (g ? row.with(2, 0) : row) }), options, /In the group "1".*"V3"/],
  ])("refuses what cannot be compared (%#)", (input, given, message) =>
    expect(compareNetworks(input, given)).rejects.toThrow(message),
  );
});

// What the command says and writes of a comparison between groups.
import { listNames } from "@covarium/core";
import type { NetworkComparison } from "@covarium/network";
import { withFlags } from "../messages.js";
import { aligned } from "../tables.js";
import { count, type Line, short } from "../wording.js";

const [LEVEL, SHOWN] = [0.05, 10];

const differing = ({ differences }: NetworkComparison) =>
  differences.filter(({ adjustedPValue }) => adjustedPValue <= LEVEL);

export function describeComparison(comparison: NetworkComparison | undefined): Line[] {
  if (!comparison) return [];
  const { between, groups, pValue, permutations, differences, notes } = comparison;
  const least =
    pValue * (permutations + 1) < 1.5 ? `, the least that ${count(permutations, "permutation")} can give` : "";
  const p = `p = ${short(pValue, 2)}${least}`;
  const { length } = differing(comparison);
  const pairs = count(differences.length, "pair");
  return [
    [
      "Groups",
      `${listNames([between])} is ${groups.map(({ label, n }) => `${label} in ${count(n, "row")}`).join(", ")}`,
    ],
    ...notes.map(({ message }): Line => ["Comparison", withFlags(message)]),
    [
      "As a whole",
      pValue <= LEVEL
        ? `the network differs between the groups (${p})`
        : `no difference between the groups was shown (${p}), which does not show that there is none`,
    ],
    [
      "By pair",
      length > 0
        ? `${length} of ${pairs} ${length > 1 ? "differ" : "differs"}, with at most a 5% chance that any is listed falsely`
        : `none of ${pairs} can be said to differ, once their number is allowed for`,
    ],
  ];
}

export function listDifferences(comparison: NetworkComparison | undefined): string {
  const found = comparison ? differing(comparison).slice(0, SHOWN) : [];
  if (!comparison || found.length === 0) return "";
  const rows = found.map(({ from, to, partialCorrelations, adjustedPValue }) => [
    `${from} - ${to}`,
    ...partialCorrelations.map((size) => size.toFixed(2).padStart(5)),
    short(adjustedPValue, 2),
  ]);
  const headings = comparison.groups.map(({ label }) => `In ${label}`);
  return `\n${aligned([["Links that differ", ...headings, "Adjusted p-value"], ...rows])}`;
}

export const differenceRecords = ({ groups, differences }: NetworkComparison): object[] =>
  differences.map(({ from, to, partialCorrelations, ...test }) => ({
    from,
    to,
    ...Object.fromEntries(groups.map(({ label }, g) => [`partialCorrelation.${label}`, partialCorrelations[g]])),
    ...test,
  }));

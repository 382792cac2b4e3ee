import { listNames } from "@covarium/core";
import type { Network, NetworkNode } from "@covarium/network";
import type { InputFile } from "../fit/inputs.js";
import { describeInput } from "../fit/summary.js";
import { withFlags } from "../messages.js";
import { aligned } from "../tables.js";
import { count, describePreparation, type Line, labelled, short } from "../wording.js";
import type { NetworkResult } from "./result.js";

const [LINKS_SHOWN, NODES_SHOWN] = [10, 5];
/** The notes that have a line of their own. */
const LABELS: Readonly<Record<string, string>> = { test: "Test", "no-edges": "Links" };

function describeLinks({ edges, variables, detectable, options: { fdr } }: Network): Line[] {
  if (edges.length === 0) return [];
  const linked = new Set(edges.flatMap(({ from, to }) => [from, to])).size;
  const negative = edges.filter(({ partialCorrelation }) => partialCorrelation < 0).length;
  const among = `${linked === variables.length ? "all" : `${linked.toLocaleString("en")} of`} ${count(variables.length, "variable")}`;
  const rate =
    fdr < 1 ? `; on average at most ${short(100 * fdr)}% of such links are false` : ", which are all the pairs";
  return [
    [
      "Links",
      `${edges.length.toLocaleString("en")} among ${among}, ${negative > 0 ? negative.toLocaleString("en") : "none"} negative${rate}`,
    ],
    [
      "Power",
      fdr < 1 && detectable < 0.995 && `a lone link of ${short(detectable, 2)} would be found four times in five`,
    ],
  ];
}

function describeNodes(nodes: readonly NetworkNode[] = []): Line[] {
  const linked = nodes.filter(({ degree }) => degree > 0).sort((a, b) => b.strength - a.strength);
  if (linked.length === 0) return [];
  const communities = new Set(linked.map(({ community }) => community)).size;
  const largest = linked.filter(({ community }) => community === 1).length;
  return [
    ["Communities", `${communities.toLocaleString("en")}, the largest of ${count(largest, "variable")}`],
    [
      "Central",
      `${listNames(
        linked.slice(0, NODES_SHOWN).map(({ variable }) => variable),
        NODES_SHOWN,
      )} have the greatest strength`,
    ],
  ];
}

function strongestLinks({ edges }: Network): string {
  if (edges.length === 0) return "";
  const rows = edges
    .toSorted((a, b) => b.weight - a.weight)
    .slice(0, LINKS_SHOWN)
    .map(({ from, to, partialCorrelation, lower, upper, qValue }) => [
      `${from} - ${to}`,
      partialCorrelation.toFixed(2).padStart(5),
      `${lower.toFixed(2).padStart(5)} to ${upper.toFixed(2).padStart(5)}`,
      qValue < 1e-300 ? "< 1e-300" : qValue < 0.001 ? qValue.toExponential(0) : short(qValue, 2),
    ]);
  return `\n${aligned([["Strongest links", "Partial correlation", "95% interval", "q-value"], ...rows])}`;
}

export function summarize(
  input: InputFile,
  { network, nodes, figure }: NetworkResult,
  written: readonly string[],
): string {
  const { notes, options, preparation } = network;
  const transform = options.transform === "none" ? undefined : options.transform;
  const lines: Line[] = [
    ["Read", describeInput(input)],
    ["Prepared", describePreparation({ preparation, options: { ...options, transform } })],
    ...notes.map(({ code, message }): Line => [LABELS[code] ?? "Allowed for", withFlags(message)]),
    ...describeLinks(network),
    ...describeNodes(nodes),
    ["Figure", figure?.omitted],
    [
      "Wrote",
      written.join("; ") || "nothing; add --out-edges FILE to keep the links, or --figure FILE.png to see them",
    ],
  ];
  return labelled(lines) + strongestLinks(network);
}

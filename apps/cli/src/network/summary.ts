import { listNames } from "@covarium/core";
import type { NetworkNode } from "@covarium/network";
import type { InputFile } from "../fit/inputs.js";
import { describeInput } from "../fit/summary.js";
import { withFlags } from "../messages.js";
import { aligned } from "../tables.js";
import { count, describePreparation, type Line, labelled, percent, short } from "../wording.js";
import { describeComparison, listDifferences } from "./comparison.js";
import { type AnyEdge, type AnyNetwork, measureOf, type NetworkResult, signedSize } from "./result.js";

const [LINKS_SHOWN, NODES_SHOWN] = [10, 5];
/** The notes that have a line of their own. */
const LABELS: Readonly<Record<string, string>> = {
  test: "Test",
  method: "Method",
  bootstrap: "Bootstrap",
  "no-edges": "Links",
};

function describeLinks(network: AnyNetwork): Line[] {
  const { variables } = network;
  const edges: readonly AnyEdge[] = network.edges;
  const tested = "detectable" in network ? network : undefined;
  if (edges.length === 0) return [["Links", !tested && "none was kept, which does not show that there is none"]];
  const { detectable = 1, options: { fdr = 1 } = {} } = tested ?? {};
  const linked = new Set(edges.flatMap(({ from, to }) => [from, to])).size;
  const negative = edges.filter((edge) => signedSize(edge) < 0).length;
  const among = `${linked === variables.length ? "all" : `${linked.toLocaleString("en")} of`} ${count(variables.length, "variable")}`;
  const rate =
    fdr < 1 ? `; on average at most ${short(100 * fdr)}% of such links are false` : ", which are all the pairs";
  return [
    [
      "Links",
      `${edges.length.toLocaleString("en")} among ${among}, ${negative > 0 ? negative.toLocaleString("en") : "none"} negative${tested ? rate : ""}`,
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

function describeStability(network: AnyNetwork): Line[] {
  if (!("bootstrap" in network)) return [];
  const [{ edges }, { others, failed }] = [network, network.bootstrap];
  const steady = edges.filter(({ frequency }) => frequency >= 0.9).length;
  const near = others.filter(({ frequency }) => frequency > 0.5).length;
  const parts = [
    edges.length > 0 && `${steady.toLocaleString("en")} of the links came in at least 90% of the replicates`,
    `${count(near, "pair")} without a link came in over half`,
    `${failed > 0 ? count(failed, "replicate") : "no replicate"} failed`,
  ];
  return [["Stability", parts.filter(Boolean).join("; ")]];
}

const fixed = (value: number): string => value.toFixed(2).padStart(5);

/** Each is shown if the edges have its field. */
const COLUMNS: readonly [heading: string, field: keyof AnyEdge, cell: (edge: Required<AnyEdge>) => string][] = [
  ["95% interval", "lower", ({ lower, upper }) => `${fixed(lower)} to ${fixed(upper)}`],
  [
    "q-value",
    "qValue",
    ({ qValue }) => (qValue < 1e-300 ? "< 1e-300" : qValue < 0.001 ? qValue.toExponential(0) : short(qValue, 2)),
  ],
  ["Selected", "frequency", ({ frequency }) => percent(frequency, 0).padStart(4)],
  ["95% of replicates", "bootstrapLower", (edge) => `${fixed(edge.bootstrapLower)} to ${fixed(edge.bootstrapUpper)}`],
];

function strongestLinks(network: AnyNetwork): string {
  const edges: readonly AnyEdge[] = network.edges;
  if (edges.length === 0) return "";
  const columns = COLUMNS.filter(([, field]) => field in edges[0]);
  const rows = edges
    .toSorted((a, b) => b.weight - a.weight)
    .slice(0, LINKS_SHOWN)
    .map((edge) => [
      `${edge.from} - ${edge.to}`,
      fixed(signedSize(edge)),
      ...columns.map(([, , cell]) => cell(edge as Required<AnyEdge>)),
    ]);
  return `\n${aligned([["Strongest links", measureOf(network), ...columns.map(([heading]) => heading)], ...rows])}`;
}

export function summarize(
  input: InputFile,
  { network, comparison, nodes, figure }: NetworkResult,
  written: readonly string[],
): string {
  const { notes, options, preparation } = network;
  const transform = options.transform === "none" ? undefined : options.transform;
  const lines: Line[] = [
    ["Read", describeInput(input)],
    ["Prepared", describePreparation({ preparation, options: { ...options, transform } })],
    ...notes.map(({ code, message }): Line => [LABELS[code] ?? "Allowed for", withFlags(message)]),
    ...describeLinks(network),
    ...describeStability(network),
    ...describeNodes(nodes),
    ...describeComparison(comparison),
    ["Figure", figure?.omitted],
    [
      "Wrote",
      written.join("; ") || "nothing; add --out-edges FILE to keep the links, or --figure FILE.png to see them",
    ],
  ];
  return labelled(lines) + strongestLinks(network) + listDifferences(comparison);
}

import { drawNetwork } from "../graph/figure.js";
import { figure, Html, html, named, table } from "../page/html.js";
import type { Section } from "../page/page.js";
import { count, short, twoPlaces } from "../page/words.js";
import type { TestedNetwork } from "../subject/content.js";
import { remarks } from "./summary.js";

const LISTED = 30;

type Columns = readonly { heading: string; cell(edge: TestedNetwork["edges"][number]): string }[];

const between = (lower = 0, upper = 0): string => `${twoPlaces(lower)} to ${twoPlaces(upper)}`;
const TESTED: Columns = [
  { heading: "95% interval", cell: ({ lower, upper }) => between(lower, upper) },
  { heading: "q-value", cell: ({ qValue = 1 }) => (qValue < 1e-300 ? "< 1e-300" : short(qValue, 2)) },
];
const RESAMPLED: Columns = [
  { heading: "Selected", cell: ({ frequency = 0 }) => `${Math.round(100 * frequency)}%` },
  { heading: "95% of replicates", cell: (edge) => between(edge.bootstrapLower, edge.bootstrapUpper) },
];

export function networkSection(network: TestedNetwork, rephrase: (message: string) => string): Section {
  const { edges, variables, notes, warnings, measure = "Partial correlation" } = network;
  const [tested, resampled] = [edges[0]?.qValue !== undefined, edges[0]?.frequency !== undefined];
  const { svg, width } = network.figure ?? drawNetwork(network);
  const reading = `A line joins two variables that are ${measure === "Correlation" ? "correlated" : "still related once the others are allowed for"}, the thicker the stronger.`;
  const finding = `${tested ? "The tests kept" : "The network has"} ${count(edges.length, "link")} among ${count(variables.length, "variable")}.`;
  const strongest = edges.toSorted((a, b) => Math.abs(b.partialCorrelation) - Math.abs(a.partialCorrelation));
  const list = table(strongest.slice(0, LISTED), [
    { heading: "Variable", text: true, cell: ({ from }) => named(from) },
    { heading: "With", text: true, cell: ({ to }) => named(to) },
    { heading: measure, cell: ({ partialCorrelation }) => twoPlaces(partialCorrelation) },
    ...(tested ? TESTED : []),
    ...(resampled ? RESAMPLED : []),
  ]);
  // On a narrow screen it scrolls, since its names would otherwise be too small to read.
  const picture = html`<div class="table" tabindex="0"><div style="min-width:${width}mm">${new Html(svg)}</div></div>`;
  const body = [
    remarks(
      "Warning",
      warnings.map(({ message }) => rephrase(message)),
    ),
    notes.map(({ message }) => html`<p>${rephrase(message)}</p>`),
    figure(reading, finding, picture),
    edges.length > 0 && html`<h3>The strongest links</h3>${list}`,
  ];
  return {
    id: "network",
    name: "Network",
    heading: measure === "Correlation" ? "The marginal links" : "The direct links",
    body,
  };
}

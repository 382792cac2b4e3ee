import type { Graph, NetworkNode } from "./nodes.js";

const WHOLE = ["degree", "community"];

/** XML 1.0 has no way to write most control characters. */
const escaped = (text: string): string =>
  text
    .replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd")
    .replace(/[&<>"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);

const numbersOf = (record: object = {}): [string, number][] =>
  Object.entries(record).filter(([, value]) => typeof value === "number");

function keysOf(owner: "node" | "edge", record: object | undefined): string[] {
  return numbersOf(record).map(([name]) => {
    const type = WHOLE.includes(name) ? "int" : "double";
    return `<key id="${owner}.${name}" for="${owner}" attr.name="${name}" attr.type="${type}"/>`;
  });
}

/** igraph refuses a whole file for one subnormal number, such as the p-value of a very strong link. */
const dataOf = (owner: "node" | "edge", record: object | undefined): string =>
  numbersOf(record)
    .map(([name, value]) => `<data key="${owner}.${name}">${Math.abs(value) < 2 ** -1022 ? 0 : value}</data>`)
    .join("");

/** An undirected graph of every variable, linked or not, with each number of its edges and of any `nodes` as an attribute. */
export function toGraphML(
  {
    variables,
    edges,
  }: Pick<Graph, "variables"> & { readonly edges: readonly { readonly from: string; readonly to: string }[] },
  nodes: readonly NetworkNode[] = [],
): string {
  const measured = new Map(nodes.map((node) => [node.variable, node]));
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
    '<key id="name" for="node" attr.name="name" attr.type="string"/>',
    ...keysOf("node", nodes[0]),
    ...keysOf("edge", edges[0]),
    '<graph edgedefault="undirected">',
    ...variables.map(
      (name) =>
        `<node id="${escaped(name)}"><data key="name">${escaped(name)}</data>${dataOf("node", measured.get(name))}</node>`,
    ),
    ...edges.map(
      (edge) => `<edge source="${escaped(edge.from)}" target="${escaped(edge.to)}">${dataOf("edge", edge)}</edge>`,
    ),
    "</graph>",
    "</graphml>\n",
  ].join("\n");
}

// The part of a network that a figure can show, and a sentence on the rest.
import { DataError, listNames } from "@covarium/core";
import { count, whole } from "../page/words.js";
import type { Link } from "./geometry.js";

export interface DrawableNetwork {
  readonly variables: readonly string[];
  readonly edges: readonly { readonly from: string; readonly to: string; readonly partialCorrelation: number }[];
}

/** With more, the names are too small to print on a page, and the links too many to follow. */
const [MOST_NODES, MOST_LINKS] = [300, 800];
/** With more variables, those without a link only take room. */
const MOST_WITH_UNLINKED = 100;

/** `placed` are the variables of a given layout, which settles the nodes. The links come strongest first. */
export function selectDrawn(
  { variables, edges }: DrawableNetwork,
  placed?: ReadonlySet<string>,
): { names: string[]; links: Link[]; omitted?: string } {
  const known = new Set(variables);
  const stray = edges.find(
    ({ from, to, partialCorrelation }) =>
      !known.has(from) || !known.has(to) || from === to || !(Math.abs(partialCorrelation) <= 1),
  );
  if (stray)
    throw new DataError(
      "bad-names",
      `The edge between ${listNames([stray.from, stray.to])} cannot be drawn.`,
      "An edge joins two of the `variables`, with a `partialCorrelation` from -1 to 1.",
    );
  const sorted = edges.toSorted((a, b) => Math.abs(b.partialCorrelation) - Math.abs(a.partialCorrelation));
  const kept = new Set(placed ?? (variables.length <= MOST_WITH_UNLINKED ? variables : []));
  for (const { from, to } of placed ? [] : sorted.slice(0, MOST_LINKS))
    if (kept.size + Number(!kept.has(from)) + Number(!kept.has(to)) > MOST_NODES) break;
    else kept.add(from).add(to);
  const names = variables.filter((name) => kept.has(name));
  if (placed && (names.length === 0 || names.length > 2 * MOST_NODES))
    throw new DataError(
      "bad-names",
      `The layout places ${names.length === 0 ? "none" : whole(names.length)} of these variables.`,
      `Give one that places from 1 to ${2 * MOST_NODES} of them, by name.`,
    );
  const positions = new Map(names.map((name, j) => [name, j]));
  const among = sorted.filter(({ from, to }) => kept.has(from) && kept.has(to));
  const links = among.slice(0, MOST_LINKS).map(({ from, to, partialCorrelation }) => ({
    from: positions.get(from) as number,
    to: positions.get(to) as number,
    weight: partialCorrelation,
  }));
  const [nodesLeft, linksLeft] = [variables.length - names.length, edges.length - links.length];
  if (nodesLeft + linksLeft === 0) return { names, links };
  const why = placed
    ? "that the layout does not place"
    : linksLeft === 0
      ? "without a link"
      : `that ${nodesLeft > 1 ? "have" : "has"} none of the strongest links`;
  const parts = [
    nodesLeft > 0 && `${count(nodesLeft, "variable")} ${why}`,
    linksLeft > 0 && `${nodesLeft > 0 ? "" : "the weakest "}${whole(linksLeft)} of the ${count(edges.length, "link")}`,
  ];
  return { names, links, omitted: `Not drawn: ${parts.filter(Boolean).join(", and ")}.` };
}

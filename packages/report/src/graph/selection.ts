// The part of a network that a figure can show, and a sentence on the rest.
import { DataError, listNames } from "@covarium/core";
import { count, whole } from "../page/words.js";
import { componentsOf } from "./components.js";
import type { Link } from "./geometry.js";

export interface DrawableNetwork {
  readonly variables: readonly string[];
  readonly edges: readonly { readonly from: string; readonly to: string; readonly partialCorrelation: number }[];
}

/** With more, the names are too small to print on a page, and the links too many to follow. */
const [MOST_NODES, MOST_LINKS] = [300, 800];
/** With more variables, those without a link only take room. */
const MOST_WITH_UNLINKED = 100;

/** The largest components, whole. Of one that is too large, the part that grows from its strongest link by the strongest. */
function chooseNodes(
  variables: readonly string[],
  sorted: DrawableNetwork["edges"],
): { kept: Set<string>; why: string } {
  if (variables.length <= MOST_WITH_UNLINKED) return { kept: new Set(variables), why: "" };
  const positions = new Map(variables.map((name, j) => [name, j]));
  const links = sorted.map(({ from, to }) => ({
    from: positions.get(from) as number,
    to: positions.get(to) as number,
    weight: 1,
  }));
  const components = componentsOf(variables.length, links).filter(({ length }) => length > 1);
  const kept = new Set<number>();
  const result = (why: string) => ({ kept: new Set([...kept].map((j) => variables[j])), why });
  if (components[0]?.length > MOST_NODES) {
    const members = new Set(components[0]);
    const own = links.filter(({ from }) => members.has(from));
    kept.add(own[0].from);
    while (kept.size < MOST_NODES) {
      const { from, to } = own.find((link) => kept.has(link.from) !== kept.has(link.to)) as Link;
      kept.add(from).add(to);
    }
    return result("outside the most strongly linked part of the largest component");
  }
  const ranks = new Map<number, number>();
  for (const [rank, { from }] of links.entries()) if (!ranks.has(from)) ranks.set(from, rank);
  const rankOf = (members: readonly number[]): number => Math.min(...members.map((j) => ranks.get(j) ?? Infinity));
  // Many small components take more room than one large one, so a figure that is cut anyway is cut to fit a page.
  const most = components.flat().length > MOST_NODES ? Math.max(MOST_NODES / 2, components[0].length) : MOST_NODES;
  for (const members of components.sort((a, b) => b.length - a.length || rankOf(a) - rankOf(b))) {
    if (kept.size + members.length > most) return result("outside the largest components");
    for (const member of members) kept.add(member);
  }
  return result("without a link");
}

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
  const { kept, why } = placed
    ? { kept: placed, why: "that the layout does not place" }
    : chooseNodes(variables, sorted);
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
  const parts = [
    nodesLeft > 0 && `${count(nodesLeft, "variable")} ${why}`,
    linksLeft > 0 && `${nodesLeft > 0 ? "" : "the weakest "}${whole(linksLeft)} of the ${count(edges.length, "link")}`,
  ];
  return { names, links, omitted: `Not drawn: ${parts.filter(Boolean).join(", and ")}.` };
}

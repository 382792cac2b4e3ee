import { DataError, listNames, type RunOptions } from "@covarium/core";
import { createSession, parseOptions } from "@covarium/core/internal";
import { z } from "zod";
import type { NetworkEdge } from "../contract/network.js";
import { networkSchema } from "../contract/options.js";
import { betweennessOf } from "./betweenness.js";
import { communitiesOf } from "./communities.js";

/** A `Network`, or any other variables with signed links between them. */
export interface Graph {
  readonly variables: readonly string[];
  readonly edges: readonly Pick<NetworkEdge, "from" | "to" | "partialCorrelation">[];
}

export interface NetworkNode {
  readonly variable: string;
  /** The number of its edges. */
  readonly degree: number;
  /** The sum of the sizes of their partial correlations. */
  readonly strength: number;
  /** The same sum with their signs (Robinaugh, Millner and McNally 2016). */
  readonly expectedInfluence: number;
  /** The pairs of other nodes whose shortest path runs through it, where an edge is as long as 1 / weight. Ties share a pair. */
  readonly betweenness?: number;
  /** By Louvain's method on the weights, numbered from 1 by decreasing size. A node without edges has its own. */
  readonly community: number;
}

function linksOf({ variables, edges }: Graph) {
  const positions = new Map(variables.map((name, j) => [name, j]));
  const seen = new Set<number>();
  const links = edges.map((edge) => {
    const [from, to, signed] = [positions.get(edge.from) ?? -1, positions.get(edge.to) ?? -1, edge.partialCorrelation];
    const pair = Math.min(from, to) * variables.length + Math.max(from, to);
    if (from < 0 || to < 0 || from === to || seen.has(pair) || !Number.isFinite(signed))
      throw new DataError(
        "bad-names",
        `The edge between ${listNames([edge.from, edge.to])} cannot be part of this network.`,
        "Give each pair of different `variables` at most one edge, with a finite `partialCorrelation`.",
      );
    seen.add(pair);
    return { from, to, signed, weight: Math.abs(signed) };
  });
  return links.filter(({ weight }) => weight > 0);
}

/** The centralities and the community of each variable, in their order. Betweenness takes one search from each node, and `betweenness: false` leaves it out. */
export async function measureNodes(
  network: Graph,
  options: { readonly seed?: number; readonly betweenness?: boolean } = {},
  run: RunOptions = {},
): Promise<NetworkNode[]> {
  const schema = networkSchema.pick({ seed: true }).extend({ betweenness: z.boolean().default(true) });
  const { seed, betweenness: wanted } = parseOptions("measureNodes", schema, options);
  const [session, p, links] = [createSession(run), network.variables.length, linksOf(network)];
  const betweenness = wanted ? await betweennessOf(p, links, session) : undefined;
  const communities = await communitiesOf(p, links, seed, session);
  const nodes = network.variables.map((variable, j) => ({
    variable,
    degree: 0,
    strength: 0,
    expectedInfluence: 0,
    ...(betweenness && { betweenness: betweenness[j] }),
    community: communities[j],
  }));
  for (const { from, to, weight, signed } of links)
    for (const node of [nodes[from], nodes[to]]) {
      node.degree++;
      node.strength += weight;
      node.expectedInfluence += signed;
    }
  return nodes;
}

import { createRandom } from "@covarium/core";
import type { Session } from "@covarium/core/internal";
import type { Link } from "./betweenness.js";

/** One run depends on the order in which it visits the nodes. */
const RUNS = 10;

/** The partition of greatest modularity in several runs of Louvain's method, numbered from 1 by decreasing size. */
export async function communitiesOf(
  p: number,
  links: readonly Link[],
  seed: number,
  { checkpoint }: Session,
): Promise<number[]> {
  const [graphology, imported] = await Promise.all([import("graphology"), import("graphology-communities-louvain")]);
  // Both declare as a default export what is their whole CommonJS module.
  const Graph = graphology.default as unknown as typeof graphology.UndirectedGraph;
  const louvain = imported.default as unknown as typeof imported.default.default;
  const graph = new Graph({ type: "undirected" });
  for (let v = 0; v < p; v++) graph.addNode(v);
  for (const { from, to, weight } of links) graph.addEdge(from, to, { weight });
  let best = { modularity: -Infinity, communities: {} as Record<string, number> };
  for (let run = 0; run < RUNS && links.length > 0; run++) {
    const found = louvain.detailed(graph, { rng: createRandom(seed, "communities", run).uniform });
    if (found.modularity > best.modularity + 1e-12) best = found;
    await checkpoint();
  }
  const labels = Array.from({ length: p }, (_, v) => best.communities[v] ?? v);
  const sizes = new Map<number, number>();
  for (const label of labels) sizes.set(label, (sizes.get(label) ?? 0) + 1);
  const ranks = new Map([...sizes].sort((a, b) => b[1] - a[1]).map(([label], k) => [label, k + 1]));
  return labels.map((label) => ranks.get(label) as number);
}

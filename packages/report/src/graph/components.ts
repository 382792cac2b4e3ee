import type { Link } from "./geometry.js";

/** The members of each connected component, the largest first. */
export function componentsOf(n: number, links: readonly Link[]): number[][] {
  const owners = Array.from({ length: n }, (_, i) => [i]);
  for (const { from, to } of links) {
    const [large, small] = [owners[from], owners[to]].sort((a, b) => b.length - a.length);
    if (large === small) continue;
    for (const member of small) {
      large.push(member);
      owners[member] = large;
    }
  }
  return [...new Set(owners)].map((members) => members.sort((a, b) => a - b)).sort((a, b) => b.length - a.length);
}

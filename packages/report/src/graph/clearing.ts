// Moves nodes a little, by simulated annealing, so that they keep apart and off the links of others.
import type { Random } from "@covarium/core";
import { distance, distanceToSegment, type Link, type Point } from "./geometry.js";

/** The costs of two nodes on one spot and of a node on a link, against 1 for a move of one gap. */
const [CROWDING, OBSTRUCTION] = [60, 2];
const SWEEPS = { least: 20, most: 600 };

/** `clearance` is the distance to keep from a link, and `effort` about the number of distances to measure. */
export function clear(
  points: Point[],
  links: readonly Link[],
  clearance: number,
  effort: number,
  random: Random,
): void {
  const n = points.length;
  const homes = points.map((point) => ({ ...point }));
  const neighbours = points.map((): number[] => []);
  for (const { from, to } of links) {
    neighbours[from].push(to);
    neighbours[to].push(from);
  }
  // With many links some must bend, or the nodes would stray from their clusters.
  const penalty = OBSTRUCTION * Math.min(1, (2 * n) / links.length) ** 2;
  const obstruction = (node: Point, a: Point, b: Point): number => {
    if (Math.abs(2 * node.x - a.x - b.x) > Math.abs(a.x - b.x) + 2 * clearance) return 0;
    const gap = distanceToSegment(node, a, b);
    return gap < clearance ? penalty * (1.2 - gap / clearance) : 0;
  };
  /** It stops once it is past `limit`. */
  const costOf = (i: number, limit: number): number => {
    const here = points[i];
    let cost = distance(here, homes[i]) ** 2;
    for (let j = 0; j < n; j++) {
      const gap = distance(here, points[j]);
      if (gap < 1 && j !== i) cost += CROWDING * (1 - gap) ** 2;
    }
    for (const j of neighbours[i])
      for (let k = 0; k < n && cost < limit; k++)
        if (k !== i && k !== j) cost += obstruction(points[k], here, points[j]);
    for (let e = 0; e < links.length && cost < limit; e++) {
      const { from, to } = links[e];
      if (from !== i && to !== i) cost += obstruction(here, points[from], points[to]);
    }
    return cost;
  };
  const sweeps = Math.max(SWEEPS.least, Math.min(SWEEPS.most, 12 * n, effort / (n * (n + 3 * links.length))));
  for (let sweep = 0; sweep < sweeps; sweep++) {
    const left = 1 - sweep / sweeps;
    for (let i = 0; i < n; i++) {
      const [old, cost] = [points[i], costOf(i, Infinity)];
      if (cost === 0) continue;
      const step = 0.05 + 0.5 * left;
      points[i] = { x: old.x + step * random.normal(), y: old.y + step * random.normal() };
      // A node that is at ease only ever moves home, so that a regular figure stays regular.
      const heat = cost > 1 ? 0.1 * penalty * left ** 2 : 0;
      const limit = cost - heat * Math.log(1 - random.uniform());
      if (costOf(i, limit) >= limit) points[i] = old;
    }
  }
}

// A connected graph, placed so that distances on the page follow those along its links: stress minimised by stochastic
// gradient descent (Zheng, Pawar and Goodman 2019).
import type { Random } from "@covarium/core";
import { distance, gapsOf, type Link, median, type Point } from "./geometry.js";

import { relax } from "./springs.js";

const SWEEPS = 30;
const MOST_WITHOUT_GRAVITY = 50;

/** Shortest paths, by Floyd and Warshall. A strong link is short. */
function targetsOf(n: number, links: readonly Link[]): Float64Array {
  const typical = median(links.map(({ weight }) => Math.abs(weight)));
  const d = new Float64Array(n * n).fill(Infinity);
  for (const { from, to, weight } of links)
    d[from * n + to] = d[to * n + from] = Math.max(0.6, Math.min(Math.sqrt(Math.abs(typical / weight)) || 1, 1.6));
  for (let k = 0; k < n; k++) {
    d[k * n + k] = 0;
    for (let i = 0; i < n; i++) {
      const first = d[i * n + k];
      if (first === Infinity) continue;
      for (let j = 0; j < n; j++) if (first + d[k * n + j] < d[i * n + j]) d[i * n + j] = first + d[k * n + j];
    }
  }
  // A long chain would run straight off the page. Chords in place of arcs curl it into most of a circle.
  const longest = d.reduce((a, b) => Math.max(a, b));
  if (longest < Math.max(11, 2 * Math.sqrt(n))) return d;
  const diameter = longest / (0.85 * Math.PI);
  return d.map((length) => diameter * Math.sin(length / diameter));
}

function descend(n: number, targets: Float64Array, random: Random): Point[] {
  const points = Array.from({ length: n }, () => ({ x: random.uniform(), y: random.uniform() }));
  const [first, last] = [targets.reduce((a, b) => Math.max(a, b)) ** 2, 0.02];
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const step = first * (last / first) ** (sweep / (SWEEPS - 1));
    // Each node meets each other once, in rounds of a random offset.
    const order = random.permutation(n);
    for (const round of random.permutation(n >> 1))
      for (let k = 0; k < n; k++) {
        const i = order[k];
        const j = order[(k + round + 1) % n];
        const a = points[i];
        const b = points[j];
        const target = targets[i * n + j];
        const share = (Math.min(step / (target * target), 1) * (1 - target / (distance(a, b) || 1e-9))) / 2;
        const dx = share * (a.x - b.x);
        const dy = share * (a.y - b.y);
        a.x -= dx;
        a.y -= dy;
        b.x += dx;
        b.y += dy;
      }
  }
  return points;
}

function stressOf(points: readonly Point[], targets: Float64Array): number {
  let stress = 0;
  for (const [i, a] of points.entries())
    for (let j = 0; j < i; j++) stress += (distance(a, points[j]) / targets[i * points.length + j] - 1) ** 2;
  return stress;
}

/** With its long axis across the page. */
function levelled(points: readonly Point[]): Point[] {
  const mean = (term: (point: Point) => number): number =>
    points.reduce((sum, point) => sum + term(point), 0) / points.length;
  const [x0, y0] = [mean(({ x }) => x), mean(({ y }) => y)];
  const angle =
    Math.atan2(
      2 * mean(({ x, y }) => (x - x0) * (y - y0)),
      mean(({ x, y }) => (x - x0) ** 2 - (y - y0) ** 2),
    ) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return points.map(({ x, y }) => ({ x: (x - x0) * cos + (y - y0) * sin, y: (y - y0) * cos - (x - x0) * sin }));
}

/** The best of a few starts, in units of the usual gap between nodes. */
export function placeByStress(n: number, links: readonly Link[], random: Random): Point[] {
  const targets = targetsOf(n, links);
  // Distances tell little where most pairs are two steps apart, and leave much of a page empty if there are many nodes.
  const bySprings = n > MOST_WITHOUT_GRAVITY || links.length > 2 * n;
  const starts = Array.from({ length: Math.max(1, Math.min(Math.floor((150 / n) ** 2), bySprings ? 24 : 6)) }, () => {
    const points = levelled(descend(n, targets, random));
    return {
      points,
      energy: bySprings ? relax(points, links, n > MOST_WITHOUT_GRAVITY ? 0.7 : 0) : stressOf(points, targets),
    };
  });
  const placed = starts.sort((a, b) => a.energy - b.energy)[0].points;
  // Many links need more room between the nodes.
  const scale = Math.min(Math.max(1, Math.sqrt(links.length / n / 1.7)), 1.7) / median(gapsOf(placed));
  return levelled(placed).map(({ x, y }) => ({ x: x * scale, y: y * scale }));
}

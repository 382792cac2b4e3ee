// Fruchterman and Reingold's (1991) forces, from a good start: all nodes repel, and a link pulls by its weight.
import type { Link, Point } from "./geometry.js";

const STEPS = 200;

/** `gravity` draws every node to the origin, which fills a disc evenly. It returns the energy that is left. */
export function relax(points: readonly Point[], links: readonly Link[], gravity: number): number {
  const n = points.length;
  const powers = links.map(({ weight }) => weight ** 2);
  const usual = powers.reduce((a, b) => a + b) / links.length || 1;
  const degrees = new Int32Array(n);
  for (const { from, to } of links) for (const end of [from, to]) degrees[end]++;
  // Otherwise a dense core would shrink to a blot, and throw its leaves far out.
  const pulls = links.map(
    ({ from, to }, e) => Math.min(powers[e] / usual + gravity, 5) / Math.min(degrees[from], degrees[to]),
  );
  const [across, down] = [new Float64Array(n), new Float64Array(n)];
  const push = (i: number, j: number, force: number): void => {
    const dx = force * (points[i].x - points[j].x);
    const dy = force * (points[i].y - points[j].y);
    across[i] += dx;
    down[i] += dy;
    across[j] -= dx;
    down[j] -= dy;
  };
  const square = (i: number, j: number): number => (points[i].x - points[j].x) ** 2 + (points[i].y - points[j].y) ** 2;
  for (let step = 0; step < STEPS; step++) {
    for (let i = 0; i < n; i++) {
      across[i] = -gravity * points[i].x;
      down[i] = -gravity * points[i].y;
    }
    for (let i = 0; i < n; i++) for (let j = 0; j < i; j++) push(i, j, 1 / (square(i, j) + 1e-6));
    for (const [e, { from, to }] of links.entries()) push(from, to, -pulls[e] * Math.sqrt(square(from, to)));
    const longest = 0.01 + (1 - step / STEPS) ** 2;
    for (const [i, point] of points.entries()) {
      const share = Math.min(0.1, longest / (Math.hypot(across[i], down[i]) || 1));
      point.x += share * across[i];
      point.y += share * down[i];
    }
  }
  let energy = links.reduce((sum, { from, to }, e) => sum + (pulls[e] * square(from, to) ** 1.5) / 3, 0);
  for (const [i, { x, y }] of points.entries()) {
    energy += (gravity * (x * x + y * y)) / 2;
    for (let j = 0; j < i; j++) energy -= Math.log(square(i, j) + 1e-6) / 2;
  }
  return energy;
}

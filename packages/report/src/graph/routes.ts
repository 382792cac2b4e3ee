// The course of a link: straight if no node is in the way, and otherwise the gentlest curve that passes them all.
import { distance, distanceToSegment, type Point } from "./geometry.js";

export interface Route {
  /** For an SVG path. */
  readonly path: string;
  /** The same course as short straight steps. */
  readonly points: readonly Point[];
}

const STEPS = 16;
const [BEND, MOST_BENDS] = [7, 9];
/** The sideways offsets of a cubic's two control points, plain arcs before S-curves of the same size. */
const OFFSETS = Array.from({ length: (2 * MOST_BENDS + 1) ** 2 }, (_, k) =>
  [Math.floor(k / (2 * MOST_BENDS + 1)), k % (2 * MOST_BENDS + 1)].map((index) => BEND * (index - MOST_BENDS)),
).sort(([a, b], [c, d]) => Math.hypot(a, b, 1.5 * (a - b)) - Math.hypot(c, d, 1.5 * (c - d)));

export const rounded = (value: number): number => Math.round(10 * value) / 10;

const pair = ({ x, y }: Point): string => `${rounded(x)} ${rounded(y)}`;
const through = (points: readonly Point[]): Route => ({ path: `M${points.map(pair).join("L")}`, points });

/** Along the x axis, and round each obstacle on its nearer side. That clears them all if their circles do not meet. */
function detour(length: number, obstacles: readonly Point[], clearance: number): Point[] {
  const arcs = obstacles
    .filter(({ x, y }) => x > 0 && x < length && Math.abs(y) < clearance)
    .sort((a, b) => a.x - b.x)
    .flatMap(({ x, y }) => {
      const half = Math.acos(Math.abs(y) / clearance);
      return Array.from({ length: STEPS + 1 }, (_, k) => {
        const angle = half * ((2 * k) / STEPS - 1);
        return { x: x + clearance * Math.sin(angle), y: y - (Math.sign(y) || 1) * clearance * Math.cos(angle) };
      });
    });
  return [{ x: 0, y: 0 }, ...arcs, { x: length, y: 0 }];
}

/** From one of the `nodes` to another, at least `clearance` from the centre of each other. Unless it must, it may give up. */
export function routeOf(a: Point, b: Point, nodes: readonly Point[], clearance: number, must: boolean): Route {
  const length = distance(a, b) || 1;
  const [cos, sin] = [(b.x - a.x) / length, (b.y - a.y) / length];
  const onPage = ({ x, y }: Point): Point => ({ x: a.x + x * cos - y * sin, y: a.y + x * sin + y * cos });
  const reach = Math.min(BEND * MOST_BENDS, 0.4 * length);
  const obstacles: Point[] = [];
  for (const node of nodes) {
    const [x, y] = [(node.x - a.x) * cos + (node.y - a.y) * sin, (node.y - a.y) * cos - (node.x - a.x) * sin];
    if (node !== a && node !== b && x > -clearance && x < length + clearance && Math.abs(y) < reach + clearance)
      obstacles.push({ x, y });
  }
  obstacles.sort((one, other) => Math.abs(one.y) - Math.abs(other.y));
  for (const [first, second] of OFFSETS) {
    if (Math.max(Math.abs(first), Math.abs(second)) > reach) continue;
    const at = (step: number): Point => {
      const t = step / STEPS;
      return { x: t * length, y: 3 * t * (1 - t) * ((1 - t) * first + t * second) };
    };
    const isHit = (node: Point): boolean => {
      const last = Math.min((STEPS * (node.x + clearance)) / length, STEPS);
      for (let step = Math.max(Math.floor((STEPS * (node.x - clearance)) / length), 0); step < last; step++)
        if (distanceToSegment(node, at(step), at(step + 1)) < clearance) return true;
      return false;
    };
    if (obstacles.some(isHit)) continue;
    if (first === 0 && second === 0) return through([a, b]);
    const controls = [onPage({ x: length / 3, y: first }), onPage({ x: (2 * length) / 3, y: second }), b];
    const points = Array.from({ length: STEPS + 1 }, (_, step) => onPage(at(step)));
    return { path: `M${pair(a)}C${controls.map(pair).join(" ")}`, points };
  }
  return through(must ? detour(length, obstacles, clearance).map(onPage) : [a, b]);
}

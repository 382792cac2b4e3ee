// Places for the nodes of any graph, about 1 apart: each component by itself, and then all packed on a page.
import { createRandom } from "@covarium/core";
import { clear } from "./clearing.js";
import { componentsOf } from "./components.js";
import { boundsOf, type Link, type Point } from "./geometry.js";
import { placeByStress } from "./stress.js";

export interface LayoutOptions {
  /** The distance that a node should keep from the links of others. */
  readonly clearance: number;
  /** The width that a node takes with its name. */
  readonly nodeWidth: number;
  /** About the number of distances that may be measured. */
  readonly effort: number;
  readonly seed: number;
}

/** The shapes of page to try, as width over height, and the shape to fit. */
const [TRIED, ASPECT] = [[1.3, 1, 1.6, 2, 2.5], 1.2];
/** Components are packed on a grid of this many cells to a gap. */
const CELLS = 4;

/** Each goes as high as it can under those before. The nodes without a link follow in rows. */
function pack(parts: readonly Point[][], nodeWidth: number, aspect: number): Point[][] {
  const sizes = parts.map((points) => {
    const { left, right, top, bottom } = boundsOf(points);
    const margin = points.length > 1 ? 0.25 : 0;
    return {
      left,
      top,
      width: Math.ceil(CELLS * (right - left + nodeWidth + margin) - 1e-6),
      height: bottom - top + 1 + margin,
    };
  });
  const area = sizes.reduce((sum, { width, height }) => sum + (width / CELLS) * height, 0);
  const page = Math.max(Math.ceil(CELLS * Math.sqrt(aspect * area)), ...sizes.map(({ width }) => width));
  const skyline = new Array<number>(page).fill(0);
  return parts.map((points, k) => {
    const { left, top, width, height } = sizes[k];
    if (points.length === 1 && parts[k - 1]?.length > 1) skyline.fill(Math.max(...skyline));
    let [column, level] = [0, Infinity];
    for (let start = 0; start + width <= page; start++) {
      const rest = Math.max(...skyline.slice(start, start + width));
      if (rest < level - 1e-6) [column, level] = [start, rest];
    }
    skyline.fill(level + height, column, column + width);
    return points.map(({ x, y }) => ({ x: x - left + column / CELLS, y: y - top + level }));
  });
}

/** The same graph and options give the same places. */
export function layOut(
  n: number,
  links: readonly Link[],
  { clearance, nodeWidth, effort, seed }: LayoutOptions,
): Point[] {
  const components = componentsOf(n, links);
  const parts = components.map((members, k) => {
    if (members.length <= 2) return members.map((_, i) => ({ x: i * nodeWidth, y: 0 }));
    const places = new Map(members.map((member, i) => [member, i]));
    const own = links
      .filter(({ from }) => places.has(from))
      .map(({ from, to, weight }) => ({ from: places.get(from) as number, to: places.get(to) as number, weight }));
    const random = createRandom(seed, "layout", k);
    const points = placeByStress(members.length, own, random);
    clear(points, own, clearance, (effort * own.length) / links.length, random);
    return points;
  });
  const sizeOf = (packed: readonly Point[][]): number => {
    const { left, right, top, bottom } = boundsOf(packed.flat());
    return Math.max(right - left + nodeWidth, ASPECT * (bottom - top + 1));
  };
  const [best] = TRIED.map((aspect) => pack(parts, nodeWidth, aspect)).sort((a, b) => sizeOf(a) - sizeOf(b));
  const all = new Array<Point>(n);
  for (const [k, points] of best.entries()) for (const [i, point] of points.entries()) all[components[k][i]] = point;
  return all;
}

// Names beside their nodes, clear of each other and of every node, and over as few links as may be.
import { textWidth } from "../charts/draw.js";
import { type Box, boxAround, distance, overlap, type Point, union } from "./geometry.js";
import type { Route } from "./routes.js";

export const FONT_SIZE = 12;
export const LINE_HEIGHT = 13;

export interface Label {
  readonly lines: readonly string[];
  readonly box: Box;
  /** The side of the box that the text keeps to, since its width is only a bound. */
  readonly anchor: "start" | "middle" | "end";
}

/** Right, left, above, below, and then the corners. */
const SIDES = [
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
  [1, -1],
  [1, 1],
  [-1, -1],
  [-1, 1],
];
const [PASSES, CLASH] = [8, 1000];

export const widthOf = (lines: readonly string[]): number =>
  Math.max(...lines.map((line) => textWidth(line, FONT_SIZE)));

/** Breaks at spaces only. */
export function wrapped(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.trim().split(/\s+/))
    if (lines.length > 0 && widthOf([`${lines.at(-1)} ${word}`]) <= width) lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  return lines;
}

function candidatesOf(node: Point, lines: readonly string[], radius: number): Label[] {
  const [halfWidth, halfHeight] = [widthOf(lines) / 2, (LINE_HEIGHT * lines.length) / 2];
  return SIDES.map(([across, down]) => {
    const gap = across && down ? 0.75 * radius + 0.5 : radius + (across ? 2 : 1);
    const centre = { x: node.x + across * (gap + halfWidth), y: node.y + down * (gap + halfHeight) };
    return {
      lines,
      box: boxAround(centre, halfWidth, halfHeight),
      anchor: (["end", "middle", "start"] as const)[across + 1],
    };
  });
}

/** Points along the links, about three units apart. */
function dotsOf(routes: readonly Route[]): Point[] {
  return routes.flatMap(({ points }) =>
    points.slice(1).flatMap((b, k) => {
      const a = points[k];
      const length = Math.ceil(distance(a, b) / 3);
      return Array.from({ length }, (_, s) => ({
        x: a.x + ((b.x - a.x) * s) / length,
        y: a.y + ((b.y - a.y) * s) / length,
      }));
    }),
  );
}

const holds = ({ left, right, top, bottom }: Box, { x, y }: Point): boolean =>
  x > left && x < right && y > top && y < bottom;

/** `names` are of the first nodes, the most important first. One that finds no room, within any `frame`, gets no label. */
export function placeLabels(
  nodes: readonly Point[],
  names: readonly (readonly string[])[],
  radius: number,
  routes: readonly Route[],
  frame?: Box,
): Label[] {
  const dots = dotsOf(routes);
  const candidates = names.map((lines, i) => candidatesOf(nodes[i], lines, radius));
  const areas = candidates.map((labels) => union(labels.map(({ box }) => box)));
  const rivals = areas.map((area, i) => [...areas.keys()].filter((j) => j !== i && overlap(area, areas[j])));
  const [bodies, surroundings] = [radius + 2, radius + 9].map((reach) => nodes.map((node) => boxAround(node, reach)));
  const costs = candidates.map((labels, i) => {
    const near = dots.filter((dot) => holds(areas[i], dot));
    const others = [...nodes.keys()].filter((j) => j !== i && overlap(areas[i], surroundings[j]));
    return labels.map(({ box }, side) => {
      const outside =
        frame && !(holds(frame, { x: box.left, y: box.top }) && holds(frame, { x: box.right, y: box.bottom }));
      if (outside || others.some((j) => overlap(box, bodies[j]))) return 2 * CLASH;
      // A name close to another node may be taken for that one's.
      const doubts = others.filter((j) => overlap(box, surroundings[j])).length;
      return Math.min(near.filter((dot) => holds(box, dot)).length + 10 * doubts, CLASH / 2) + 0.2 * side;
    });
  });
  const chosen: (Label | undefined)[] = [];
  const choose = (i: number, among: readonly number[]): number => {
    const totals = candidates[i].map(
      ({ box }, side) => costs[i][side] + CLASH * among.filter((j) => chosen[j] && overlap(box, chosen[j].box)).length,
    );
    const least = Math.min(...totals);
    // Among clashes, the earlier place is left for another, so that two names do not hold each other fast.
    const stuck =
      least >= CLASH && totals.findIndex((total, side) => total < 2 * CLASH && candidates[i][side] !== chosen[i]);
    chosen[i] = candidates[i][stuck !== false && stuck >= 0 ? stuck : totals.indexOf(least)];
    return least;
  };
  for (let pass = 0; pass < PASSES; pass++) for (const i of names.keys()) choose(i, rivals[i]);
  for (const i of [...names.keys()].reverse()) if (choose(i, rivals[i]) >= CLASH) chosen[i] = undefined;
  return chosen.filter((label) => label !== undefined);
}

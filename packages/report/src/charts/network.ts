// Variables as dots and links as lines, laid out by springs.
import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";
import type { Html } from "../page/html.js";
import { clipped } from "../page/words.js";
import { type Chart, COLOURS, drawResponsive, extentOf, type Layer, textWidth } from "./draw.js";

/** Between positions in the variables. */
export interface Link {
  readonly from: number;
  readonly to: number;
  readonly weight: number;
}

interface Node {
  readonly variable: number;
  degree: number;
  x: number;
  y: number;
}

const MOST_LABELS = 70;

/** The variables with a link, the best connected first. They start on a ring by `rank`, which saves most tangles. */
function layOut(links: readonly Link[], rank: (variable: number) => number): Node[] {
  const members = [...new Set(links.flatMap(({ from, to }) => [from, to]))].sort((a, b) => rank(a) - rank(b));
  const radius = 20 * Math.sqrt(members.length);
  const nodes = new Map(
    members.map((variable, k) => {
      const angle = (2 * Math.PI * k) / members.length;
      return [variable, { variable, degree: 0, x: radius * Math.cos(angle), y: radius * Math.sin(angle) }];
    }),
  );
  const springs = links.map(({ from, to, weight }) => ({
    source: nodes.get(from) as Node,
    target: nodes.get(to) as Node,
    share: Math.abs(weight / links[0].weight),
  }));
  for (const { source, target } of springs) for (const end of [source, target]) end.degree++;
  // Strong links pull hardest. Dividing by a variable's total pull keeps a hub from shaking.
  const pulls = new Map<Node, number>();
  for (const { source, target, share } of springs)
    for (const end of [source, target]) pulls.set(end, (pulls.get(end) ?? 0) + share ** 2);
  const stiffness = ({ source, target, share }: (typeof springs)[number]): number =>
    share ** 2 / Math.min(pulls.get(source) as number, pulls.get(target) as number);
  forceSimulation([...nodes.values()])
    .stop()
    .force("links", forceLink(springs).distance(28).strength(stiffness))
    .force("charge", forceManyBody().strength(-60))
    .force("collide", forceCollide(8))
    .force("x", forceX().strength(members.length > 100 ? 0.09 : 0.03))
    .force("y", forceY().strength(members.length > 100 ? 0.16 : 0.07))
    .tick(250);
  return [...nodes.values()].sort((a, b) => b.degree - a.degree);
}

/** Names as many dots as can be named without overlap, in their order. */
function labelsOf(
  nodes: readonly Node[],
  names: readonly string[],
  width: number,
  gap: number,
): { x: number; y: number; text: string }[] {
  const placed: { x: number; y: number; half: number; text: string }[] = [];
  const crowded = nodes.length > MOST_LABELS;
  for (const node of nodes) {
    const text = clipped(names[node.variable], 16);
    const half = textWidth(text, 11) / 2;
    const x = Math.min(Math.max(node.x, half), width - half);
    const isFree = (y: number): boolean =>
      placed.every(
        (other) =>
          Math.abs(other.x - x) > other.half + half + (crowded ? 12 : 0) || Math.abs(other.y - y) > (crowded ? 22 : 11),
      );
    const y = [node.y - gap, node.y + gap].find(isFree);
    if (y !== undefined && placed.push({ x, y, half, text }) === MOST_LABELS) break;
  }
  return placed;
}

function chartOf(
  laidOut: readonly Node[],
  links: readonly Link[],
  names: readonly string[],
  directed: boolean,
  width: number,
): Chart {
  const upright = width < 500;
  const height = laidOut.length < 5 ? 160 : laidOut.length < 20 ? 320 : 480;
  const stretch = (axis: "x" | "y", length: number): ((node: Node) => number) => {
    const [low, high] = extentOf(laidOut.map((node) => node[axis]));
    return (node) => 22 + (length - 44) * (high > low ? (node[axis] - low) / (high - low) : 0.5);
  };
  const [across, down] = [stretch(upright ? "y" : "x", width), stretch(upright ? "x" : "y", height)];
  const nodes = new Map(laidOut.map((node) => [node.variable, { ...node, x: across(node), y: down(node) }]));
  const radius = laidOut.length > 100 ? (upright ? 1.8 : 2.4) : 4;
  const strongest = Math.abs(links[0].weight);
  const lines = links.toReversed().map(({ from, to, weight }) => {
    const [a, b] = [nodes.get(from) as Node, nodes.get(to) as Node];
    const colour = weight > 0 ? COLOURS.positive : COLOURS.negative;
    return {
      x: a.x,
      y: a.y,
      x2: b.x,
      y2: b.y,
      colour,
      thickness: 0.35 + 0.7 * radius * Math.abs(weight / strongest) ** 1.5,
    };
  });
  const heads = lines.map(({ x, y, x2, y2, colour, thickness }) => {
    const angle = Math.atan2(y2 - y, x2 - x);
    return {
      x: x2 - 2.4 * radius * Math.cos(angle),
      y: y2 - 2.4 * radius * Math.sin(angle),
      angle: 90 + (180 * angle) / Math.PI,
      size: 10 + 9 * radius * thickness,
      colour,
    };
  });
  const raw = (field: string) => ({ field, type: "quantitative", scale: null, axis: null }) as const;
  const [place, color] = [{ x: raw("x"), y: raw("y") }, { field: "colour", type: "nominal", scale: null } as const];
  const labels = {
    data: { values: labelsOf([...nodes.values()], names, width, radius + 7) },
    encoding: { ...place, text: { field: "text" } },
  };
  const layer: Layer[] = [
    {
      data: { values: lines },
      mark: { type: "rule", opacity: 0.45 },
      encoding: {
        ...place,
        x2: { field: "x2" },
        y2: { field: "y2" },
        color,
        strokeWidth: { field: "thickness", type: "quantitative", scale: null },
      },
    },
    {
      data: { values: directed ? heads : [] },
      mark: { type: "point", shape: "M0,-1.2L0.8,1L-0.8,1Z", filled: true, opacity: 0.8 },
      encoding: {
        ...place,
        color,
        size: { field: "size", type: "quantitative", scale: null },
        angle: { field: "angle", type: "quantitative", scale: null },
      },
    },
    {
      data: { values: [...nodes.values()] },
      mark: { type: "circle", size: 4 * radius ** 2, color: "#3b4656", opacity: 1 },
      encoding: place,
    },
    { ...labels, mark: { type: "text", stroke: "#fff", strokeWidth: 3, strokeJoin: "round", opacity: 0.85 } },
    { ...labels, mark: "text" },
  ];
  return { width, height, padding: { left: 0, right: 0, top: 0, bottom: 0 }, layer };
}

/** `links` come strongest first, and there is at least one. */
export function networkChart(
  links: readonly Link[],
  names: readonly string[],
  rank: (variable: number) => number,
  directed: boolean,
): Promise<Html> {
  const nodes = layOut(links, rank);
  return drawResponsive((width) => chartOf(nodes, links, names, directed, width), "Network of the strongest links");
}

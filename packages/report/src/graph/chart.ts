// The links of an estimate, in the fixed width of a report: it names and passes round as many nodes as there is room for.
import { COLOURS } from "../charts/draw.js";
import { type Html, html } from "../page/html.js";
import { clipped } from "../page/words.js";
import { boundsOf, type Link, type Point } from "./geometry.js";
import { FONT_SIZE, placeLabels } from "./labels.js";
import { layOut } from "./layout.js";
import { arrowMark, labelMarks, linkMark, nodeMark } from "./marks.js";
import { routeOf } from "./routes.js";

const MOST_LABELS = 70;
const MARGIN = 24;

function chartOf(
  places: readonly Point[],
  links: readonly Link[],
  names: readonly string[],
  directed: boolean,
  width: number,
): Html {
  const upright = width < 500;
  const turned = places.map(({ x, y }) => (upright ? { x: y, y: x } : { x, y }));
  const { left, right, top, bottom } = boundsOf(turned);
  const [across, down] = [(width - 2 * MARGIN) / (right - left), (560 - 2 * MARGIN) / (bottom - top)];
  const [xScale, yScale] = [Math.min(across, 1.5 * down, 90), Math.min(down, 1.5 * across, 90)];
  const height = Math.ceil(yScale * (bottom - top)) + 2 * MARGIN;
  const nodes = turned.map(({ x, y }) => ({
    x: width / 2 + xScale * (x - (left + right) / 2),
    y: MARGIN + yScale * (y - top),
  }));
  const radius = nodes.length > 100 ? (upright ? 1.8 : 2.4) : 4;
  const drawn = links.toReversed().map(({ from, to, weight }) => {
    const thickness = 0.35 + 0.7 * radius * Math.abs(weight / links[0].weight) ** 1.5;
    const stroke = { colour: weight > 0 ? COLOURS.positive : COLOURS.negative, thickness, opacity: 0.45 };
    return { stroke, route: routeOf(nodes[from], nodes[to], nodes, radius + thickness / 2 + 1, false) };
  });
  const frame = { left: 0, right: width, top: 0, bottom: height };
  const labels = placeLabels(
    nodes,
    names.map((name) => [clipped(name, 16)]),
    radius,
    drawn.map(({ route }) => route),
    frame,
  );
  const marks = [
    drawn.map(({ route, stroke }) => [linkMark(route, stroke), directed && arrowMark(route, radius, stroke)]),
    nodes.map((node) => nodeMark(node, radius, { fill: "#3b4656" })),
    labelMarks(labels.slice(0, MOST_LABELS)),
  ];
  return html`<svg viewBox="0 0 ${width} ${height}" role="img" aria-label="Network of the strongest links" font-size="${FONT_SIZE - 1}">${marks}</svg>`;
}

/** `links` come strongest first, and there is at least one. It is drawn for a laptop and again for a phone. */
export function networkChart(links: readonly Link[], variables: readonly string[], directed: boolean): Html {
  const degrees = new Map<number, number>();
  for (const { from, to } of links) for (const end of [from, to]) degrees.set(end, (degrees.get(end) ?? 0) + 1);
  const members = [...degrees].sort((a, b) => b[1] - a[1]).map(([variable]) => variable);
  const own = links.map(({ from, to, weight }) => ({ from: members.indexOf(from), to: members.indexOf(to), weight }));
  const places = layOut(members.length, own, { clearance: 0.15, nodeWidth: 1, effort: 3e6, seed: 1 });
  const names = members.slice(0, 2 * MOST_LABELS).map((variable) => variables[variable]);
  const [wide, narrow] = [800, 360].map((width) => chartOf(places, own, names, directed, width));
  return html`<div class="wide">${wide}</div><div class="narrow">${narrow}</div>`;
}

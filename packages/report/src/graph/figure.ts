// A network as a figure for a paper. The page grows until every name has room and every link can pass every node.
import { DataError, listNames } from "@covarium/core";
import { html, type Part } from "../page/html.js";
import { type Box, boxAround, gapsOf, type Link, median, type Point, union } from "./geometry.js";
import { FONT_SIZE, placeLabels, widthOf, wrapped } from "./labels.js";
import { layOut } from "./layout.js";
import { legendOf, markersOf, type NodeGroup, strokeOf } from "./legend.js";
import { labelMarks, linkMark, type Marker, nodeMark, textMark } from "./marks.js";
import { rounded, routeOf } from "./routes.js";
import { type DrawableNetwork, selectDrawn } from "./selection.js";

/** In any unit, with y upwards. */
interface Place {
  readonly variable: string;
  readonly x: number;
  readonly y: number;
}

export interface FigureOptions {
  /** Each gets a colour and an entry in the legend. A variable in none is white. */
  readonly groups?: readonly NodeGroup[];
  /** Stands before the groups in the legend. */
  readonly groupsTitle?: string;
  /** Stands before the scale of the links. The default is "Partial correlation". */
  readonly linksTitle?: string;
  /** Draw these variables, at these places. */
  readonly layout?: readonly Place[];
  readonly seed?: number;
}

export interface NetworkFigure {
  readonly svg: string;
  /** In millimetres. */
  readonly width: number;
  readonly height: number;
  /** Given again, it puts the nodes of any network of these variables in the same arrangement. */
  readonly layout: readonly Place[];
  /** A sentence on what was left out, which the figure also bears. */
  readonly omitted?: string;
}

interface Style {
  /** The names are within the nodes, and otherwise beside them. */
  readonly inside: boolean;
  readonly radius: number;
  /** The usual distance between neighbouring nodes. */
  readonly gap: number;
  /** Of a link of size 1. */
  readonly thickness: number;
}

/** A journal's two columns, in millimetres, and the sizes in points between which the names are kept. */
const [PAGE_WIDTH, SMALLEST_TYPE, LARGEST_TYPE] = [180, 5, 9];
const [LEAST_WIDTH, MARGIN, NAME_WIDTH] = [540, 10, 110];
/** From the rim of a node to a link that passes it. */
const BERTH = 2.5;
/** Nodes this much closer than is usual could be told apart only on a huge page. */
const CLOSEST = 0.1;

function styleOf(names: readonly string[]): Style {
  const radius = Math.max(13, widthOf(["", ...names]) / 2 + 3);
  return radius <= 21 && names.length <= 100
    ? { inside: true, radius, gap: 3.4 * radius, thickness: 9 }
    : {
        inside: false,
        radius: names.length > 100 ? 5.5 : 8,
        gap: names.length > 100 ? 30 : 48,
        thickness: names.length > 100 ? 4 : 7,
      };
}

function placesIn(layout: readonly Place[], names: readonly string[]): Point[] {
  const byName = new Map(layout.map((place) => [place.variable, place]));
  const points = names.map((name) => byName.get(name) as Place).map(({ x, y }) => ({ x, y: -y }));
  const lost = names.filter((_, j) => !Number.isFinite(points[j].x + points[j].y));
  if (lost.length > 0)
    throw new DataError("bad-names", `The layout has no place for ${listNames(lost)}.`, "Give each an x and a y.");
  const gaps = gapsOf(points);
  const usual = median(gaps);
  const crowded = names.filter((_, j) => gaps[j] === 0 || gaps[j] < CLOSEST * usual);
  if (crowded.length > 0)
    throw new DataError("bad-names", `The layout puts ${listNames(crowded)} almost on one spot.`, "Move them apart.");
  return points;
}

function sceneOf(
  places: readonly Point[],
  links: readonly Link[],
  names: readonly string[],
  markers: readonly Marker[],
  style: Style,
): { marks: Part; box: Box } {
  const { inside, radius, gap } = style;
  const strokes = links.map(({ weight }) => strokeOf(weight, style.thickness));
  const clearances = strokes.map(({ thickness }) => radius + BERTH + thickness / 2);
  const gaps = gapsOf(places);
  const extent = union(places.map((place) => boxAround(place)));
  const filling = (0.8 * LEAST_WIDTH) / Math.max(extent.right - extent.left, extent.bottom - extent.top);
  const usual = gap / median(gaps);
  const lines = names.map((name) => wrapped(name, NAME_WIDTH));
  let scale = Math.max(
    usual,
    Math.min(filling, 1.6 * usual),
    (2 * Math.max(radius + BERTH, ...clearances)) / Math.min(...gaps),
  );
  for (; ; scale *= 1.06) {
    const nodes = places.map(({ x, y }) => ({ x: (x - extent.left) * scale, y: (y - extent.top) * scale }));
    const routes = links.map(({ from, to }, e) => routeOf(nodes[from], nodes[to], nodes, clearances[e], true));
    const labels = inside ? [] : placeLabels(nodes, lines, radius, routes);
    if (!inside && labels.length < names.length) continue;
    const marks = [
      html`<g class="links">${routes.map((route, e) => linkMark(route, strokes[e])).reverse()}</g>`,
      html`<g class="nodes">${nodes.map((node, j) => nodeMark(node, radius, markers[j]))}</g>`,
      inside
        ? html`<g class="names">${nodes.map((node, j) => textMark(node, names[j], "middle", markers[j].ink))}</g>`
        : labelMarks(labels),
    ];
    const boxes = [
      ...nodes.map((node) => boxAround(node, radius)),
      ...labels.map(({ box }) => box),
      ...routes.flatMap(({ points }) => points.map((point) => boxAround(point))),
    ];
    return { marks, box: union(boxes) };
  }
}

/** The same network and options give the same text. A network too large for a page is cut to its largest components. */
export function drawNetwork(
  network: DrawableNetwork,
  { groups = [], seed = 1, ...given }: FigureOptions = {},
): NetworkFigure {
  const { names, links, omitted } = selectDrawn(
    network,
    given.layout && new Set(given.layout.map(({ variable }) => variable)),
  );
  const style = styleOf(names);
  const { inside, radius, gap } = style;
  const arrange = (): Place[] => {
    const nameWidth = median(names.map((name) => widthOf(wrapped(name, NAME_WIDTH))));
    const nodeWidth = inside ? 1 : Math.max(1, (nameWidth + 8) / gap);
    return layOut(names.length, links, { clearance: (radius + 2 * BERTH + 1) / gap, nodeWidth, effort: 4e7, seed }).map(
      ({ x, y }, j) => ({
        variable: names[j],
        x: Number(x.toFixed(3)) + 0,
        y: Number((-y).toFixed(3)) + 0,
      }),
    );
  };
  const layout = given.layout ?? (names.length > 0 ? arrange() : []);
  const { markers, entries } = markersOf(names, groups);
  const { marks, box } =
    names.length > 0
      ? sceneOf(placesIn(layout, names), links, names, markers, style)
      : { marks: false as const, box: boxAround({ x: 0, y: 0 }) };
  const notes = [network.edges.length === 0 ? "No link was found." : "", omitted ?? ""].filter(Boolean);
  const legend = legendOf(
    { title: given.groupsTitle, linksTitle: given.linksTitle, entries },
    links.map(({ weight }) => weight),
    style.thickness,
    notes,
    Math.max(LEAST_WIDTH, box.right - box.left),
  );
  const legendTop = Math.ceil(box.bottom - box.top) + 2.5 * MARGIN;
  const [across, down] = [Math.ceil(legend.width) + 2 * MARGIN, legendTop + legend.height + MARGIN];
  const unitAt = (points: number): number => (points * 25.4) / 72 / FONT_SIZE;
  const unit = Math.max(unitAt(SMALLEST_TYPE), Math.min(PAGE_WIDTH / across, unitAt(LARGEST_TYPE)));
  const [width, height] = [rounded(unit * across), rounded(unit * down)];
  const svg =
    html`<svg xmlns="http://www.w3.org/2000/svg" width="${width}mm" height="${height}mm" viewBox="0 0 ${across} ${down}" role="img" aria-label="Network of direct links" font-family="Arial, Helvetica, Arimo, sans-serif" font-size="${FONT_SIZE}">
<rect width="${across}" height="${down}" fill="#fff"/>
<g transform="translate(${rounded((across - box.left - box.right) / 2)} ${rounded(MARGIN - box.top)})">${marks}</g>
<g class="legend" transform="translate(${MARGIN} ${legendTop})">${legend.marks}</g>
</svg>
`.markup;
  return { svg, width, height, layout, ...(omitted && { omitted }) };
}

import { DenseMatrix } from "@covarium/core";
import { type Html, html } from "../page/html.js";
import { clipped, short, twoPlaces } from "../page/words.js";
import { draw, type Layer, textWidth } from "./draw.js";
import { pngUrl } from "./png.js";

export interface Panel {
  readonly title: string;
  /** By position in the names. */
  readonly value: (row: number, column: number) => number;
}

const WIDTH = 400;
const MOST_PIXELS = 640;
export const MOST_LABELS = 30;
const MOST_NUMBERED = 12;
/** The shades on each side of zero. */
const SHADES = 32;
/** ColorBrewer's red and blue about white, from negative to positive. */
const STOPS = [
  [33, 102, 172],
  [103, 169, 207],
  [255, 255, 255],
  [239, 138, 98],
  [178, 24, 43],
];

const PALETTE = Array.from({ length: 2 * SHADES + 1 }, (_, shade) => {
  const place = (2 * shade) / SHADES;
  const k = Math.min(Math.floor(place), STOPS.length - 2);
  return STOPS[k].map((from, channel) => Math.round(from + (place - k) * (STOPS[k + 1][channel] - from)));
});

/** How many variables share one cell. */
export const poolingOf = (p: number): number => Math.ceil(p / MOST_PIXELS);

/** Each cell is the mean of a square of entries. */
function cellsOf(p: number, { value }: Panel): DenseMatrix {
  const pooling = poolingOf(p);
  const size = Math.ceil(p / pooling);
  const span = (cell: number): number => Math.min(pooling, p - cell * pooling);
  const cells = new DenseMatrix(size, size);
  for (let i = 0; i < p; i++) {
    const row = Math.floor(i / pooling);
    for (let j = 0; j < p; j++) {
      const column = Math.floor(j / pooling);
      cells.data[row * size + column] += value(i, j) / (span(row) * span(column));
    }
  }
  return cells;
}

/** The size that gets the full colour: a round number above all but one in 100 of the nonzero cells off the diagonal. */
function limitOf({ rows, data }: DenseMatrix): number | undefined {
  const sizes = data
    .filter((value, k) => value !== 0 && k % (rows + 1) !== 0)
    .map(Math.abs)
    .sort();
  if (sizes.length === 0) return undefined;
  const top = sizes[Math.floor(0.99 * sizes.length)];
  return [0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8].find((limit) => limit >= top) ?? 1;
}

/** Rounded outward, so that only zero is white. */
const shadeOf = (share: number): number =>
  SHADES + Math.sign(share) * Math.min(SHADES, Math.ceil(SHADES * Math.abs(share)));

function drawPanel(names: readonly string[], title: string, cells: DenseMatrix, limit: number): Promise<Html> {
  const p = names.length;
  const labels = names.map((name) => clipped(name, 14));
  const ticks = [...names.keys()].filter((j) => j % Math.ceil(p / MOST_LABELS) === 0);
  const labelFontSize = ticks.length > 20 ? 9.5 : 11;
  const margin = Math.min(120, 8 + Math.ceil(Math.max(...ticks.map((j) => textWidth(labels[j], labelFontSize)))));
  const side = WIDTH - margin - 4;
  const axis = {
    values: ticks,
    labelExpr: "labels[datum.value]",
    labelFontSize,
    title: null,
    grid: false,
    domain: false,
    ticks: true,
    tickSize: 3,
    labelPadding: 2,
    labelOverlap: false,
    labelFlush: false,
    tickCount: p,
  } as const;
  const scale = { domain: [-0.5, p - 0.5], nice: false, zero: false };
  const axes: Layer = {
    data: { values: [] },
    mark: "point",
    encoding: {
      x: {
        field: "column",
        type: "quantitative",
        scale,
        axis: { ...axis, labelAngle: -90, labelAlign: "right", labelBaseline: "middle" },
      },
      y: { field: "row", type: "quantitative", scale: { ...scale, reverse: true }, axis },
    },
  };
  const centre = (j: number): string => (((j + 0.5) * side) / p).toFixed(1);
  const numbers =
    p <= MOST_NUMBERED &&
    names.map((_, i) =>
      names.map((_, j) => {
        const value = cells.get(i, j);
        const text = twoPlaces(value).replace("0.", ".").replace("1.00", "1");
        return (
          value !== 0 &&
          html`<text x="${centre(j)}" y="${centre(i)}" dy=".35em" fill="${Math.abs(value) > 0.7 * limit ? "#fff" : "#1c2430"}">${text}</text>`
        );
      }),
    );
  const picture = pngUrl(cells.rows, PALETTE, (i, j) => shadeOf(cells.get(i, j) / limit));
  const overlay = html`<image${p <= side / 2 && html` class="cells"`} width="${side}" height="${side}" href="${picture}"/><rect width="${side}" height="${side}" fill="none" stroke="#aab2bd"/><g font-size="10.5" text-anchor="middle">${numbers}</g>`;
  const padding = { left: margin, right: 4, top: 6, bottom: margin };
  return draw({ width: side, height: side, padding, layer: [axes], labels, overlay }, `Heat map: ${title}`);
}

const gradientOf = (stops: typeof STOPS): string =>
  `background:linear-gradient(to right,${stops.map((stop) => `rgb(${stop})`)})`;

function rampOf(limit: number): Html {
  return html`<p class="key ramp">${limit < 1 && "≤ "}${short(-limit)}<i style="${gradientOf(STOPS)}"></i>${limit < 1 && "≥ "}${short(limit)}</p>`;
}

/** Matrices of the same variables side by side. They share a scale of colour, unless that would leave one blank. */
export async function heatMaps(names: readonly string[], panels: readonly Panel[]): Promise<Html> {
  const grids = panels.map((panel) => cellsOf(names.length, panel));
  const limits = grids.map(limitOf);
  const widest = Math.max(...limits.map((limit) => limit ?? 0)) || 1;
  const apart = limits.some((limit = widest) => 3 * limit < widest + 0.01);
  const drawn: Html[] = [];
  for (const [k, { title }] of panels.entries()) {
    const limit = (apart && limits[k]) || widest;
    const heading = `${title}${limit < widest ? ", with its colours magnified" : ""}`;
    drawn.push(
      html`<div><h3>${heading}</h3>${await drawPanel(names, title, grids[k], limit)}${apart && rampOf(limit)}</div>`,
    );
  }
  return html`<div class="panels">${drawn}</div>${!apart && rampOf(widest)}`;
}

/** From white at 0 to red at 1. */
export async function probabilityMap(names: readonly string[], panel: Panel): Promise<Html> {
  const chart = await drawPanel(names, panel.title, cellsOf(names.length, panel), 1);
  return html`<div class="panels"><div><h3>${panel.title}</h3>${chart}</div></div><p class="key ramp">0<i style="${gradientOf(STOPS.slice(2))}"></i>1</p>`;
}

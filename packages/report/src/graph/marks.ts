// Links, nodes and names as SVG, for both the figure of a network and the chart in a report.
import { COLOURS } from "../charts/draw.js";
import { type Html, html } from "../page/html.js";
import { distance, type Point } from "./geometry.js";
import { FONT_SIZE, type Label, LINE_HEIGHT } from "./labels.js";
import { type Route, rounded } from "./routes.js";

export interface Stroke {
  readonly colour: string;
  readonly thickness: number;
  readonly opacity: number;
  readonly dashed?: boolean;
}

export interface Marker {
  readonly fill: string;
  /** Of a name inside it. */
  readonly ink?: string;
  readonly shape?: "circle" | "square" | "diamond";
}

export function linkMark({ path }: Pick<Route, "path">, { colour, thickness, opacity, dashed }: Stroke): Html {
  const dashes = dashed && html` stroke-dasharray="${rounded(4 + 1.5 * thickness)} ${rounded(2 + 0.4 * thickness)}"`;
  return html`<path d="${path}" fill="none" stroke="${colour}" stroke-width="${thickness.toFixed(2)}" stroke-opacity="${opacity.toFixed(2)}"${dashes}/>`;
}

/** At the end of a link, with its tip on the rim of the node. */
export function arrowMark({ points }: Route, radius: number, { colour, thickness }: Stroke): Html {
  const end = points[points.length - 1];
  const from = points.findLast((point) => distance(point, end) > 3 * radius) ?? points[0];
  const angle = (180 / Math.PI) * Math.atan2(end.y - from.y, end.x - from.x);
  const half = rounded(1.5 + 0.7 * thickness);
  return html`<path d="M${-radius - 1} 0l${rounded(-2.5 * half)} ${half}v${-2 * half}z" transform="translate(${rounded(end.x)} ${rounded(end.y)})rotate(${Math.round(angle)})" fill="${colour}" fill-opacity="0.8"/>`;
}

/** Every shape lies within `radius` of the point, but for its outline. */
export function nodeMark(point: Point, radius: number, { fill, shape = "circle" }: Marker): Html {
  const [x, y] = [rounded(point.x), rounded(point.y)];
  const paint = html`fill="${fill}" stroke="${COLOURS.ink}" stroke-width="0.7"`;
  if (shape === "circle") return html`<circle cx="${x}" cy="${y}" r="${rounded(radius)}" ${paint}/>`;
  const half = rounded(0.8 * radius);
  const turn = shape === "diamond" && html` transform="rotate(45 ${x} ${y})"`;
  return html`<rect x="${rounded(x - half)}" y="${rounded(y - half)}" width="${2 * half}" height="${2 * half}" rx="${rounded(0.3 * radius)}"${turn} ${paint}/>`;
}

/** Centred on `y`. XML has no way to write most control characters. */
export function textMark({ x, y }: Point, text: string, anchor: Label["anchor"], ink: string = COLOURS.ink): Html {
  const printable = text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd");
  return html`<text x="${rounded(x)}" y="${rounded(y + 0.35 * FONT_SIZE)}" text-anchor="${anchor}" fill="${ink}">${printable}</text>`;
}

/** Each name is drawn twice, first in white and wider, to stand out from any link behind it. */
export function labelMarks(labels: readonly Label[]): Html {
  const texts = (ink?: string): Html[][] =>
    labels.map(({ lines, box: { left, right, top }, anchor }) => {
      const x = { start: left, middle: (left + right) / 2, end: right }[anchor];
      return lines.map((line, k) => textMark({ x, y: top + (k + 0.5) * LINE_HEIGHT }, line, anchor, ink));
    });
  return html`<g stroke="#fff" stroke-width="3" stroke-linejoin="round" stroke-opacity="0.85" aria-hidden="true">${texts("#fff")}</g><g class="names">${texts()}</g>`;
}

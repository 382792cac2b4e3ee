// What the colours, shapes and lines of a figure mean.
import type { Part } from "../page/html.js";
import { twoPlaces } from "../page/words.js";
import { widthOf, wrapped } from "./labels.js";
import { linkMark, type Marker, nodeMark, type Stroke, textMark } from "./marks.js";

export interface NodeGroup {
  readonly label: string;
  readonly variables: readonly string[];
}

/** Okabe and Ito's, which differ under each common kind of colour blindness. */
const FILLS = ["#e69f00", "#56b4e9", "#009e73", "#f0e442", "#cc79a7", "#0072b2", "#d55e00"];
const DARK = ["#0072b2"];
const SHAPES = ["circle", "square", "diamond"] as const;
const [OTHER, NONE]: Marker[] = [{ fill: "#c4c8ce" }, { fill: "#fff" }];
const ROW = 20;

/** The same scale in every figure, so that two can be compared. A negative link is dashed too, for print without colour. */
export function strokeOf(weight: number, fullThickness: number): Stroke {
  const size = Math.abs(weight);
  return {
    colour: weight < 0 ? "#d55e00" : "#0060a0",
    thickness: 0.3 + fullThickness * size,
    opacity: Math.min(0.3 + 2 * size, 0.9),
    dashed: weight < 0,
  };
}

/** The marker of each name, and the entries of the legend. When the colours run out, they return in another shape. */
export function markersOf(
  names: readonly string[],
  groups: readonly NodeGroup[],
): { markers: Marker[]; entries: [Marker, string][] } {
  const drawn = new Set(names);
  const shown = groups.filter(({ variables }) => variables.some((name) => drawn.has(name)));
  const entries = shown.slice(0, FILLS.length * SHAPES.length).map(({ label }, k): [Marker, string] => {
    const fill = FILLS[k % FILLS.length];
    return [{ fill, ink: DARK.includes(fill) ? "#fff" : "#000", shape: SHAPES[Math.floor(k / FILLS.length)] }, label];
  });
  const byName = new Map(
    shown.flatMap(({ variables }, k) => variables.map((name) => [name, entries[k]?.[0] ?? OTHER])),
  );
  if (shown.length > entries.length) entries.push([OTHER, `${shown.length - entries.length} more`]);
  return { markers: names.map((name) => byName.get(name) ?? NONE), entries };
}

/** A few round sizes within those of the links of one sign. */
function samplesOf(weights: readonly number[], sign: number): number[] {
  const sizes = weights.map((weight) => weight * sign).filter((size) => size > 0);
  if (sizes.length === 0) return [];
  const [low, high] = [Math.min(...sizes), Math.max(...sizes)];
  const round = (size: number): number => (size < 0.075 ? 0.05 : Math.round(10 * size) / 10);
  return [...new Set((sign > 0 ? [low, (low + high) / 2, high] : [low, high]).map((size) => sign * round(size)))];
}

interface Item {
  readonly width: number;
  draw(x: number, y: number): Part;
}

const item = (text: string, indent = 0, mark?: Item["draw"]): Item => ({
  width: indent + widthOf([text]) + (mark ? 12 : 0),
  draw: (x, y) => [mark?.(x, y), textMark({ x: x + indent, y }, text, "start")],
});

/** Centred rows, from the origin down. It is wider than `width` only for a label that is. */
export function legendOf(
  {
    title,
    entries,
    linksTitle = "Partial correlation",
  }: { readonly title?: string; readonly linksTitle?: string; readonly entries: readonly [Marker, string][] },
  weights: readonly number[],
  fullThickness: number,
  notes: readonly string[],
  least: number,
): { marks: Part; width: number; height: number } {
  const samples = [...samplesOf(weights, -1).reverse(), ...samplesOf(weights, 1)].map((weight) =>
    item(twoPlaces(weight), 29, (x, y) => linkMark({ path: `M${x} ${y}h25` }, strokeOf(weight, fullThickness))),
  );
  const paragraphs = [
    [
      ...(title && entries.length > 0 ? [item(title)] : []),
      ...entries.map(([marker, label]) => item(label, 17, (x, y) => nodeMark({ x: x + 6, y }, 6, marker))),
    ],
    samples.length > 0 ? [item(linksTitle), ...samples] : [],
    ...notes
      .flatMap((note) => wrapped(note, least))
      .map((line): Item[] => [{ width: least, draw: (x, y) => textMark({ x: x + least / 2, y }, line, "middle") }]),
  ];
  const lengthOf = (row: readonly Item[]): number => row.reduce((sum, { width }) => sum + width, 0);
  const width = Math.max(least, ...paragraphs.flat().map((one) => one.width));
  const rows = paragraphs.flatMap((items) => {
    // Rows of about one length, so that no entry is left alone on the last.
    const even = lengthOf(items) / Math.ceil(lengthOf(items) / width);
    const lines: Item[][] = [];
    for (const one of items) {
      const last = lines.at(-1);
      if (last && lengthOf(last) + one.width <= width && lengthOf(last) + one.width / 2 < even + 1) last.push(one);
      else lines.push([one]);
    }
    return lines;
  });
  const marks = rows.map((row, k) =>
    row.map((one, j) => one.draw(Math.round((width - lengthOf(row)) / 2 + lengthOf(row.slice(0, j))), ROW * (k + 0.5))),
  );
  return { marks, width, height: ROW * rows.length };
}

// Several series over the same rows.
import { type Html, html, named } from "../page/html.js";
import { clipped } from "../page/words.js";
import { COMPACT, colourOf, drawResponsive, extentOf, frame, key, logTicks } from "./draw.js";

export interface Series {
  readonly label: string;
  /** A value that is not finite is not drawn. */
  readonly values: ArrayLike<number>;
}

interface Axes {
  readonly x: string;
  readonly y: string;
  /** Of each row, in place of its number. */
  readonly labels?: readonly string[];
  readonly zero?: boolean;
  /** For values that are all positive. */
  readonly log?: boolean;
}

/** The ends, and the lowest and highest of each of `stretches` runs, so that no spike is lost. */
function outline(values: ArrayLike<number>, stretches: number): number[] {
  const rows = Array.from(values, (_, t) => t).filter((t) => Number.isFinite(values[t]));
  const step = Math.ceil(rows.length / stretches);
  const kept = new Set([...rows.slice(0, 1), ...rows.slice(-1)]);
  for (let start = 0; start < rows.length; start += step) {
    const run = rows.slice(start, start + step).sort((a, b) => values[a] - values[b]);
    kept.add(run[0]).add(run[run.length - 1]);
  }
  return [...kept];
}

export async function lineChart(series: readonly Series[], { x, y, labels, zero = false, log }: Axes): Promise<Html> {
  const length = Math.max(...series.map(({ values }) => values.length));
  const chart = await drawResponsive((width) => {
    const values = series.flatMap(({ values }, k) =>
      outline(values, width / 3).map((t) => ({ row: t + 1, value: values[t], k, colour: colourOf(k) })),
    );
    const tickCount = Math.max(1, Math.min(length - 1, width > 500 ? 5 : 2));
    const evenly = Array.from({ length: tickCount + 1 }, (_, k) => 1 + Math.round((k * (length - 1)) / tickCount));
    const axis = labels
      ? { values: evenly, labelExpr: "labels[datum.value - 1]", title: null }
      : { tickCount: Math.min(length - 1, tickCount + 1), format: ",d" };
    const [low, high] = extentOf(values.map(({ value }) => value));
    const domain = [low / 1.1, high * 1.1];
    const vertical = log
      ? {
          scale: { type: "log" as const, domain, nice: false },
          axis: { ...COMPACT, values: logTicks(domain), tickCount: 12 },
        }
      : { scale: { zero }, axis: COMPACT };
    return {
      ...frame(width),
      labels: labels?.map((label) => clipped(label, 19)),
      layer: [
        {
          data: { values },
          mark: { type: "line", strokeWidth: 1.3, opacity: 0.85, strokeJoin: "round" },
          encoding: {
            x: { field: "row", type: "quantitative", title: x, scale: { domain: [1, length], nice: false }, axis },
            y: { field: "value", type: "quantitative", title: y, ...vertical },
            color: { field: "colour", type: "nominal", scale: null },
            detail: { field: "k", type: "nominal" },
          },
        },
      ],
    };
  }, `Line chart: ${y}`);
  return html`${chart}${key(series.map(({ label }, k) => [colourOf(k), named(label)]))}`;
}

// A labelled dot and bar for each row.
import type { Html } from "../page/html.js";
import { clipped, short } from "../page/words.js";
import { COLOURS, COMPACT, drawResponsive, extentOf, type Layer, textWidth } from "./draw.js";

export interface Interval {
  readonly label: string;
  readonly value: number;
  readonly low: number;
  readonly high: number;
  readonly colour: string;
}

const ROW_HEIGHT = 26;

/** Zero is marked. A value above `most` is written at the edge, so that it does not flatten the rest. */
export function intervalChart(
  rows: readonly Interval[],
  title: string,
  most = Number.POSITIVE_INFINITY,
): Promise<Html> {
  const placed = rows.map((row, k) => ({ ...row, k }));
  const [within, beyond] = [placed.filter(({ value }) => value <= most), placed.filter(({ value }) => value > most)];
  const [low, high] = extentOf([0, ...within.flatMap((row) => [row.low, row.high, row.value])]);
  const room = 0.04 * (high - low || 1);
  const x = {
    field: "value",
    type: "quantitative",
    title,
    scale: { domain: [low - room, high + room * (beyond.length > 0 ? 5 : 1)], nice: false },
  } as const;
  const color = { field: "colour", type: "nominal", scale: null } as const;
  return drawResponsive((width) => {
    const longest = 10 + Math.ceil(Math.max(...rows.map(({ label }) => textWidth(label, 12))));
    // Labels that would crowd out the bars go above them.
    const above = longest > 0.45 * width;
    const left = above ? 12 : longest;
    const labels = rows.map(({ label }) => clipped(label, Math.floor(width / 8.5)));
    const y = {
      field: "k",
      type: "ordinal",
      scale: { domain: [...rows.keys()] },
      axis: {
        title: null,
        grid: true,
        tickCount: rows.length,
        labelExpr: "labels[datum.value]",
        labelColor: COLOURS.ink,
        ...(above && { labelAlign: "left", labelPadding: 0, labelOffset: -13 }),
      },
    } satisfies object;
    const layer = [
      {
        data: { values: within },
        mark: { type: "circle", size: 70, opacity: 1 },
        encoding: { x: { ...x, axis: { ...COMPACT, tickCount: width > 500 ? 6 : 3 } }, y, color },
      },
      {
        data: { values: within },
        mark: { type: "rule", strokeWidth: 2 },
        encoding: { x: { ...x, field: "low" }, x2: { field: "high" }, y, color },
      },
      {
        data: { values: [{ value: 0 }] },
        mark: { type: "rule", color: COLOURS.raw, strokeDash: [3, 3] },
        encoding: { x },
      },
      {
        data: { values: beyond.map(({ k, value }) => ({ k, text: `${short(value)} →` })) },
        mark: { type: "text", align: "right", x: "width", fontSize: 12 },
        encoding: { y, text: { field: "text" } },
      },
    ] as Layer[];
    return {
      width: width - left - 12,
      height: (above ? 1.4 : 1) * ROW_HEIGHT * rows.length,
      padding: { left, right: 12, top: 4, bottom: 44 },
      labels,
      layer,
    };
  }, `Dots and bars: ${title}`);
}

// Summaries for a person to read.
import { type Estimate, listNames } from "@covarium/core";
import type { SummedFile } from "../fit/streaming.js";

export type Line = readonly [label: string, text: string | undefined | false];

export const count = (value: number, noun: string, plural = `${noun}s`): string =>
  `${value.toLocaleString("en")} ${value === 1 ? noun : plural}`;

export const short = (value: number): string => String(Number(value.toPrecision(3)));

export const percent = (share: number, decimals = 1): string => `${(100 * share).toFixed(decimals)}%`;

export function labelled(lines: readonly Line[]): string {
  return lines.map(([label, text]) => (text ? `${label.padEnd(13)}${text}\n` : "")).join("");
}

export function describeTable({
  rows,
  variables,
  setAside,
}: Pick<SummedFile, "rows" | "variables" | "setAside">): string {
  const aside = setAside.length > 0 ? `; set aside ${listNames(setAside)}` : "";
  return `${count(rows.rows, "observation")} of ${count(variables.length, "variable")}${aside}`;
}

export function methodOf({ method, details }: Estimate): string {
  return method === "auto" ? `auto, which chose ${Object(details).method}` : method;
}

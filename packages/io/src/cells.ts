export type Decimal = "." | ",";

/** Stricter than `Number`, which also reads "0x10" and an empty string. */
const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const INFINITY = /^[+-]?inf(?:inity)?$/i;
const MISSING = /^(?:|na|n\/a|#n\/a|<na>|nan|null|none|\.|\?)$/i;
const DATE = /^\d{1,4}([./])\d{1,2}\1\d{2,4}$/;
const FORMATTED = /^[-+−(]?[$€£]?\s?[-+−]?\d[\d\s.,']*(?:e[-+−]?\d+)?[%$€£)]?$/i;

/** The number in a cell, NaN if the value is missing, or undefined for text. */
export function parseCell(cell: string, decimal: Decimal): number | undefined {
  const text = decimal === "." ? cell : cell.replace(/[.,]/g, (mark) => (mark === "," ? "." : ","));
  if (NUMBER.test(text)) return Number(text);
  if (cell !== cell.trim()) return parseCell(cell.trim(), decimal);
  if (MISSING.test(cell)) return Number.NaN;
  return INFINITY.test(cell) ? Number.POSITIVE_INFINITY : undefined;
}

/** Text that a person would read as a number, such as 1,5 or 12% or $3. It must not pass for a label. */
export function looksLikeNumber(cell: string): boolean {
  return FORMATTED.test(cell) && !DATE.test(cell);
}

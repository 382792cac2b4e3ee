// Tables in JSON, in the shapes that pandas, R and web services give them.
import { DataError } from "@covarium/core";
import { peek } from "../bytes/chunks.js";
import { limited, type OpenSource } from "../bytes/source.js";
import { type Cell, cursorOver, type RowSource, toCell } from "../sheet/rows.js";
import type { FileFormat, Notify } from "../sheet/sheet.js";
import { decodeText } from "../text/encoding.js";

/** A string can be no longer than 512 MiB. */
const MOST_MEBIBYTES = 500;
/** Put before a key of digits, which an object would otherwise move to the front and sort. */
const HOLD = "\u0001";
const TOKENS = /"(\d+)"(?=\s*:)|"[^"\\]*(?:\\.[^"\\]*)*"|(-?Infinity|NaN)/g;
/** Around JSON that was copied from a page. */
const FENCE = /^```\w*\s+(.*\S)\s+```$/s;
const SAVED = /"format"\s*:\s*"covarium-/;
/** Factors are parsed as they go by from this size, since their text would be in memory four times over. */
const FACTORED = { start: /^\{"format":"covarium-estimate","version":2,/, mebibytes: 32 };

type Fields = Record<string, unknown>;

const isFields = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const keysOf = (fields: Fields): string[] => Object.keys(fields);
const released = (key: string): string => (key[0] === HOLD ? key.slice(1) : key);

/** Also reads JSON Lines, and the NaN and Infinity that Python writes. */
export async function parseJson(source: OpenSource, { encoding }: FileFormat, notify: Notify): Promise<unknown> {
  const pieces: string[] = [];
  let [size, start] = [0, ""];
  const isLong = (): boolean =>
    Math.max(size, source.size ?? 0) > (FACTORED.start.test(start) ? FACTORED.mebibytes : MOST_MEBIBYTES) * 2 ** 20;
  const [, whole] = await peek(source.bytes, (chunks) => {
    size += chunks.at(-1)?.length ?? 0;
    start ||= new TextDecoder().decode(chunks[0]?.subarray(0, 2 ** 20));
    return size > 0 && isLong();
  });
  if (isLong() && SAVED.test(start)) return (await import("../saved/long.js")).parseLongJson(whole, source.name);
  const bytes = limited({ ...source, bytes: whole }, MOST_MEBIBYTES, "Use CSV, Parquet or .npy.");
  for await (const piece of decodeText(bytes, source.name, { encoding, notify })) pieces.push(piece);
  let text = pieces.splice(0).join("").trim().replace(FENCE, "$1");
  if (text === "")
    throw new DataError("empty", `There is nothing in ${source.name}.`, "It needs one observation a row.");
  if (!SAVED.test(text) && /"\d+"\s*:|NaN|Infinity/.test(text))
    text = text.replace(TOKENS, (token, key, word) => (key ? `"\\u0001${key}"` : word ? `"${word}"` : token));
  try {
    const isLines = /^[^\r\n]*[}\]][ \t]*[\r\n]\s*[{[]/.test(text);
    return isLines ? text.split(/[\r\n]\s*/).map((line) => JSON.parse(line)) : JSON.parse(text);
  } catch (cause) {
    const problem = `The JSON in ${source.name} is not valid: ${(cause as Error).message.replace(/[\s`]+/g, " ")}.`;
    throw new DataError("bad-format", problem, "Correct it, or save it again.", { cause });
  }
}

export function savedKind(document: unknown): "estimate" | "moments" | undefined {
  const format = isFields(document) ? document.format : undefined;
  return format === "covarium-estimate" ? "estimate" : format === "covarium-moments" ? "moments" : undefined;
}

function tableOf(rows: readonly (readonly unknown[])[], names?: readonly string[]): RowSource {
  const cells = rows.map((row, i): { cells: Cell[]; line: number } => ({ cells: row.map(toCell), line: i + 1 }));
  return { cursor: cursorOver([cells], rows.length), unit: "Row", names: names?.map(released) };
}

function ofRecords(records: readonly Fields[]): RowSource {
  const names = [...new Set(records.flatMap(keysOf))];
  return tableOf(
    records.map((record) => names.map((name) => (Object.hasOwn(record, name) ? record[name] : null))),
    names,
  );
}

function ofColumns(columns: Record<string, unknown[]>, name: string): RowSource {
  const [names, values] = [keysOf(columns), Object.values(columns)];
  const odd = values.findIndex(({ length }) => length !== values[0].length);
  if (odd < 0)
    return tableOf(
      values[0].map((_, i) => values.map((column) => column[i])),
      names,
    );
  const sizes = [odd, 0].map((j) => `"${released(names[j])}" has ${values[j].length}`).join(" values, and ");
  throw new DataError(
    "ragged-row",
    `In ${name}, ${sizes}.`,
    "Give every column the same length, with null for a missing value.",
  );
}

/** The outer keys name the columns, as pandas has it by default, and the inner ones label the rows. */
function ofNested(columns: Record<string, Fields>, notify: Notify): RowSource {
  const values = Object.values(columns);
  const labels = [...new Set(values.flatMap(keysOf))];
  notify("The outer keys of the JSON are read as the columns. If they are the rows, use `transpose: true`.");
  const rows = labels.map((label) => [
    released(label),
    ...values.map((column) => (Object.hasOwn(column, label) ? column[label] : null)),
  ]);
  return tableOf(rows, ["", ...keysOf(columns)]);
}

const isTable = (value: unknown): value is unknown[][] | Fields[] =>
  Array.isArray(value) && value.length > 0 && (value.every(Array.isArray) || value.every(isFields));

export function rowsOfJson(document: unknown, name: string, notify: Notify): RowSource {
  const saved = savedKind(document);
  if (saved) {
    const [what, input] = saved === "estimate" ? ["a saved estimate", "covariance"] : ["saved moments", "moments"];
    throw new DataError(`saved-${saved}`, `${name} holds ${what}, not a table.`, `Fit it with \`input: "${input}"\`.`);
  }
  if (isTable(document))
    return Array.isArray(document[0]) ? tableOf(document as unknown[][]) : ofRecords(document as Fields[]);
  const members = isFields(document) ? Object.values(document) : [];
  const tables = isFields(document) ? keysOf(document).filter((key) => isTable(document[key])) : [];
  if (isFields(document) && tables.length === 1) {
    const [rows, names, index] = [
      document[tables[0]] as unknown[][],
      document.columns ?? document.variables,
      document.index,
    ];
    if (!Array.isArray(names) || !Array.isArray(rows[0])) return rowsOfJson(rows, name, notify);
    const labelled = Array.isArray(index) && index.length === rows.length;
    const header = names.map((column) => String(toCell(column)));
    return labelled
      ? tableOf(
          rows.map((row, i) => [index[i], ...row]),
          ["", ...header],
        )
      : tableOf(rows, header);
  }
  if (members.length > 0 && tables.length === 0) {
    if (members.every(Array.isArray)) return ofColumns(document as Record<string, unknown[]>, name);
    if (members.every(isFields)) return ofNested(document as Record<string, Fields>, notify);
  }
  const fault = tables.length > 1 ? "holds more than one table" : "holds no table";
  throw new DataError(
    "bad-format",
    `The JSON in ${name} ${fault}.`,
    "Give an array of records or of rows, or an object of columns.",
  );
}

export async function readJsonRows(source: OpenSource, format: FileFormat, notify: Notify): Promise<RowSource> {
  return rowsOfJson(await parseJson(source, format, notify), source.name, notify);
}

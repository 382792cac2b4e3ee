// An estimate as JSON, in pieces, since a large one is longer than a string can be.
import { DenseMatrix, type Estimate, SparseMatrix } from "@covarium/core";
import { PackedRows } from "./packed.js";
import type { TypedArrayName, TypeNote } from "./types.js";

type Path = TypeNote["path"];

const isPlain = (value: unknown): boolean =>
  typeof value === "string" || (Number.isFinite(value) && !Object.is(value, -0));

const NUMBERS_PER_PIECE = 2 ** 16;

/** JSON has a negative zero, which `JSON.stringify` does not write. */
function* numbers(values: Float64Array): Iterable<string> {
  yield "[";
  for (let first = 0; first < values.length; first += NUMBERS_PER_PIECE) {
    const list = Array.from(values.subarray(first, first + NUMBERS_PER_PIECE));
    const text = list.some((value) => Object.is(value, -0))
      ? list.map(number).join()
      : JSON.stringify(list).slice(1, -1);
    yield first > 0 ? `,${text}` : text;
  }
  yield "]";
}

const number = (value: number): string => (Object.is(value, -0) ? "-0.0" : JSON.stringify(value));

function infinities(data: Float64Array): Pick<TypeNote, "infinite" | "negativeInfinite"> {
  const where = (infinity: number): number[] | undefined =>
    data.includes(infinity) ? [...data.keys()].filter((k) => data[k] === infinity) : undefined;
  return { infinite: where(Number.POSITIVE_INFINITY), negativeInfinite: where(Number.NEGATIVE_INFINITY) };
}

function* members(entries: readonly (readonly [string, unknown])[], path: Path, notes: TypeNote[]): Iterable<string> {
  for (const [k, [key, item]] of entries.filter(([, member]) => member !== undefined).entries()) {
    yield `${k > 0 ? "," : ""}${JSON.stringify(key)}:`;
    yield* json(item, [...path, key], notes);
  }
}

function* json(value: unknown, path: Path, notes: TypeNote[]): Iterable<string> {
  if (value instanceof PackedRows) {
    yield* value.json();
  } else if (value instanceof SparseMatrix) {
    const { rows, columns, offsets, indices, data } = value;
    notes.push({ path, type: "SparseMatrix", ...infinities(data) });
    yield* json({ rows, columns, offsets, indices, data }, path, []);
  } else if (value instanceof DenseMatrix) {
    const { rows, columns, data } = value;
    notes.push({ path, type: "DenseMatrix", columns: rows === 0 ? columns : undefined, ...infinities(data) });
    yield "[";
    for (let i = 0; i < rows; i++) {
      if (i > 0) yield ",";
      yield* numbers(data.subarray(i * columns, (i + 1) * columns));
    }
    yield "]";
  } else if (ArrayBuffer.isView(value)) {
    const data = value as Float64Array;
    notes.push({ path, type: data[Symbol.toStringTag] as TypedArrayName, ...infinities(data) });
    yield* numbers(data);
  } else if (typeof value === "number") {
    if (!Number.isFinite(value)) notes.push({ path, type: String(value) as "NaN" });
    yield number(value);
  } else if (typeof value !== "object" || value === null) {
    yield JSON.stringify(value) ?? "null";
  } else if ("toJSON" in value && typeof value.toJSON === "function") {
    yield* json(value.toJSON(), path, notes);
  } else if (Object.values(value).every(isPlain)) {
    yield JSON.stringify(value);
  } else if (Array.isArray(value)) {
    yield "[";
    for (const [k, item] of value.entries()) {
      if (k > 0) yield ",";
      yield* json(item, [...path, k], notes);
    }
    yield "]";
  } else {
    yield "{";
    yield* members(Object.entries(value), path, notes);
    yield "}";
  }
}

/** The saved estimate, whose fields docs/files.md describes. It has the earliest version that can hold it. */
export function* encodeEstimate(estimate: Estimate<unknown>, reading = estimate.reading): Iterable<string> {
  const { method, estimates, variables, n, options, diagnostics, tuning, warnings, location, scale, details } =
    estimate;
  const facts = { method, estimates, variables, n, options, diagnostics, tuning, warnings, location, scale };
  const { reviewed, preparation, lowRank } = estimate;
  const notes: TypeNote[] = [];
  yield "{";
  yield* members(
    Object.entries({
      format: "covarium-estimate",
      version: lowRank ? 2 : 1,
      ...facts,
      reviewed,
      reading,
      preparation,
      matrix: lowRank
        ? { factors: new PackedRows(lowRank.factors), weights: lowRank.weights, residual: lowRank.residual }
        : estimate[estimates],
      details,
    }),
    [],
    notes,
  );
  yield `,"types":${JSON.stringify(notes)}}\n`;
}

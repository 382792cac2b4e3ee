// An estimate from its JSON.
import { DataError, DenseMatrix, type Estimate, LowRankMatrix, SparseMatrix } from "@covarium/core";
import { restoreEstimate } from "@covarium/core/internal";
import { z } from "zod";
import { unpack } from "./packed.js";
import { leadsTo, savedPreparation } from "./preparation.js";
import { TYPED_ARRAYS, type TypeNote, typeNote } from "./types.js";

const anyNumber = z.custom<number>((value) => typeof value === "number");
const spectrum = { smallestEigenvalue: anyNumber, largestEigenvalue: anyNumber, conditionNumber: anyNumber };
const point = z.object({ values: z.record(z.string(), z.unknown()), score: anyNumber });
const fields = z.object({
  method: z.string(),
  estimates: z.enum(["covariance", "precision"]),
  variables: z.array(z.string()).min(1),
  n: z.number().positive().optional(),
  options: z.record(z.string(), z.unknown()),
  diagnostics: z.object({ ...spectrum, positiveDefinite: z.boolean(), nonzeroPairs: z.number(), sparsity: z.number() }),
  tuning: z.object({ by: z.string(), best: point, curve: z.array(point) }).optional(),
  warnings: z.array(z.object({ code: z.string(), message: z.string() })),
  reviewed: z.enum(["rows", "matrix"]).optional(),
  reading: z.strictObject({ log: z.boolean().optional(), returns: z.enum(["log", "simple"]).optional() }).optional(),
  preparation: savedPreparation.optional(),
  location: z.instanceof(Float64Array).optional(),
  scale: z.instanceof(Float64Array).optional(),
  matrix: z.union([z.instanceof(DenseMatrix), z.instanceof(SparseMatrix), z.instanceof(LowRankMatrix)]),
});

type Saved = Parameters<typeof restoreEstimate>[0];

/** Thrown with the field that is wrong. */
class Malformed extends Error {}

function check(holds: boolean, path: readonly PropertyKey[]): asserts holds {
  if (!holds) throw new Malformed(path.join("."));
}

function fill(target: Float64Array, first: number, values: unknown, length: number, { path }: TypeNote): void {
  check(Array.isArray(values) && values.length === length, path);
  for (let k = 0; k < length; k++) {
    const value = values[k] ?? Number.NaN;
    check(typeof value === "number", path);
    target[first + k] = value;
  }
}

function withInfinities(data: Float64Array, { infinite = [], negativeInfinite = [] }: TypeNote): Float64Array {
  for (const k of infinite) data[k] = Number.POSITIVE_INFINITY;
  for (const k of negativeInfinite) data[k] = Number.NEGATIVE_INFINITY;
  return data;
}

function doubles(values: unknown, note: TypeNote): Float64Array {
  if (values instanceof Float64Array) return values;
  const data = new Float64Array(Array.isArray(values) ? values.length : 0);
  fill(data, 0, values, data.length, note);
  return data;
}

function dense(rows: unknown, note: TypeNote): DenseMatrix {
  check(Array.isArray(rows) && rows.every((row) => Array.isArray(row) && row.length === rows[0].length), note.path);
  const matrix = new DenseMatrix(rows.length, rows[0]?.length ?? note.columns ?? 0);
  for (const [i, row] of rows.entries()) fill(matrix.data, i * matrix.columns, row, matrix.columns, note);
  withInfinities(matrix.data, note);
  return matrix;
}

function sparse(value: unknown, note: TypeNote): SparseMatrix {
  const { rows, columns, ...lists } = Object(value);
  const [offsets, indices] = [lists.offsets, lists.indices].map((list) => new Int32Array(doubles(list, note)));
  const data = withInfinities(doubles(lists.data, note), note);
  check(Number.isInteger(columns) && offsets.length - 1 === rows && offsets[0] === 0, note.path);
  check(offsets[rows] === indices.length && indices.length === data.length, note.path);
  for (let i = 0; i < rows; i++) {
    check(offsets[i] <= offsets[i + 1], note.path);
    for (let k = offsets[i]; k < offsets[i + 1]; k++)
      check(indices[k] > (k > offsets[i] ? indices[k - 1] : -1) && indices[k] < columns, note.path);
  }
  return new SparseMatrix(rows, columns, offsets, indices, data);
}

/** The `matrix` of version 2, whose weights and residual have been revived. */
function lowRank(value: unknown): LowRankMatrix {
  const { factors, weights, residual } = Object(value);
  check(residual instanceof SparseMatrix && residual.rows === residual.columns, ["matrix", "residual"]);
  check(Array.isArray(factors), ["matrix", "factors"]);
  check(weights instanceof Float64Array && weights.length === factors.length && weights.every(Number.isFinite), [
    "matrix",
    "weights",
  ]);
  const p = residual.rows;
  const rows = factors.splice(0).map((factor, k) => {
    const row = typeof factor === "string" ? unpack(factor) : factor;
    check(row instanceof Float64Array && row.length === p && row.every(Number.isFinite), ["matrix", "factors", k]);
    return row;
  });
  const matrix = new DenseMatrix(rows.length, p);
  for (const [k, row] of rows.entries()) matrix.data.set(row, k * p);
  return new LowRankMatrix(matrix, residual, weights);
}

function revive(document: object, note: TypeNote): void {
  const { path, type } = note;
  let [holder, value]: unknown[] = [undefined, document];
  for (const key of path) {
    check(typeof value === "object" && value !== null && Object.hasOwn(value, key), path);
    check(Array.isArray(value) ? typeof key === "number" : Object.getPrototypeOf(value) === Object.prototype, path);
    [holder, value] = [value, Reflect.get(value, key)];
  }
  let revived: unknown;
  if (type === "DenseMatrix") revived = dense(value, note);
  else if (type === "SparseMatrix") revived = sparse(value, note);
  else if (type === "Infinity" || type === "-Infinity" || type === "NaN") revived = Number(type);
  else revived = new TYPED_ARRAYS[type](withInfinities(doubles(value, note), note));
  Object.defineProperty(holder, path.at(-1) as string, { value: revived });
}

/** For a file without `types`: those of the fields that every estimate has. Its details stay as JSON has them. */
function knownTypes(document: Record<string, unknown>): TypeNote[] {
  const at = (path: TypeNote["path"]): unknown => path.reduce((value: unknown, key) => Object(value)[key], document);
  const curve = at(["tuning", "curve"]);
  const scores = [["tuning", "best"], ...(Array.isArray(curve) ? curve.map((_, k) => ["tuning", "curve", k]) : [])];
  const infinite = [
    ["diagnostics", "conditionNumber"],
    ["diagnostics", "standardized", "conditionNumber"],
    ...scores.map((path) => [...path, "score"]),
  ];
  const matrix: TypeNote[] =
    document.version === 2
      ? [
          { path: ["matrix", "weights"], type: "Float64Array" },
          { path: ["matrix", "residual"], type: "SparseMatrix" },
        ]
      : [{ path: ["matrix"], type: Array.isArray(document.matrix) ? "DenseMatrix" : "SparseMatrix" }];
  return [
    ...matrix,
    ...["location", "scale"]
      .filter((key) => key in document)
      .map((key): TypeNote => ({ path: [key], type: "Float64Array" })),
    ...infinite.filter((path) => at(path) === null).map((path): TypeNote => ({ path, type: "Infinity" })),
  ];
}

function checkSizes({ estimates, variables, matrix: stored, location, scale, preparation }: Saved): void {
  const matrix = stored instanceof LowRankMatrix ? stored.residual : stored;
  check(matrix === stored || estimates === "covariance", ["estimates"]);
  const p = variables.length;
  check(new Set(variables).size === p, ["variables"]);
  check(!preparation || leadsTo(preparation, variables), ["preparation"]);
  check(!location || (location.length === p && location.every(Number.isFinite)), ["location"]);
  check(!scale || (scale.length === p && scale.every((unit) => unit > 0 && Number.isFinite(unit))), ["scale"]);
  check(matrix.rows === p && matrix.columns === p && matrix.data.every(Number.isFinite), ["matrix"]);
  matrix.forEachNonzero((value, i, j) => {
    if (value !== matrix.get(j, i)) check(false, ["matrix"]);
  });
}

/** It takes the document apart. Fields that it does not know are passed over, so that a version can gain some. */
export function decodeEstimate(document: unknown, name: string): Estimate {
  const all = document as Record<string, unknown>;
  if (typeof all.version === "number" && all.version > 2) {
    const problem = `The estimate in ${name} has format version ${all.version}, and this release reads versions 1 and 2.`;
    throw new DataError("bad-format", problem, "Use a newer release of Covarium.");
  }
  try {
    check(all.version === 1 || all.version === 2, ["version"]);
    const notes = all.types === undefined ? knownTypes(all) : z.array(typeNote).safeParse(all.types).data;
    check(notes !== undefined, ["types"]);
    for (const note of notes) revive(all, note);
    if (all.version === 2) all.matrix = lowRank(all.matrix);
    const { error } = fields.safeParse(all);
    check(!error, error?.issues[0].path ?? []);
    checkSizes(document as Saved);
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
    const problem = `The saved estimate in ${name} is damaged: "${error.message}" is not as it was written.`;
    throw new DataError("bad-format", problem, "Copy it or fit it again.");
  }
  return restoreEstimate(document as Saved);
}

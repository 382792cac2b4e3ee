// The face that an estimate shows to whatever uses it, whichever matrix was estimated and however that is stored.
import type { Dense } from "@covarium/linalg";
import { classify, UsageError } from "../base/errors.js";
import { requireBytes } from "../base/memory.js";
import { DenseMatrix, type MatrixLike } from "./dense.js";
import type { LinearMap } from "./linear-map.js";

/** A symmetric p x p matrix by what it does. Whatever needs its inverse throws unless it is positive definite. */
export interface Operator {
  /** p. */
  readonly order: number;
  /** The matrix times a vector of p numbers, or times a matrix of p rows. */
  multiply(x: ArrayLike<number>): Float64Array;
  multiply(x: MatrixLike | Dense): DenseMatrix;
  /** The same for its inverse. */
  solve(b: ArrayLike<number>): Float64Array;
  solve(b: MatrixLike | Dense): DenseMatrix;
  logDet(): number;
  diagonal(): Float64Array;
  /** The entries of these rows and columns, which count from 0. The columns are the rows by default. */
  block(rows: ArrayLike<number>, columns?: ArrayLike<number>): DenseMatrix;
  /** The operator of the inverse. It forms nothing. */
  inverse(): Operator;
}

/** Each is called when it is needed, and keeps its own result. */
export interface OperatorParts {
  readonly order: number;
  readonly memoryLimit: number;
  direct(): LinearMap;
  inverse(): LinearMap;
  logDet(): number;
}

type Operand = ArrayLike<number> | MatrixLike | Dense;

function refuse(problem: string, cure: string): never {
  throw new UsageError("bad-option", problem, cure);
}

function asColumns(x: Operand): { matrix: Dense; vector: boolean } {
  if (Object(x).data instanceof Float64Array && !("offsets" in x)) return { matrix: x as Dense, vector: false };
  const list = Array.from<unknown>(Object(x).to2DArray?.() ?? Object(x));
  const vector = typeof list[0] !== "object";
  const rows = list.map((row) => (vector ? [row] : Array.from<unknown>(Object(row))));
  const columns = rows[0]?.length ?? 1;
  if (rows.some(({ length }) => length !== columns)) refuse("The rows differ in length.", "Give a matrix.");
  const data = Float64Array.from(rows.flat(), (value) => (typeof value === "number" ? value : Number.NaN));
  return { matrix: { rows: rows.length, columns, data }, vector };
}

export function createOperator(parts: OperatorParts): Operator {
  const { order, memoryLimit } = parts;
  const typed = <Value>(work: () => Value): Value => {
    try {
      return work();
    } catch (error) {
      throw classify(error);
    }
  };
  const apply = (map: () => LinearMap) => (x: Operand) => {
    const { matrix, vector } = asColumns(x);
    if (matrix.rows !== order)
      refuse(
        `The estimate has ${order} variables, and this has ${matrix.rows} ${vector ? "numbers" : "rows"}.`,
        "Give one for each variable.",
      );
    for (let k = 0; k < matrix.data.length; k++)
      if (!Number.isFinite(matrix.data[k]))
        refuse(`Row ${Math.floor(k / matrix.columns) + 1} has something other than a finite number.`, "Correct it.");
    const result = matrix.columns > 0 ? typed(() => map().times(matrix)) : new DenseMatrix(order, 0);
    return vector ? result.data : result;
  };
  const indices = (given: ArrayLike<number>): number[] => {
    const list = Array.from(given);
    const k = list.findIndex((j) => !(Number.isInteger(j) && j >= 0 && j < order));
    if (k >= 0) refuse(`${JSON.stringify(list[k])} is the place of no variable.`, `Count from 0 to ${order - 1}.`);
    return list;
  };
  return {
    order,
    multiply: apply(parts.direct) as Operator["multiply"],
    solve: apply(parts.inverse) as Operator["solve"],
    logDet: () => typed(parts.logDet),
    diagonal: () => typed(() => parts.direct().diagonal()),
    block(rows, columns = rows) {
      const down = indices(rows);
      const across = columns === rows ? down : indices(columns);
      const subject = `A block of ${down.length} x ${across.length}`;
      requireBytes(memoryLimit, 24 * down.length * across.length, subject, "Ask for fewer rows at a time.");
      if (down.length * across.length === 0) return new DenseMatrix(down.length, across.length);
      return typed(() => parts.direct().block(down, across));
    },
    inverse: () =>
      createOperator({ ...parts, direct: parts.inverse, inverse: parts.direct, logDet: () => -parts.logDet() }),
  };
}

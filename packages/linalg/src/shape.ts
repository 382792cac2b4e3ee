import type { Dense } from "./backend.js";

/** The kernels trust their sizes, so a matrix whose storage disagrees with its shape must not reach them. */
export function checkStorage({ rows, columns, data }: Dense): void {
  if (data.length !== rows * columns) {
    throw new RangeError(`A ${rows} x ${columns} matrix needs ${rows * columns} entries, not ${data.length}.`);
  }
}

export function orderOf(a: Dense): number {
  checkStorage(a);
  if (a.rows !== a.columns) throw new RangeError(`The matrix must be square, not ${a.rows} x ${a.columns}.`);
  return a.rows;
}

export function checkInnerSizes(left: number, right: number): void {
  if (left !== right) throw new RangeError(`The inner sizes of the operands differ: ${left} and ${right}.`);
}

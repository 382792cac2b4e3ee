// A symmetric matrix as its upper triangle, row by row. The iteration keeps some thirty, so half the memory matters.
import { type Dense, DenseMatrix } from "@covarium/core";

export function pack(order: number, entry: (row: number, column: number) => number): Float64Array {
  const packed = new Float64Array((order * (order + 1)) / 2);
  for (let i = 0, k = 0; i < order; i++) for (let j = i; j < order; j++) packed[k++] = entry(i, j);
  return packed;
}

export function packDense({ rows: order, data }: Dense): Float64Array {
  const packed = new Float64Array((order * (order + 1)) / 2);
  for (let i = 0, k = 0; i < order; k += order - i, i++) packed.set(data.subarray(i * order + i, (i + 1) * order), k);
  return packed;
}

export function unpack(order: number, packed: Float64Array): DenseMatrix {
  const data = new Float64Array(order * order);
  for (let i = 0, k = 0; i < order; i++)
    for (let j = i; j < order; j++) data[i * order + j] = data[j * order + i] = packed[k++];
  return new DenseMatrix(order, order, data);
}

/** Where the diagonal entries lie. */
export function diagonalPositions(order: number): number[] {
  return Array.from({ length: order }, (_, i) => i * order - (i * (i - 1)) / 2);
}

/** a·X + b·Y */
export function combine(a: number, x: Float64Array, b: number, y: Float64Array): Float64Array {
  const sum = new Float64Array(x.length);
  for (let k = 0; k < x.length; k++) sum[k] = a * x[k] + b * y[k];
  return sum;
}

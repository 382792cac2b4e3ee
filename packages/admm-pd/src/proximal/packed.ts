// A symmetric matrix as its upper triangle, row by row. The iteration keeps some thirty, so half the memory matters.
import { type Dense, DenseMatrix } from "@covarium/core";

export function packedZeros(order: number): Float64Array {
  return new Float64Array((order * (order + 1)) / 2);
}

export function pack({ rows: order, data }: Dense, out = packedZeros(order)): Float64Array {
  for (let i = 0, k = 0; i < order; k += order - i, i++) out.set(data.subarray(i * order + i, (i + 1) * order), k);
  return out;
}

export function unpack(order: number, packed: Float64Array, out = new DenseMatrix(order, order)): DenseMatrix {
  const { data } = out;
  for (let i = 0, k = 0; i < order; i++)
    for (let j = i; j < order; j++) data[i * order + j] = data[j * order + i] = packed[k++];
  return out;
}

/** Where the diagonal entries lie. */
export function diagonalPositions(order: number): number[] {
  return Array.from({ length: order }, (_, i) => i * order - (i * (i - 1)) / 2);
}

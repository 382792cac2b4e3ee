// Products with long tables.
import type { Backend, CompressedRows, Dense } from "@covarium/linalg";
import { DenseMatrix } from "./dense.js";

export function transposed({ rows, columns, data }: Dense): DenseMatrix {
  const result = new Float64Array(data.length);
  for (let first = 0; first < columns; first += 32)
    for (let i = 0; i < rows; i++)
      for (let j = first; j < Math.min(first + 32, columns); j++) result[j * rows + i] = data[i * columns + j];
  return new DenseMatrix(columns, rows, result);
}

/** Multiplies row i by `factors[i]`, in place. */
export function scaleRows<Kind extends Dense>(b: Kind, factors: ArrayLike<number>): Kind {
  const { rows, columns, data } = b;
  for (let i = 0; i < rows; i++) for (let k = i * columns; k < (i + 1) * columns; k++) data[k] *= factors[i];
  return b;
}

/** Four rows at a time, so that the vector is read a quarter as often. A row past the last repeats it. */
function timesVector({ rows, columns, data }: Dense, x: Float64Array, transpose: boolean): Float64Array {
  const y = new Float64Array(transpose ? columns : rows);
  for (let i = 0; i < rows; i += 4) {
    const a = i * columns;
    const b = Math.min(i + 1, rows - 1) * columns;
    const c = Math.min(i + 2, rows - 1) * columns;
    const d = Math.min(i + 3, rows - 1) * columns;
    let [s, t, u, v] = transpose ? [x[i], x[i + 1] ?? 0, x[i + 2] ?? 0, x[i + 3] ?? 0] : [0, 0, 0, 0];
    if (transpose) {
      for (let j = 0; j < columns; j++) y[j] += s * data[a + j] + t * data[b + j] + u * data[c + j] + v * data[d + j];
      continue;
    }
    for (let j = 0; j < columns; j++) {
      s += data[a + j] * x[j];
      t += data[b + j] * x[j];
      u += data[c + j] * x[j];
      v += data[d + j] * x[j];
    }
    y.set([s, t, u, v].slice(0, rows - i), i);
  }
  return y;
}

/** A·B or AᵀB. For one column the backend would spend longer on copying A than on the product. */
export function product(a: Dense, b: Dense, backend: Backend, transpose = false): DenseMatrix {
  const rows = transpose ? a.columns : a.rows;
  if (b.columns === 1) return new DenseMatrix(rows, 1, timesVector(a, b.data, transpose));
  if (a.data.length * b.columns === 0) return new DenseMatrix(rows, b.columns);
  return DenseMatrix.wrap(backend.multiply(a, b, { a: transpose }));
}

/** Takes `sign` times one table from another, in place. */
export function subtract<Kind extends Dense>(from: Kind, { data }: Dense, sign = 1): Kind {
  for (let k = 0; k < data.length; k++) from.data[k] -= sign * data[k];
  return from;
}

/** Adds A·B to `to`. Four columns at a time share each entry of A, and keep their sums in registers. */
export function addSparseProduct({ rows, offsets, indices, data }: CompressedRows, b: Dense, to: Dense): DenseMatrix {
  const [m, x, y] = [b.columns, b.data, to.data];
  for (let i = 0; i < rows; i++) {
    const [first, end] = [offsets[i], offsets[i + 1]];
    let c = 0;
    for (; c + 4 <= m; c += 4) {
      let s = 0;
      let t = 0;
      let u = 0;
      let v = 0;
      for (let k = first; k < end; k++) {
        const from = indices[k] * m + c;
        const value = data[k];
        s += value * x[from];
        t += value * x[from + 1];
        u += value * x[from + 2];
        v += value * x[from + 3];
      }
      y[i * m + c] += s;
      y[i * m + c + 1] += t;
      y[i * m + c + 2] += u;
      y[i * m + c + 3] += v;
    }
    for (; c < m; c++) {
      let total = 0;
      for (let k = first; k < end; k++) total += data[k] * x[indices[k] * m + c];
      y[i * m + c] += total;
    }
  }
  return DenseMatrix.wrap(to);
}

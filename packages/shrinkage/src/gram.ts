// The sample covariance of a wide table, held as its rows.
import { type Backend, type Dense, DenseMatrix } from "@covarium/core";
import { dot, sum } from "@covarium/solvers/internal";

/** XᵀX/divisor, with those methods of a matrix that need no more than X. */
export class GramMatrix {
  /** Its order. */
  readonly rows: number;

  constructor(
    readonly root: Dense,
    readonly divisor: number,
    readonly variances: Float64Array,
    readonly backend: Backend,
  ) {
    this.rows = root.columns;
  }

  diag(): number[] {
    return Array.from(this.variances);
  }

  trace(): number {
    return sum(this.variances);
  }

  get(i: number, j: number): number {
    const { columns: p, data } = this.root;
    let total = 0;
    for (let k = 0; k < data.length; k += p) total += data[k + i] * data[k + j];
    return i === j ? this.variances[i] : total / this.divisor;
  }

  /** The matrix times x. */
  times(x: Float64Array): Float64Array {
    const { columns: p, data } = this.root;
    const image = new Float64Array(p);
    for (let first = 0; first < data.length; first += p) {
      const score = dot(data.subarray(first, first + p), x) / this.divisor;
      for (let j = 0; j < p; j++) image[j] += score * data[first + j];
    }
    return image;
  }
}

export type Covariance = DenseMatrix | GramMatrix;

/** At most `count` columns from `first`, each times its unit. `into` is storage to reuse. */
export function columnsOf(
  { rows, columns: p, data }: Dense,
  first: number,
  count: number,
  units?: ArrayLike<number>,
  into?: Float64Array,
): DenseMatrix {
  const width = Math.min(count, p - first);
  const part = into?.subarray(0, rows * width) ?? new Float64Array(rows * width);
  for (let t = 0; t < rows; t++) {
    const [from, to] = [t * p + first, t * width];
    if (units) for (let j = 0; j < width; j++) part[to + j] = data[from + j] * units[first + j];
    else part.set(data.subarray(from, from + width), to);
  }
  return new DenseMatrix(rows, width, part);
}

export const scaledColumns = (x: Dense, units: ArrayLike<number>): DenseMatrix => columnsOf(x, 0, x.columns, units);

// A table as one row for each variable, with NaN in a gap.

import { type Backend, type Dense, DenseMatrix } from "@covarium/core";
import { dot, rowOf, sum, transposed } from "@covarium/core/internal";

export const eachRow = (table: Dense): Float64Array[] => Array.from({ length: table.rows }, (_, j) => rowOf(table, j));

export const observed = (values: Float64Array): Float64Array => values.filter((value) => !Number.isNaN(value));

export function mapRows(table: Dense, map: (values: Float64Array, j: number) => Float64Array): DenseMatrix {
  const result = new DenseMatrix(table.rows, table.columns);
  for (let j = 0; j < table.rows; j++) result.data.set(map(rowOf(table, j), j), j * table.columns);
  return result;
}

/** With the weighted mean 0 and mean square 1. */
export function standardized(values: Float64Array, weights?: Float64Array): Float64Array {
  const meanOf = (term: (value: number) => number): number => {
    let [total, mass] = [0, 0];
    for (let t = 0; t < values.length; t++) {
      if (Number.isNaN(values[t])) continue;
      const weight = weights ? weights[t] : 1;
      total += weight * term(values[t]);
      mass += weight;
    }
    return total / mass;
  };
  const mean = meanOf((value) => value);
  const size = values.reduce((most, value) => Math.max(most, Math.abs(value - mean) || 0), 0) || 1;
  const deviation = size * Math.sqrt(meanOf((value) => ((value - mean) / size) ** 2)) || 1;
  return values.map((value) => (value - mean) / deviation);
}

/** With 0 in each gap, and the length 1. */
export function unit(values: Float64Array): Float64Array {
  const filled = values.map((value) => value || 0);
  const length = Math.sqrt(dot(filled, filled)) || 1;
  return filled.map((value) => value / length);
}

/** The skewness and the excess kurtosis. */
export function shapeOf(values: Float64Array): { count: number; skewness: number; kurtosis: number } {
  const z = standardized(observed(values));
  return {
    count: z.length,
    skewness: sum(z.map((value) => value * value * value)) / z.length,
    kurtosis: sum(z.map((value) => value * value * (value * value))) / z.length - 3,
  };
}

/** A row for each variable, whose products are the matrix without its negative eigenvalues. */
export function rootOf(matrix: Dense, backend: Backend): Dense {
  const { values, vectors } = backend.eigen(matrix, (value) => value > 1e-12);
  return transposed(mapRows(vectors, (vector, k) => vector.map((entry) => entry * Math.sqrt(values[k]))));
}

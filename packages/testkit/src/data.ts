import { createRandom } from "@covarium/core";

export type Rows = number[][];

/**
 * Moving sums of four normals: unit variances, strong correlations between neighbours, and none further out.
 * Values are multiples of 2⁻²⁰, so that adding 1e9 to them is exact.
 */
export function simulate(n: number, p: number): Rows {
  const random = createRandom(20, "testkit", n, p);
  return Array.from({ length: n }, () => {
    const noise = Array.from({ length: p + 3 }, () => random.normal());
    return Array.from(
      { length: p },
      (_, j) => Math.round((noise[j] + noise[j + 1] + noise[j + 2] + noise[j + 3]) * 2 ** 19) / 2 ** 20,
    );
  });
}

export function mapCells(rows: Rows, map: (value: number, row: number, column: number) => number): Rows {
  return rows.map((row, i) => row.map((value, j) => map(value, i, j)));
}

import { DenseMatrix, type Moments, type Tile } from "@covarium/core";

/** A dense pilot is one tile. */
export function wholeTile(problem: Moments): Tile {
  const { n, pilot } = problem;
  return {
    top: 0,
    left: 0,
    n,
    pilot,
    variances: pilot.diag(),
    get observations() {
      return problem.observations;
    },
  };
}

/** A matrix in the shape of a tile. `entry` gets the place of an entry in the tile, and its two variables i ≤ j. */
export function overTile(
  { top, left, pilot }: Tile,
  entry: (place: number, i: number, j: number) => number,
): DenseMatrix {
  const { rows, columns } = pilot;
  if (top === left) return DenseMatrix.symmetric(rows, (i, j) => entry(i * rows + j, top + i, left + j));
  const data = new Float64Array(rows * columns);
  for (let i = 0, k = 0; i < rows; i++) for (let j = 0; j < columns; j++, k++) data[k] = entry(k, top + i, left + j);
  return new DenseMatrix(rows, columns, data);
}

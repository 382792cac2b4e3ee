// The leading eigenpairs of a matrix from a guess at them, by block Lanczos with thick restarts. O(p²) a step and vector.
import { type Backend, type Dense, DenseMatrix } from "@covarium/core";
import { combine, dot } from "@covarium/solvers/internal";
import { type Eigenbasis, stacked, takeRows, wideEigenbasis } from "../spectral.js";

const MOST_STEPS = 100;
/** The basis restarts from its Ritz vectors when it is this many times their number. */
const GROWTH = 3;

const lengthOf = ({ columns: p, data }: Dense, k: number): number => {
  const row = data.subarray(k * p, (k + 1) * p);
  return Math.sqrt(dot(row, row));
};

/** An orthonormal basis of what these rows add to `basis`. A second pass removes the rounding of the first. */
function newDirections(rows: Dense, basis: Dense | undefined, backend: Backend): Dense {
  let found: Dense = takeRows(rows, [...Array(rows.rows).keys()], (k) => 1 / lengthOf(rows, k));
  for (let pass = 0; pass < 2; pass++) {
    const shadow = basis && backend.multiply(backend.multiply(found, basis, { b: true }), basis);
    if (shadow) combine(1, found.data, -1, shadow.data, found.data);
    found = wideEigenbasis(found, backend).vectors;
  }
  return found;
}

/**
 * As many eigenpairs as `guess` has rows, ascending. The `count` largest have residuals within `accuracy`, and the others
 * hasten them. `times` multiplies rows by the matrix. Undefined if that takes too long.
 */
export function refineLeading(
  times: (rows: Dense) => Dense,
  guess: Dense,
  count: number,
  accuracy: number,
  backend: Backend,
): Eigenbasis | undefined {
  const { rows: size, columns: p } = guess;
  let basis = newDirections(guess, undefined, backend);
  let images = times(basis);
  for (let step = 0; step < MOST_STEPS && basis.rows >= size; step++) {
    const [order, { data }] = [basis.rows, backend.multiply(basis, images, { b: true })];
    const projected = DenseMatrix.symmetric(order, (i, j) => data[i * order + j]);
    const { values, vectors: mixes } = backend.eigen(projected, (_value, k) => k >= order - size);
    const [vectors, products] = [backend.multiply(mixes, basis), backend.multiply(mixes, images)];
    const residuals = new DenseMatrix(size, p);
    for (let k = 0; k < size; k++)
      for (let j = k * p; j < (k + 1) * p; j++) residuals.data[j] = products.data[j] - values[k] * vectors.data[j];
    const open = [...values.keys()].filter(
      (k) => lengthOf(residuals, k) > Math.max(accuracy, 1e-13 * values[size - 1]),
    );
    if (open.every((k) => k < size - count)) return { values, vectors };
    if (order >= GROWTH * size) [basis, images] = [vectors, products];
    const added = newDirections(takeRows(residuals, open), basis, backend);
    [basis, images] = [stacked([basis, added]), stacked([images, times(added)])];
  }
  return undefined;
}

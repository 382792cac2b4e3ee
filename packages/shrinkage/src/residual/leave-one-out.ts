// How well each value of a table is predicted from the rest of its row, by a ridge model of the other rows.
import { type Backend, type Dense, DenseMatrix } from "@covarium/core";
import { dot, leaveOneOutRidge, sum } from "@covarium/solvers/internal";
import { columnsOf } from "../gram.js";

/** The columns of a wide table that are held at a time. */
const CHUNK = 4096;

/** The sums over the rows of the second and fourth powers of each variable's errors. */
export interface PredictionErrors {
  readonly squares: Float64Array;
  readonly fourths: Float64Array;
}

/**
 * With Ω = (XᵀX + tI)⁻¹ and u = Ωx, the model without row x has the precision Ω + uuᵀ/s, for its slack s (Sherman and
 * Morrison), and so misses xⱼ by uⱼ/(sΩⱼⱼ + uⱼ²). `ceilings` are the greatest leverages, which centring puts below 1.
 */
export function predictionErrors(x: Dense, ceilings: Float64Array, backend: Backend): PredictionErrors {
  const { rows: n, columns: p } = x;
  const wide = n < p;
  const { ridge, slack, inverse } = leaveOneOutRidge(x, ceilings, backend);
  const [squares, fourths] = [new Float64Array(p), new Float64Array(p)];
  const addErrors = ({ columns: m, data }: Dense, diagonal: Float64Array, first: number): void => {
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < m; j++) {
        const pull = data[i * m + j];
        const square = (pull / (slack[i] * diagonal[j] + pull * pull)) ** 2;
        squares[first + j] += square;
        fourths[first + j] += square * square;
      }
    }
  };
  if (!wide) addErrors(backend.multiply(x, inverse), Float64Array.from(DenseMatrix.wrap(inverse).diag()), 0);
  for (let first = 0; wide && first < p; first += CHUNK) {
    const part = columnsOf(x, first, CHUNK);
    const [pulls, m] = [backend.multiply(inverse, part), part.columns];
    const left = new Float64Array(m).fill(1);
    for (let i = 0; i < n; i++) for (let j = 0; j < m; j++) left[j] -= part.data[i * m + j] * pulls.data[i * m + j];
    addErrors(
      pulls,
      left.map((value) => Math.max(value, 1e-12) / ridge),
      first,
    );
  }
  return { squares, fourths };
}

/** The sums of squares with their logarithms drawn toward their mean, as far as their own noise warrants (James and Stein). */
export function steadied({ squares, fourths }: PredictionErrors, n: number): Float64Array {
  const p = squares.length;
  const least = 1e-20 * (sum(squares) / p);
  const logs = squares.map((value) => Math.log(Math.max(value, least)));
  const mean = sum(logs) / p;
  const deviations = logs.map((value) => value - mean);
  const noise = sum(fourths.map((value, j) => (squares[j] > least ? value / squares[j] ** 2 - 1 / n : 0)));
  const kept = Math.max(0, 1 - noise / dot(deviations, deviations)) || 0;
  return deviations.map((deviation) => Math.exp(mean + kept * deviation));
}

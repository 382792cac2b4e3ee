// One end of the spectrum of a matrix that is known by its products.
import { dot, largestSize, leastRitzValue, startVector } from "@covarium/linalg/internal";
import type { LinearMap } from "./maps.js";

/** The residual at which a Ritz value will do, relative to itself. Its error is about the square of that, over its gap. */
const SHARP = 1e-7;
/** The residual that rounding leaves, relative to the norm. */
const ROUNDING = 1e-13;

export interface Ritz {
  /** It lies inside the spectrum. */
  readonly value: number;
  readonly converged: boolean;
  /** About the largest size of an eigenvalue. */
  readonly norm: number;
}

export interface Search {
  readonly end: "least" | "greatest";
  readonly steps: number;
  /** Whether a value that is within this residual of an eigenvalue is all that the caller needs. */
  enough?(value: number, residual: number): boolean;
}

/** Of U·A·U, for the diagonal U of `units`, by Lanczos. Lost orthogonality only repeats a Ritz value, so three vectors do. */
export function ritzValue(map: Pick<LinearMap, "times">, units: Float64Array, { end, steps, enough }: Search): Ritz {
  const [order, sign] = [units.length, end === "least" ? 1 : -1];
  const [diagonal, beside]: number[][] = [[], []];
  const scaled = new Float64Array(order);
  let [previous, x]: Float64Array[] = [new Float64Array(order), startVector(order)];
  for (let step = 1, nextCheck = 1, length = 0; ; step++) {
    for (let j = 0; j < order; j++) scaled[j] = x[j] * units[j];
    const next = map.times({ rows: order, columns: 1, data: scaled }).data;
    for (let j = 0; j < order; j++) next[j] = sign * next[j] * units[j] - length * previous[j];
    const along = dot(x, next);
    for (let j = 0; j < order; j++) next[j] -= along * x[j];
    const size = largestSize(next) || 1;
    for (let j = 0; j < order; j++) next[j] /= size;
    const share = Math.sqrt(dot(next, next));
    length = size * share;
    diagonal.push(along);
    beside.push(length);
    const norm = largestSize(Float64Array.from(diagonal)) + 2 * largestSize(Float64Array.from(beside)) || 1;
    if (step >= Math.min(nextCheck, steps) || length <= ROUNDING * norm) {
      const [alpha, beta] = [diagonal, beside].map((entries) => entries.map((entry) => entry / norm));
      const found = leastRitzValue(alpha, beta);
      const [value, residual] = [sign * norm * found.value, norm * found.residual];
      const converged = residual <= Math.max(SHARP * Math.abs(value), ROUNDING * norm) || !!enough?.(value, residual);
      if (converged || step >= steps) return { value, converged, norm };
      nextCheck = 1.03 * step;
    }
    for (let j = 0; j < order; j++) next[j] /= share;
    [previous, x] = [x, next];
  }
}

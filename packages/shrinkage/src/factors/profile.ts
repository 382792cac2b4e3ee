// The likelihood of a factor model as a function of its uniquenesses, with the loadings at their best (Jöreskog 1967).
import { type Backend, createRandom, type Dense, DenseMatrix } from "@covarium/core";
import { combine } from "@covarium/solvers/internal";
import { columnsOf, scaledColumns } from "../gram.js";
import type { Sample } from "../problem.js";
import { type Eigenbasis, takeRows } from "../spectral.js";
import { refineLeading } from "./refine.js";

/** The columns that are scaled at a time. */
const BLOCK = 512;
/** The eigenvectors that are followed beyond those wanted. */
const SPARE = 3;
/** With this many variables for each of them, following the eigenvectors costs less than a decomposition. */
const FOLLOW_FROM = 20;

/** The model D·(I + Σ (θₖ − 1)·vₖvₖᵀ)·D, where D² holds the uniquenesses, and θ and v are eigenpairs of D⁻¹SD⁻¹. */
export interface Profile extends Eigenbasis {
  /** log ψ, where ψ is each uniqueness as a share of its variance. */
  readonly point: Float64Array;
  /** The diagonal of D⁻¹. */
  readonly units: Float64Array;
  /** log det Σ + tr(Σ⁻¹S) on the correlation scale, and the size of its rounding error. */
  readonly objective: number;
  readonly noise: number;
  /** A bound on the residuals of the eigenpairs. */
  readonly accuracy: number;
  /** In log ψ: (Σⱼⱼ − 1)/ψⱼ. */
  readonly gradient: Float64Array;
  /** The diagonal of the expected Hessian: (1 − Σₖ vₖⱼ²)². */
  readonly curvature: Float64Array;
}

/** Those of the `count` largest that exceed 1, ascending. Wide rows give them from their n x n Gram matrix. */
function leadingPairs(
  { covariance: s, rows, divisor }: Sample,
  units: Float64Array,
  count: number,
  backend: Backend,
): Eigenbasis {
  const p = s.rows;
  const none = { values: new Float64Array(), vectors: new DenseMatrix(0, p) };
  const leading = (a: Dense): Eigenbasis => backend.eigen(a, (value, k) => k >= a.rows - count && value > 1);
  if (count === 0) return none;
  if (!rows || rows.rows >= p) {
    const [{ data }, scaled] = [s as DenseMatrix, new Float64Array(p * p)];
    for (let i = 0; i < p; i++) for (let j = 0; j < p; j++) scaled[i * p + j] = data[i * p + j] * (units[i] * units[j]);
    return leading({ rows: p, columns: p, data: scaled });
  }
  const gram = new DenseMatrix(rows.rows, rows.rows);
  const [block, into] = [new Float64Array(rows.rows * BLOCK), gram.data.slice()];
  for (let first = 0; first < p; first += BLOCK) {
    const { data } = backend.gram(columnsOf(rows, first, BLOCK, units, block), { of: "rows", into });
    combine(1, gram.data, 1 / divisor, data, gram.data);
  }
  const { values, vectors: scores } = leading(gram);
  if (values.length === 0) return none;
  const mixes = takeRows(scores, [...values.keys()], (k) => 1 / Math.sqrt(divisor * values[k]));
  const vectors = new DenseMatrix(values.length, p);
  for (let first = 0; first < p; first += BLOCK) {
    const { columns, data } = backend.multiply(mixes, columnsOf(rows, first, BLOCK, undefined, block));
    for (let k = 0; k < values.length; k++)
      for (let j = 0; j < columns; j++) vectors.data[k * p + first + j] = data[k * columns + j] * units[first + j];
  }
  return { values, vectors };
}

/** The same within an accuracy, each time from the eigenvectors of the time before. */
function follower(
  sample: Sample,
  count: number,
  backend: Backend,
): (units: Float64Array, accuracy: number) => Eigenbasis & { accuracy?: number } {
  const [{ covariance: s, rows }, size] = [sample, count + SPARE];
  const p = s.rows;
  if (count === 0 || (rows && rows.rows < p) || p < FOLLOW_FROM * size)
    return (units) => leadingPairs(sample, units, count, backend);
  // On the scale of the loadings, where they change least.
  let guess: Dense | undefined;
  return (units, accuracy) => {
    const times = (x: Dense): Dense =>
      scaledColumns(backend.multiply(scaledColumns(x, units), s as DenseMatrix), units);
    const start = guess
      ? scaledColumns(guess, units)
      : new DenseMatrix(size, p, Float64Array.from({ length: size * p }, createRandom(0, "factors").normal));
    const found = refineLeading(times, start, count, accuracy, backend);
    if (!found) return leadingPairs(sample, units, count, backend);
    guess = scaledColumns(
      found.vectors,
      units.map((unit) => 1 / unit),
    );
    const kept = [...found.values.keys()].filter((k) => k >= SPARE && found.values[k] > 1);
    return {
      values: Float64Array.from(kept, (k) => found.values[k]),
      vectors: takeRows(found.vectors, kept),
      accuracy,
    };
  };
}

/** The profile at a point. Its eigenpairs have residuals within `accuracy`. */
export type Evaluate = (point: Float64Array, accuracy: number) => Profile;

export function profileOf(sample: Sample, count: number, backend: Backend): Evaluate {
  const leading = follower(sample, count, backend);
  const variances = sample.covariance.diag();
  const p = variances.length;
  return (point, wanted) => {
    const [units, gradient, curvature] = [0, 0, 1].map((value) => new Float64Array(p).fill(value));
    let [objective, trace] = [0, 0];
    for (let j = 0; j < p; j++) {
      const inverse = Math.exp(-point[j]);
      units[j] = Math.sqrt(inverse / variances[j]);
      gradient[j] = 1 - inverse;
      objective += point[j] + inverse;
      trace += inverse;
    }
    const { values, vectors, accuracy = 0 } = leading(units, wanted);
    for (const [k, value] of values.entries()) {
      objective += Math.log(value) - value + 1;
      for (let j = 0; j < p; j++) {
        const square = vectors.data[k * p + j] ** 2;
        gradient[j] += (value - 1) * square;
        curvature[j] -= square;
      }
    }
    for (let j = 0; j < p; j++) curvature[j] *= curvature[j];
    const noise = 8 * Number.EPSILON * Math.sqrt(p) * trace;
    return { values, vectors, point, units, objective, noise, accuracy, gradient, curvature };
  };
}

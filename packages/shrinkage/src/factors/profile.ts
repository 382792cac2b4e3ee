// The likelihood of a factor model as a function of its uniquenesses, with the loadings at their best (Jöreskog 1967).
import { type Backend, type Dense, DenseMatrix } from "@covarium/core";
import { combine } from "@covarium/solvers/internal";
import { columnsOf } from "../gram.js";
import type { Sample } from "../problem.js";
import { type Eigenbasis, takeRows } from "../spectral.js";

/** The columns that are scaled at a time. */
const BLOCK = 1024;

/** The model D·(I + Σ (θₖ − 1)·vₖvₖᵀ)·D, where D² holds the uniquenesses, and θ and v are eigenpairs of D⁻¹SD⁻¹. */
export interface Profile extends Eigenbasis {
  /** log ψ, where ψ is each uniqueness as a share of its variance. */
  readonly point: Float64Array;
  /** The diagonal of D⁻¹. */
  readonly units: Float64Array;
  /** log det Σ + tr(Σ⁻¹S) on the correlation scale, and the size of its rounding error. */
  readonly objective: number;
  readonly noise: number;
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
  for (let first = 0; first < p; first += BLOCK) {
    const { data } = backend.gram(columnsOf(rows, first, BLOCK, units), { of: "rows" });
    combine(1, gram.data, 1 / divisor, data, gram.data);
  }
  const { values, vectors: scores } = leading(gram);
  if (values.length === 0) return none;
  const vectors = backend.multiply(
    takeRows(scores, [...values.keys()], (k) => 1 / Math.sqrt(divisor * values[k])),
    rows,
  );
  for (let k = 0; k < values.length; k++) for (let j = 0; j < p; j++) vectors.data[k * p + j] *= units[j];
  return { values, vectors };
}

export function profileOf(sample: Sample, count: number, backend: Backend): (point: Float64Array) => Profile {
  const variances = sample.covariance.diag();
  const p = variances.length;
  return (point) => {
    const [units, gradient, curvature] = [0, 0, 1].map((value) => new Float64Array(p).fill(value));
    let [objective, trace] = [0, 0];
    for (let j = 0; j < p; j++) {
      const inverse = Math.exp(-point[j]);
      units[j] = Math.sqrt(inverse / variances[j]);
      gradient[j] = 1 - inverse;
      objective += point[j] + inverse;
      trace += inverse;
    }
    const { values, vectors } = leadingPairs(sample, units, count, backend);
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
    return { values, vectors, point, units, objective, noise, gradient, curvature };
  };
}

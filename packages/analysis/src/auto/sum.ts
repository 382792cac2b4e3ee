// A weighted sum of covariances, in the storage of its terms.
import { type Backend, DenseMatrix, type Fitted, LowRankMatrix } from "@covarium/core";
import { range } from "@covarium/core/internal";
import { covarianceOn, unitsOf } from "./trainer.js";

/** The columns that are held twice at a time. */
const BAND = 4096;
/** Of the largest eigenvalue of a Gram matrix. Less is rounding. */
const NEGLIGIBLE = 1e-14;

/** Factors, each column times its unit, and their weights. */
interface Term {
  readonly matrix: LowRankMatrix;
  readonly units?: Float64Array;
  readonly weight: number;
}

/**
 * Factors of one table all lie in the span of its rows, so their sum needs no more of them than one term. With the
 * factors stacked as F, and FFᵀ = UΛUᵀ, the rows of Q = Λ^−½UᵀF are orthonormal, and FᵀWF = Qᵀ(Λ^½UᵀWUΛ^½)Q.
 */
function merged(terms: readonly Term[], backend: Backend): LowRankMatrix {
  const p = terms[0].matrix.rows;
  const weights = terms.flatMap(({ matrix, weight }) => Array.from(matrix.weights, (own) => own * weight));
  const residual = new Float64Array(p);
  for (const { matrix, units, weight } of terms)
    for (const [j, value] of matrix.residual.diag().entries()) residual[j] += weight * value * (units?.[j] ?? 1) ** 2;
  const [count, scales] = [weights.length, residual.map((value) => (value > 0 ? 1 / Math.sqrt(value) : 1))];
  // On the scale of the residuals and of its weight, each factor is as large as it matters.
  const band = (first: number): DenseMatrix => {
    const stacked = new DenseMatrix(count, Math.min(BAND, p - first));
    let row = 0;
    for (const { matrix, units } of terms) {
      for (let k = 0; k < matrix.weights.length; k++, row++) {
        const [from, to, root] = [k * p + first, row * stacked.columns, Math.sqrt(Math.abs(weights[row]))];
        for (let j = 0; j < stacked.columns; j++)
          stacked.data[to + j] =
            root * matrix.factors.data[from + j] * (units ? units[first + j] : 1) * scales[first + j];
      }
    }
    return stacked;
  };
  const gram = new DenseMatrix(count, count);
  for (let first = 0; first < p; first += BAND) gram.add(DenseMatrix.wrap(backend.gram(band(first), { of: "rows" })));
  const { values, vectors } = backend.eigen(gram, (value, _k, all) => value > NEGLIGIBLE * all[count - 1]);
  const rank = values.length;
  if (rank === 0) return new LowRankMatrix(new DenseMatrix(0, p), residual);
  const scaled = (factor: (k: number, at: number) => number): DenseMatrix =>
    new DenseMatrix(
      rank,
      count,
      vectors.data.map((value, at) => value * factor(Math.floor(at / count), at % count)),
    );
  const [signed, roots] = [
    scaled((k, at) => Math.sqrt(values[k]) * Math.sign(weights[at])),
    scaled((k) => Math.sqrt(values[k])),
  ];
  const { data } = backend.multiply(signed, roots, { b: true });
  const inner = backend.eigen(DenseMatrix.symmetric(rank, (a, b) => data[a * rank + b]));
  const mixing = backend.multiply(
    inner.vectors,
    scaled((k) => 1 / Math.sqrt(values[k])),
  );
  const factors = new DenseMatrix(rank, p);
  for (let first = 0; first < p; first += BAND) {
    const { columns: m, data: part } = backend.multiply(mixing, band(first));
    for (let k = 0; k < rank; k++)
      for (let j = 0; j < m; j++) factors.data[k * p + first + j] = part[k * m + j] / scales[first + j];
  }
  return new LowRankMatrix(factors, residual, inner.values);
}

const hasDiagonalResidual = ({ residual: { offsets, indices } }: LowRankMatrix): boolean =>
  indices.every((j, k) => offsets[j] === k && offsets[j + 1] === k + 1);

/** `total` plus a fit times its weight, on the scale of `deviations`. A dense `total` is changed in place. */
export function addFit(
  total: DenseMatrix | LowRankMatrix | undefined,
  fitted: Fitted,
  weight: number,
  deviations: Float64Array,
  backend: Backend,
): DenseMatrix | LowRankMatrix {
  const { lowRank } = fitted;
  if (lowRank && hasDiagonalResidual(lowRank) && !(total instanceof DenseMatrix)) {
    const units = unitsOf(fitted, deviations);
    if (total)
      return merged(
        [
          { matrix: total, weight: 1 },
          { matrix: lowRank, units, weight },
        ],
        backend,
      );
    return lowRank.scaled(units.map((unit) => unit * Math.sqrt(weight)));
  }
  const sum = covarianceOn(fitted, deviations, backend);
  const all = range(sum.rows);
  const earlier = total instanceof LowRankMatrix ? total.block(all, all, backend) : total;
  for (let k = 0; k < sum.data.length; k++) sum.data[k] = weight * sum.data[k] + (earlier ? earlier.data[k] : 0);
  return sum;
}

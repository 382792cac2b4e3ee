// The gaps of rows given their other values, under an estimate in sparse or low-rank storage. Nothing here is p x p.
import type { Backend, Dense } from "@covarium/linalg";
import type { MatrixKind } from "../contract/solution.js";
import { DenseMatrix, selectBlock, selectRows } from "../matrix/dense.js";
import { type InverseMap, inverseMapOf, scaleRows, transposed } from "../matrix/linear-map.js";
import { type LowRankMatrix, range } from "../matrix/low-rank.js";
import type { Operator } from "../matrix/operator.js";
import { marginal, others } from "./marginal.js";

/** A positive definite estimate, with the matrix that it holds in the data's units. A precision has no factors. */
export interface Structured {
  readonly operator: Operator;
  readonly holds: MatrixKind;
  readonly matrix: LowRankMatrix;
}

/** Of rows with the same gaps. */
export interface Conditional {
  /** A row for each gap and a column for each row. */
  readonly means: DenseMatrix;
  variances(): Float64Array;
  /** Of the covariance of the variables present. */
  readonly logDet: number;
}

/** Up to this many gaps, their dense block of the precision costs less than a pass over the factors. */
const FEW_GAPS = 1000;

/** Σⱼⱼ − cᵀΣ_oo⁻¹c for each gap j, where its covariance with the variables present is c = F_oᵀWfⱼ + r. */
function conditionalVariances(
  matrix: LowRankMatrix,
  inverse: InverseMap,
  [gaps, present]: readonly (readonly number[])[],
  backend: Backend,
): Float64Array {
  const { factors, weights, residual } = matrix;
  const [all, m, diagonal] = [range(weights.length), gaps.length, matrix.diag()];
  const variances = Float64Array.from(gaps, (j) => diagonal[j]);
  const [own, loadings] = [selectBlock(factors, all, present), scaleRows(selectBlock(factors, all, gaps), weights)];
  const pulls = inverse.times(transposed(own));
  if (all.length > 0) {
    const { data } = backend.multiply(backend.multiply(own, pulls), loadings);
    for (let k = 0; k < data.length; k++) variances[k % m] -= data[k] * loadings.data[k];
  }
  const place = new Int32Array(matrix.rows).fill(-1);
  for (const [a, j] of present.entries()) place[j] = a;
  for (const [b, j] of gaps.entries()) {
    const linked = [...residual.indices.subarray(residual.offsets[j], residual.offsets[j + 1])].filter(
      (i) => place[i] >= 0,
    );
    if (linked.length === 0) continue;
    const [r, places] = [linked.map((i) => residual.get(j, i)), linked.map((i) => place[i])];
    const block = inverse.block(places, places);
    for (const [a, value] of r.entries()) {
      for (const k of all) variances[b] -= 2 * value * pulls.get(places[a], k) * loadings.get(k, b);
      for (const [c, other] of r.entries()) variances[b] -= value * block.get(a, c) * other;
    }
  }
  return variances.map((variance) => Math.max(variance, 0));
}

/** From the covariance of the variables present, which keeps the storage of the whole: the mean is Σ_mo·Σ_oo⁻¹x_o. */
function byCovariance(
  { operator, matrix }: Structured,
  gaps: number[],
  rows: Dense,
  backend: Backend,
): Conditional | undefined {
  const [present, n] = [others(matrix.rows, gaps), rows.rows];
  const inverse = inverseMapOf(marginal(matrix, present), backend);
  if (!inverse) return undefined;
  const { data } = inverse.times(transposed(selectBlock(rows, range(n), present)));
  const pulls = new DenseMatrix(matrix.rows, n);
  for (const [a, j] of present.entries()) pulls.data.set(data.subarray(a * n, (a + 1) * n), j * n);
  return {
    means: selectRows(operator.multiply(pulls), gaps),
    variances: () => conditionalVariances(matrix, inverse, [gaps, present], backend),
    logDet: inverse.logDet,
  };
}

/** `deviations` has zero in every gap. The function gives undefined if rounding leaves a block indefinite. */
export function conditioner(
  shape: Structured,
  deviations: DenseMatrix,
  backend: Backend,
): (gaps: number[], members: number[]) => Conditional | undefined {
  const { operator, holds, matrix } = shape;
  const p = operator.order;
  let pulls: DenseMatrix | undefined;
  return (gaps, members) => {
    if (gaps.length === p)
      return { means: new DenseMatrix(p, members.length), variances: operator.diagonal, logDet: 0 };
    if (holds === "covariance" && gaps.length > Math.min(FEW_GAPS, p / 2))
      return byCovariance(shape, gaps, selectRows(deviations, members), backend);
    const block = holds === "precision" ? marginal(matrix, gaps).residual : operator.inverse().block(gaps);
    const inverse = inverseMapOf(block, backend);
    if (!inverse) return undefined;
    pulls ??= operator.solve(transposed(deviations));
    const means = inverse.times(selectBlock(pulls, gaps, members));
    for (let k = 0; k < means.data.length; k++) means.data[k] *= -1;
    return { means, variances: inverse.diagonal, logDet: operator.logDet() + inverse.logDet };
  };
}

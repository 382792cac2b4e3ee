// Solves with matrices that are made from an estimate in sparse or low-rank storage, and that keep its storage.
import { type Backend, type Dense, DenseMatrix, LowRankMatrix, SparseMatrix } from "@covarium/core";
import { inverseMapOf, mapOf, marginal, notPositiveDefinite, others, type Structured } from "@covarium/core/internal";

type Solve = (b: Dense) => DenseMatrix;

function inverted(a: LowRankMatrix, backend: Backend): Solve {
  const inverse = inverseMapOf(a, backend);
  if (!inverse) throw notPositiveDefinite();
  return (b) => inverse.times(b);
}

/** xA + yB. */
function combined(x: number, a: SparseMatrix, y: number, b: SparseMatrix): SparseMatrix {
  const p = a.rows;
  return SparseMatrix.fromEntries(p, p, (emit) => {
    for (let i = 0; i < p; i++)
      for (let [k, l] = [a.offsets[i], b.offsets[i]]; k < a.offsets[i + 1] || l < b.offsets[i + 1]; ) {
        const [left, right] = [k < a.offsets[i + 1] ? a.indices[k] : p, l < b.offsets[i + 1] ? b.indices[l] : p];
        emit((left <= right ? x * a.data[k++] : 0) + (right <= left ? y * b.data[l++] : 0), i, Math.min(left, right));
      }
  });
}

/** With Σ + shift·I. For a precision its inverse is (I + shift·Ω)⁻¹Ω. */
export function shiftedSolver({ operator, holds, matrix }: Structured, shift: number, backend: Backend): Solve {
  if (shift === 0) return (b) => operator.solve(b);
  const { rows: p, factors, weights, residual } = matrix;
  const identity = SparseMatrix.fromEntries(p, p, (emit) => {
    for (let j = 0; j < p; j++) emit(1, j, j);
  });
  if (holds === "covariance")
    return inverted(new LowRankMatrix(factors, combined(1, residual, shift, identity), weights), backend);
  const solve = inverted(new LowRankMatrix(factors, combined(shift, residual, 1, identity)), backend);
  return (b) => solve(operator.solve(b));
}

/** With the covariance of the variables at increasing indices. For a precision its inverse is Ω_mm − Ω_mo·Ω_oo⁻¹·Ω_om. */
export function marginalSolver(
  { holds, matrix }: Structured,
  members: readonly number[],
  backend: Backend,
): (b: Float64Array) => Float64Array {
  const on = (solve: Solve) => (data: Float64Array) => solve({ rows: data.length, columns: 1, data }).data;
  if (holds === "covariance") return on(inverted(marginal(matrix, members), backend));
  const rest = others(matrix.rows, members);
  const [times, solve] = [on(mapOf(matrix.residual, backend).times), on(inverted(marginal(matrix, rest), backend))];
  return (b) => {
    const x = new Float64Array(matrix.rows);
    for (const [a, j] of members.entries()) x[j] = b[a];
    const pulls = times(x);
    for (const [a, value] of solve(Float64Array.from(rest, (j) => pulls[j])).entries()) x[rest[a]] = -value;
    const whole = times(x);
    return Float64Array.from(members, (j) => whole[j]);
  };
}

/** For each t, with (1 − t)A + tB. */
export function blendSolver(a: LowRankMatrix, b: LowRankMatrix, backend: Backend): (t: number) => Solve {
  const factors = new DenseMatrix(a.weights.length + b.weights.length, a.rows);
  factors.data.set(a.factors.data);
  factors.data.set(b.factors.data, a.factors.data.length);
  return (t) => {
    const weights = Float64Array.from([...a.weights.map((w) => (1 - t) * w), ...b.weights.map((w) => t * w)]);
    return inverted(new LowRankMatrix(factors, combined(1 - t, a.residual, t, b.residual), weights), backend);
  };
}

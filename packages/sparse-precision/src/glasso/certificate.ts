// For a positive definite Θ and a positive definite W in the box, the objective exceeds its minimum by at most
// tr(SΘ) + penalty − log det Θ − log det W − p.
import { type Backend, type Dense, DenseMatrix } from "@covarium/core";
import { logDeterminant } from "@covarium/linalg";
import { type Block, linearPart } from "./block.js";

export interface Certified {
  readonly precision: DenseMatrix;
  readonly dual: DenseMatrix;
  readonly objective: number;
  readonly gap: number;
}

/** Up to this defect the bound of `gapFromDefect` is within a thousandth of the gap. */
const SMALL_DEFECT = 1e-6;

/**
 * Where W is on its bound at every nonzero of Θ, the gap is Σ μ − log(1 + μ) over the eigenvalues μ of ΘW − I. With
 * r² = Σ μ², the defect, that is at most r²/(2 − 2r). This form needs no factorisation and subtracts nothing, so it
 * resolves gaps far below the rounding of the objective.
 */
export function gapFromDefect(defect: number): number {
  // Rounding can leave the sum a little below zero.
  const square = Math.abs(defect);
  return square < 1 ? square / (2 - 2 * Math.sqrt(square)) : Number.POSITIVE_INFINITY;
}

const copyOf = ({ rows, data }: Dense): DenseMatrix => DenseMatrix.wrap({ rows, columns: rows, data: data.slice() });

/** Moves `a` toward the positive definite `safe` until it has a factor, and then as far again to be well inside. */
function makeDefinite(a: DenseMatrix, safe: Dense, backend: Backend): Dense {
  const given = a.data.slice();
  const mix = (share: number): DenseMatrix => {
    for (let k = 0; k < given.length; k++) a.data[k] = (1 - share) * given[k] + share * safe.data[k];
    return a;
  };
  let share = 2 ** -11;
  while (share < 0.5 && !backend.isPositiveDefinite(mix(share))) share *= 4;
  return backend.cholesky(mix(2 * share)) as Dense;
}

/** Makes a certified pair of the solver's last one, however early it stopped. `inside` is positive definite and in the box. */
export function certify(
  block: Block,
  last: { readonly precision: Dense; readonly dual: Dense },
  defect: number,
  inside: Dense,
  backend: Backend,
): Certified {
  const [precision, dual] = [copyOf(last.precision), copyOf(last.dual)];
  const p = precision.rows;
  const factor = backend.cholesky(precision);
  // Shrinking toward the diagonal keeps the zeros.
  const diagonal = (): DenseMatrix => DenseMatrix.symmetric(p, (i, j) => (i === j ? precision.get(i, i) : 0));
  const logDet = logDeterminant(factor ?? makeDefinite(precision, diagonal(), backend));
  const objective = linearPart(block, precision.data) - logDet;
  // With Θ positive definite, a defect under 1 proves that W is too.
  if (factor && Math.abs(defect) <= SMALL_DEFECT) return { precision, dual, objective, gap: gapFromDefect(defect) };
  const bound = logDeterminant(backend.cholesky(dual) ?? makeDefinite(dual, inside, backend)) + p;
  return { precision, dual, objective, gap: Math.abs(objective - bound) };
}

/** Without a penalty the box is the point S, and Θ is its inverse. S must be positive definite. */
export function certifyInverse(block: Block, backend: Backend): Certified {
  const { s } = block;
  const p = s.rows;
  const precision = backend.choleskyInverse(backend.cholesky(s) as Dense);
  const { data } = backend.multiply(precision, s);
  for (let i = 0; i < p; i++) data[i * p + i] -= 1;
  const defect = data.reduce((sum, value, k) => sum + value * data[(k % p) * p + Math.floor(k / p)], 0);
  return certify(block, { precision, dual: s }, defect, s, backend);
}

import { type CompressedRows, KernelError } from "./backend.js";

/** A Ritz value. It lies inside the spectrum, and within `residual` of an eigenvalue. */
export interface RitzValue {
  readonly value: number;
  readonly residual: number;
}

export interface LanczosResult {
  readonly smallest: RitzValue;
  readonly largest: RitzValue;
  readonly converged: boolean;
  readonly steps: number;
}

export interface LanczosOptions {
  /** The residual to reach, relative to the largest absolute row sum. */
  readonly tolerance?: number;
  readonly maxSteps?: number;
}

/** Fills in the pivots of T − shift·I = LDLᵀ, and says whether all are positive. */
function factorize(alpha: readonly number[], beta: readonly number[], shift: number, pivots: Float64Array): boolean {
  for (let i = 0; i < alpha.length; i++) {
    pivots[i] = alpha[i] - shift - (i > 0 ? beta[i - 1] ** 2 / pivots[i - 1] : 0);
    if (!(pivots[i] > 0)) return false;
  }
  return true;
}

function normalize(x: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] * x[i];
  const norm = Math.sqrt(sum);
  if (norm > 0) for (let i = 0; i < x.length; i++) x[i] /= norm;
  return norm;
}

/** The least eigenvalue of the tridiagonal T (of norm at most 1) by bisection; its vector by inverse iteration. */
export function leastRitzValue(alpha: readonly number[], beta: readonly number[]): RitzValue {
  const k = alpha.length;
  const pivots = new Float64Array(k);
  let [low, high] = [-1.5, 1.5];
  while (high - low > 2 * Number.EPSILON) {
    const middle = (low + high) / 2;
    if (factorize(alpha, beta, middle, pivots)) low = middle;
    else high = middle;
  }
  factorize(alpha, beta, low - 4 * Number.EPSILON, pivots);
  const s = new Float64Array(k);
  s[0] = 1;
  for (let pass = 0; pass < 3; pass++) {
    for (let i = 1; i < k; i++) s[i] -= (beta[i - 1] / pivots[i - 1]) * s[i - 1];
    for (let i = k - 1; i >= 0; i--) s[i] = (s[i] - (i < k - 1 ? beta[i] * s[i + 1] : 0)) / pivots[i];
    normalize(s);
  }
  return { value: (low + high) / 2, residual: Math.abs(beta[k - 1] * s[k - 1]) + 8 * Number.EPSILON };
}

function largestRowSum({ rows, offsets, data }: CompressedRows): number {
  let largest = 0;
  for (let i = 0; i < rows; i++) {
    let sum = 0;
    for (let k = offsets[i]; k < offsets[i + 1]; k++) sum += Math.abs(data[k]);
    largest = Math.max(largest, sum);
  }
  return largest;
}

/** The same start for every call, scrambled so that no structure of the matrix makes it miss an eigenvector. */
export function startVector(n: number): Float64Array {
  const start = Float64Array.from({ length: n }, (_, i) => {
    let bits = Math.imul(i + 1, 0x9e3779b1);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    return Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  });
  normalize(start);
  return start;
}

/**
 * The extreme eigenvalues of a sparse symmetric matrix, in O(nonzeros) a step and O(n) memory.
 * The basis is not kept or reorthogonalised: loss of orthogonality only repeats Ritz values that have already
 * converged (Paige 1980), and each end is frozen when it first does.
 */
export function lanczos(
  a: CompressedRows,
  { tolerance = 1e-12, maxSteps = 20_000 }: LanczosOptions = {},
): LanczosResult {
  const { rows: n, offsets, indices, data } = a;
  const norm = largestRowSum(a);
  if (!Number.isFinite(norm)) throw new KernelError("not-finite", "The matrix to decompose holds NaN or infinity.");
  const unit = norm || 1;
  const alpha: number[] = [];
  const beta: number[] = [];
  let [previous, current]: Float64Array[] = [new Float64Array(n), startVector(n)];
  let smallest: RitzValue = { value: 0, residual: Number.POSITIVE_INFINITY };
  let negatedLargest = smallest;

  for (let steps = 1, nextCheck = 8; ; steps++) {
    const coupling = beta.at(-1) ?? 0;
    let diagonal = 0;
    for (let i = 0; i < n; i++) {
      let sum = 0;
      for (let k = offsets[i]; k < offsets[i + 1]; k++) sum += data[k] * current[indices[k]];
      previous[i] = sum / unit - coupling * previous[i];
      diagonal += previous[i] * current[i];
    }
    for (let i = 0; i < n; i++) previous[i] -= diagonal * current[i];
    alpha.push(diagonal);
    beta.push(normalize(previous));
    [previous, current] = [current, previous];

    const last = steps >= maxSteps || beta[steps - 1] <= tolerance / 2;
    if (steps < nextCheck && !last) continue;
    nextCheck = Math.ceil(1.05 * steps) + 2;
    if (smallest.residual > tolerance) smallest = leastRitzValue(alpha, beta);
    if (negatedLargest.residual > tolerance)
      negatedLargest = leastRitzValue(
        alpha.map((x) => -x),
        beta,
      );
    const converged = Math.max(smallest.residual, negatedLargest.residual) <= tolerance;
    if (converged || last) {
      return {
        smallest: { value: norm * smallest.value, residual: norm * smallest.residual },
        largest: { value: -norm * negatedLargest.value, residual: norm * negatedLargest.residual },
        converged,
        steps,
      };
    }
  }
}

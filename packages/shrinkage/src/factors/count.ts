// How many latent factors to take.
import { type Backend, type Dense, type DenseMatrix, UsageError } from "@covarium/core";
import { dot } from "@covarium/solvers/internal";
import { correlationsOf, leadingEigenbasis, type Sample } from "../problem.js";
import { type Eigenbasis, takeRows } from "../spectral.js";

export type Criterion = "robust" | "bai-ng";

/** The criterion falls without bound as the factors near the rank, so it may look only so far. */
export const mostFactors = (n: number, p: number): number => Math.min(20, Math.floor(Math.min(n, p) / 4));

/** Bai and Ng's form: the K with the least log(residual variance) + K·penalty, over the leading eigenvalues, ascending. */
function leastCriterion(values: Float64Array, trace: number, penalty: number): number {
  let [best, least, left] = [0, Math.log(trace), trace];
  for (let count = 1; count <= values.length; count++) {
    left -= values[values.length - count];
    if (!(left > 1e-10 * trace)) break;
    const score = Math.log(left) + count * penalty;
    if (score < least) [best, least] = [count, score];
  }
  return best;
}

const inverseRoot = (square: number): number => (square > 0 ? 1 / Math.sqrt(square) : 0);

function divideColumns({ rows, columns, data }: Dense, squares: ArrayLike<number>): Dense {
  const weights = Float64Array.from(squares, inverseRoot);
  const divided = new Float64Array(data.length);
  for (let k = 0; k < data.length; k++) divided[k] = data[k] * weights[k % columns];
  return { rows, columns, data: divided };
}

/**
 * A matrix with the nonzero eigenvalues of the correlations of the spatial signs: the standardised rows, each scaled to
 * length 1 and then weighted. Neither a variable of large variance nor a row from a heavy tail then looks like a factor.
 * Without rows, it is the correlations of the pilot.
 */
function signCorrelations({ covariance, rows, weights }: Sample, backend: Backend): Dense {
  if (!rows) {
    const correlations = correlationsOf(covariance as DenseMatrix);
    for (const [j, variance] of covariance.diag().entries()) if (!(variance > 0)) correlations.set(j, j, 0);
    return correlations;
  }
  const { rows: n, columns: p } = rows;
  const standardized = divideColumns(rows, covariance.diag());
  const signs = takeRows(standardized, [...Array(n).keys()], (i) => {
    const row = standardized.data.subarray(i * p, (i + 1) * p);
    return Math.sqrt(weights?.[i] ?? 1) * inverseRoot(dot(row, row));
  });
  const squares = new Float64Array(p);
  for (let k = 0; k < n * p; k++) squares[k % p] += signs.data[k] ** 2;
  return backend.gram(divideColumns(signs, squares), { of: n < p ? "rows" : "columns" });
}

/**
 * With m = np/(n + p), Bai and Ng's first criterion has the penalty log(m)/m, and `bai-ng` applies it to the covariance.
 * `robust` applies their second, log(min(n, p))/m, to the sign correlations. The first is too lenient in a small table.
 */
function countFactors(sample: Sample, n: number, by: Criterion, { values }: Eigenbasis, backend: Backend): number {
  const p = sample.covariance.rows;
  const m = (n * p) / (n + p);
  if (by === "bai-ng" || values.length === 0) return leastCriterion(values, sample.covariance.trace(), Math.log(m) / m);
  const spectrum = backend.eigenvalues(signCorrelations(sample, backend));
  const trace = spectrum.reduce((sum, value) => sum + value);
  return leastCriterion(spectrum.slice(-values.length), trace, Math.log(Math.min(n, p)) / m);
}

/** The number of factors, as given or by a criterion, and eigenpairs that include theirs. */
export function chooseFactors(
  sample: Sample,
  n: number,
  given: number | Criterion,
  backend: Backend,
): { count: number; basis: Eigenbasis } {
  if (typeof given === "string") {
    const basis = leadingEigenbasis(sample, mostFactors(n, sample.covariance.rows), backend);
    return { count: countFactors(sample, n, given, basis, backend), basis };
  }
  // One more than is asked shows whether anything would be left.
  const basis = leadingEigenbasis(sample, given && given + 1, backend);
  const found = basis.values.length;
  if (given === 0 || found > given) return { count: given, basis };
  const problem = `\`factors: ${given}\` leaves no residual, since the data have rank ${found}.`;
  throw new UsageError("bad-option", problem, `Use ${Math.max(found - 1, 0)} or fewer.`);
}

// The order of the variables, on which every Cholesky method depends.
import {
  type Backend,
  type Dense,
  DenseMatrix,
  type Moments,
  readOrder,
  type SolveContext,
  spectralFactor,
  variablesOption,
} from "@covarium/core";
import { z } from "zod";
import { bestPermutation } from "./best-permutation.js";

export const orderOption = z
  .union([z.enum(["given", "variance", "bpa"]), variablesOption])
  .default("given")
  .describe("The order of the variables: as given, by rising variance, by the best permutation algorithm, or listed");

export type OrderChoice = z.output<typeof orderOption>;

/** A problem with its variables in the order of the factor. */
export interface Arranged {
  /** The column of the data at each position. */
  readonly order: Int32Array;
  readonly variables: readonly string[];
  /** Positive semidefinite. It is shared, so it must not be changed. */
  readonly pilot: DenseMatrix;
}

/** At unit diagonal, eigenvalues within this of zero are taken for zero. */
const ROUNDING = 1e-10;
/** The share of each variance that is added to a singular matrix, whose residual variances would otherwise reach zero. */
const RIDGE = 0.01;

function withScaledDiagonal(s: DenseMatrix, factor: number): DenseMatrix {
  const data = s.data.slice();
  for (let k = 0; k < data.length; k += s.rows + 1) data[k] *= factor;
  return new DenseMatrix(s.rows, s.rows, data);
}

/** Whether no variable is a combination of others, in any units: at unit diagonal, the eigenvalues exceed `margin`. */
export function hasFullRank(s: DenseMatrix, backend: Backend, margin = ROUNDING): boolean {
  return backend.isPositiveDefinite(withScaledDiagonal(s, 1 - margin));
}

/** Whether a product of factors is further from singular than its own rounding. */
export function isInvertible(s: DenseMatrix, backend: Backend): boolean {
  return hasFullRank(s, backend, 8 * (s.rows + 4) * Number.EPSILON);
}

/**
 * A regression on an indefinite matrix has no minimum. Its eigenvalues are wrong by at least the most negative one, so
 * all are raised to that size, at unit diagonal, and the variances are then restored.
 */
function semidefinite(s: DenseMatrix, backend: Backend): DenseMatrix {
  if (backend.isPositiveDefinite(withScaledDiagonal(s, 1 + ROUNDING))) return s;
  const p = s.rows;
  const root = s.diag().map(Math.sqrt);
  const unit = DenseMatrix.symmetric(p, (i, j) => s.get(i, j) / (root[i] * root[j]));
  const floor = Math.abs(backend.eigenvalues(unit)[0]);
  const { data: lift } = backend.gram(spectralFactor(unit, (value) => floor - value, backend));
  const factor = root.map((value, j) => value / Math.sqrt(1 + lift[j * p + j]));
  return DenseMatrix.symmetric(p, (i, j) =>
    i === j ? s.get(i, i) : (unit.get(i, j) + lift[i * p + j]) * factor[i] * factor[j],
  );
}

/** Entry (a, b) of the result is entry (order[a], order[b]). */
export function permuted({ columns: p, data }: Dense, order: ArrayLike<number>): DenseMatrix {
  const size = order.length;
  const result = new Float64Array(size * size);
  for (let a = 0; a < size; a++) {
    const row = order[a] * p;
    for (let b = 0; b < size; b++) result[a * size + b] = data[row + order[b]];
  }
  return new DenseMatrix(size, size, result);
}

function chooseOrder({ variables, scale }: Moments, s: DenseMatrix, choice: OrderChoice, backend: Backend): Int32Array {
  if (typeof choice !== "string") return readOrder(choice, variables);
  const given = Int32Array.from(variables.keys());
  if (choice === "given") return given;
  if (choice === "bpa") return bestPermutation(hasFullRank(s, backend) ? s : withScaledDiagonal(s, 1 + RIDGE));
  const spread = scale ?? s.diag();
  return given.sort((i, j) => spread[i] - spread[j] || i - j);
}

const arranged = new WeakMap<Moments, { key: string; result: Arranged; repaired: boolean }>();

/** Settles the order and puts the pilot in it. The fits along a tuning path share the work. */
export function arrange(
  problem: Moments,
  options: { readonly order?: OrderChoice; readonly pilot: string },
  { backend, warn }: Pick<SolveContext, "backend"> & Partial<Pick<SolveContext, "warn">>,
): Arranged {
  const { order: choice = "given" } = options;
  const key = JSON.stringify(choice);
  let found = arranged.get(problem);
  if (found?.key !== key) {
    const s = problem.semidefinite ? problem.pilot : semidefinite(problem.pilot, backend);
    const order = chooseOrder(problem, s, choice, backend);
    const variables = Array.from(order, (j) => problem.variables[j]);
    const result = { order, variables, pilot: choice === "given" ? s : permuted(s, order) };
    found = { key, result, repaired: s !== problem.pilot };
    arranged.set(problem, found);
  }
  if (found.repaired) {
    const subject = problem.location
      ? `The ${options.pilot === "sample" ? "pairwise" : options.pilot} pilot`
      : "The matrix supplied";
    warn?.(
      "indefinite-pilot",
      `${subject} has a negative eigenvalue, so regressions on it have no minimum. Its small eigenvalues were raised first, and its variances kept.`,
    );
  }
  return found.result;
}

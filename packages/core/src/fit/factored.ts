// Estimates in low-rank-plus-sparse storage: when a method gives one, and when it is made dense.
import type { Backend } from "@covarium/linalg";
import { PIPELINE_MATRICES, requireBytes } from "../base/memory.js";
import type { Estimator } from "../contract/estimator.js";
import type { CheckedInput } from "../contract/inputs.js";
import type { AnyOptions } from "../contract/options/common.js";
import type { Fitted } from "../contract/solution.js";
import { DenseMatrix } from "../matrix/dense.js";
import type { LinearMap, StoredMatrix } from "../matrix/linear-map.js";
import { LOW_RANK_ABOVE, LowRankMatrix, range } from "../matrix/low-rank.js";
import type { Session } from "../run/session.js";
import { asWide } from "../solve/wide.js";

/** The n x p tables alive at once in a wide fit: the input, its root, the factors, their solves, and the backend's copies. */
const WIDE_TABLES = 10;

const isSmall = (order: number, { memoryLimit }: Session): boolean =>
  order <= LOW_RANK_ABOVE && 8 * PIPELINE_MATRICES * order * order <= memoryLimit;

/**
 * The estimator as it works from the rows alone, or else what to change so that it can. Undefined if it has no such rule,
 * or the table is not wide or is small.
 */
export function wideForm(
  estimator: Estimator,
  input: CheckedInput,
  options: AnyOptions,
  session: Session,
): Estimator | string | undefined {
  const [{ wide, id }, p] = [estimator, input.variables.length];
  if (!wide || input.kind !== "observations" || input.n >= p || isSmall(p, session)) return undefined;
  const open = Object.keys(estimator.tuning?.grids ?? {}).find((name) => typeof options[name] !== "number");
  const change =
    (options.pilot !== "sample" && "leave out `pilot`") ||
    (input.incomplete && 'use `missing: "drop-rows"` or fill the gaps') ||
    (open && (!wide.tuning || options.tune?.by === "stability") && `give one value for \`${open}\``) ||
    wide.unless?.(options);
  if (change) return `${change}, so that ${id} needs no dense matrix`;
  if (p > LOW_RANK_ABOVE) {
    const subject = `Working on ${input.n} rows of ${p.toLocaleString("en")} variables`;
    const cure = "Use fewer variables. If the machine has more, raise `memoryLimit`.";
    requireBytes(session.memoryLimit, 8 * WIDE_TABLES * input.n * p, subject, cure);
  }
  return asWide(estimator);
}

/** The rows that are formed at a time, so that nothing but the result is p x p. */
const BAND = 256;

/** All the entries of a map. */
export function formDense(order: number, map: Pick<LinearMap, "block">, memoryLimit: number): DenseMatrix {
  const cure = "Use the estimate's operator or its factors, which need no such matrix.";
  requireBytes(memoryLimit, 8 * order * order, `A dense matrix of ${order.toLocaleString("en")} variables`, cure);
  const [all, { data }] = [range(order), new DenseMatrix(order, order)];
  for (let top = 0; top < order; top += BAND) {
    const band = map.block(all.slice(top, top + BAND), all.slice(top));
    for (let a = 0; a < band.rows; a++)
      for (let b = a; b < band.columns; b++)
        data[(top + a) * order + top + b] = data[(top + b) * order + top + a] = band.data[a * band.columns + b] + 0;
  }
  return new DenseMatrix(order, order, data);
}

export const expand = (a: LowRankMatrix, backend: Backend, memoryLimit: number): DenseMatrix =>
  formDense(a.rows, { block: (rows, columns) => a.block(rows, columns, backend) }, memoryLimit);

export const expandIfSmall = (a: StoredMatrix, session: Session): StoredMatrix =>
  a instanceof LowRankMatrix && isSmall(a.rows, session) ? expand(a, session.backend, session.memoryLimit) : a;

/** The fit with its matrix in the storage that it has, which forms nothing. */
export function asStored(fitted: Fitted): Omit<Fitted, "matrix" | "lowRank"> & { readonly matrix: StoredMatrix } {
  return fitted.lowRank ? Object.create(fitted, { matrix: { value: fitted.lowRank } }) : fitted;
}

/** `lowRank` is not enumerable, so that a wrapper which copies the fit with another `matrix` leaves it behind. */
export function withMatrix<Facts extends object>(
  facts: Facts,
  matrix: StoredMatrix,
  { backend, memoryLimit }: Pick<Session, "backend" | "memoryLimit">,
): Facts & Pick<Fitted, "matrix" | "lowRank"> {
  if (!(matrix instanceof LowRankMatrix)) return { ...facts, matrix };
  let dense: DenseMatrix | undefined;
  const fitted = {
    ...facts,
    get matrix() {
      dense ??= expand(matrix, backend, memoryLimit);
      return dense;
    },
  };
  return Object.defineProperty(fitted, "lowRank", { value: matrix });
}

// What the checks of an answer know of the data, and how they set an estimate against that.
import type { Backend, Dense } from "@covarium/linalg";
import { dot } from "@covarium/linalg/internal";
import { takes } from "../../contract/idle-options.js";
import { connectedComponents, denseBlock } from "../../matrix/components.js";
import { DenseMatrix, rowOf } from "../../matrix/dense.js";
import { inverseMapOf, mapOf, type StoredMatrix, transposed } from "../../matrix/linear-map.js";
import { LowRankMatrix } from "../../matrix/low-rank.js";
import type { Answer, Review } from "./subject.js";

export interface Evidence {
  readonly n: number | undefined;
  /** The standard deviations in the data's units. */
  readonly deviations: Float64Array;
  /** The leading eigenpair of the data's correlations, and the independent rows that it is worth. */
  readonly leading: { readonly n: number; readonly value: number; readonly vector: Float64Array } | undefined;
  /** Rows whose squared distance under a sound estimate is about p: some of the data's own, less the location. */
  readonly probes: DenseMatrix | undefined;
  /** The input has rows, which can be held out. */
  readonly hasRows: boolean;
}

const MOST_FACTORED = 2000;

/** xᵀAx for each row x, or xᵀA⁻¹x. Undefined if the inverse would be costly, or does not exist. */
export function quadraticForms(
  a: StoredMatrix,
  x: Dense,
  inverse: boolean,
  backend: Backend,
): Float64Array | undefined {
  const forms = new Float64Array(x.rows);
  if (a instanceof LowRankMatrix) {
    const columns = transposed(x);
    const pulls = (inverse ? inverseMapOf : mapOf)(a, backend)?.times(columns).data;
    for (let k = 0; pulls && k < pulls.length; k++) forms[k % x.rows] += pulls[k] * columns.data[k];
    return pulls && forms;
  }
  if (!inverse && !(a instanceof DenseMatrix)) {
    a.forEachNonzero((value, i, j) => {
      for (let k = 0; k < x.rows; k++) forms[k] += value * x.data[k * x.columns + i] * x.data[k * x.columns + j];
    });
    return forms;
  }
  if (!inverse) {
    const pulls = backend.multiply(x, a as DenseMatrix);
    return forms.map((_, k) => dot(rowOf(pulls, k), rowOf(x, k)));
  }
  const components = connectedComponents(a);
  if (components.some(({ length }) => length > MOST_FACTORED)) return undefined;
  for (const members of components) {
    const m = members.length;
    const part = new DenseMatrix(m, x.rows);
    for (const [b, j] of members.entries())
      for (let k = 0; k < x.rows; k++) part.data[b * x.rows + k] = x.data[k * x.columns + j];
    const factor = m > 1 ? backend.cholesky(denseBlock(a, members)) : undefined;
    if (m > 1 && !factor) return undefined;
    const solved = factor
      ? backend.choleskySolve(factor, part).data
      : part.data.map((value) => value / a.get(members[0], members[0]));
    for (let k = 0; k < solved.length; k++) forms[k % x.rows] += solved[k] * part.data[k];
  }
  return forms;
}

/** How to tune so that the estimate is judged as a distribution, if that was not done and can be. */
export function retune(
  { estimator, options }: Review,
  { tuning, options: { tune } }: Answer,
  hasRows: boolean,
): string | undefined {
  if (!tuning || !hasRows || !takes(estimator, "tune") || (tuning.by === "cv" && tune?.loss === "likelihood"))
    return undefined;
  if (options.tune?.gamma !== undefined || options.tune?.instability !== undefined) return undefined;
  return tuning.by === "cv" ? '`tune.loss: "likelihood"`' : '`tune.by: "cv"` `tune.loss: "likelihood"`';
}

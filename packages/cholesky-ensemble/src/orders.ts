// The orders of an ensemble, and the regressions under each, which are the unit of work that goes to the executor.
import {
  drawOrders,
  factorize,
  invertFactor,
  matricesHeld,
  ORDERS,
  orderGroups,
  ordersOption,
  poseRows,
  type RowProblem,
  resolvedRows,
  rowLambda,
  rowShape,
  warnOfExactFits,
} from "@covarium/cholesky-regression/internal";
import {
  type CommonOptions,
  createRandom,
  type Moments,
  type SolveContext,
  SparseMatrix,
  type Task,
} from "@covarium/core";
import type { CompressedRows } from "@covarium/linalg";
import { multiplyOut, permuted } from "@covarium/solvers/internal";
import type { z } from "zod";

export const ensembleShape = {
  orders: ordersOption.default(100).describe(ORDERS),
  groups: orderGroups,
  rowLambda,
  ...rowShape,
};

export type EnsembleOptions = z.output<z.ZodObject<typeof ensembleShape>> & CommonOptions;

/** What each order gives: LDLᵀ from regressions on residuals, or from regressions on variables T and D, TᵀD⁻¹T or its inverse. */
export type Product = "loadings" | "factor" | "precision" | "covariance";

/** In the order of the data. */
export interface Member {
  /** Sparse, since that is what crosses between threads and what a median must keep. */
  readonly factor?: CompressedRows;
  readonly variances: Float64Array;
  readonly matrix?: Float64Array;
  readonly violation: number;
  readonly floored: readonly string[];
}

export interface Regressed {
  /** The largest violation of a regression's optimality conditions. */
  readonly violation: number;
  readonly resolved: ReturnType<typeof resolvedRows>;
}

interface Shared {
  readonly rows: RowProblem;
  readonly product: Product;
  readonly seed: number;
}

export const orderTask: Task<Shared, { readonly index: number; readonly order: Int32Array }, Member> = {
  id: "cholesky-ensemble/order",
  async run({ rows, product, seed }, { index, order }, context) {
    const kind = product === "loadings" ? "covariance" : "precision";
    const found = await factorize(rows, order, kind, createRandom(seed, "row-folds", index), context);
    const position = new Int32Array(order.length);
    for (const [a, j] of order.entries()) position[j] = a;
    const { violation, floored } = found;
    const facts = { violation, floored, variances: Float64Array.from(position, (a) => found.variances[a]) };
    if (product === "factor") {
      const p = order.length;
      const { offsets, indices, data } = SparseMatrix.fromEntries(p, p, (emit) =>
        permuted(found.factor, position).forEachNonzero(emit),
      );
      return { ...facts, factor: { rows: p, offsets, indices, data } };
    }
    const factor = product === "covariance" ? invertFactor(found.factor) : found.factor;
    const { data } = multiplyOut(
      { ...found, factor },
      product === "precision" ? product : "covariance",
      context.backend,
    );
    return { ...facts, matrix: data };
  },
};

/**
 * Gives `take` each order's result, always in the same sequence, and keeps none.
 */
export async function forEachOrder(
  problem: Moments,
  options: EnsembleOptions,
  product: Product,
  context: SolveContext,
  take: (member: Member) => void,
): Promise<Regressed> {
  const rows = poseRows(problem, options, ["rowLambda", options.rowLambda], context);
  context.requireMemory(matricesHeld(rows) + 4, problem.variables.length);
  const inputs = drawOrders(problem.variables, options, context).map((order, index) => ({ index, order }));
  const floored = new Set<string>();
  let [violation, completed] = [0, 0];
  context.progress(completed, inputs.length);
  for await (const member of context.run(orderTask, { rows, product, seed: options.seed }, inputs)) {
    take(member);
    violation = Math.max(violation, member.violation);
    for (const name of member.floored) floored.add(name);
    context.progress(++completed, inputs.length);
  }
  warnOfExactFits([...floored], context);
  return { violation, resolved: resolvedRows(rows) };
}

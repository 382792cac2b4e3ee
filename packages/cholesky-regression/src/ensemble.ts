// What the methods that average a Cholesky factor over orders have in common.
import { groupsOption, penaltyLevel, readGroups, readOrder, type SolveContext, variablesOption } from "@covarium/core";
import type { CompressedRows } from "@covarium/linalg";
import { median, refuseOption, sum } from "@covarium/solvers/internal";
import { z } from "zod";

export const ordersOption = z.union([z.int().min(1).max(10_000), z.array(variablesOption).min(1)]);
export const ORDERS = "How many random orders to average over, or the orders themselves";

export const averageOption = z.enum(["factors", "median", "precisions", "covariances"]);
export const AVERAGE = "The mean or the median of the factors, or the mean of the matrices that they give";

export const orderGroups = groupsOption
  .optional()
  .describe("Groups that keep their sequence in every order, and are shuffled within");

export const rowLambda = penaltyLevel
  .optional()
  .describe("One penalty on the sum of squares of every regression (default: each chooses its own)");

export function drawOrders(
  variables: readonly string[],
  {
    orders,
    groups,
  }: { readonly orders: z.output<typeof ordersOption>; readonly groups?: z.output<typeof groupsOption> },
  context: SolveContext,
): Int32Array[] {
  if (typeof orders !== "number") {
    if (groups) refuseOption("`groups` restricts random orders, and `orders` lists its own.", "Give one of them.");
    return orders.map((order) => readOrder(order, variables, "orders"));
  }
  const members = readGroups(groups ?? [variables.length], variables);
  return Array.from({ length: orders }, (_, index) => {
    const random = context.random("order", index);
    return Int32Array.from(members.flatMap((group) => Array.from(random.permutation(group.length), (k) => group[k])));
  });
}

/** The centre of one entry over the orders. */
export const CENTRES = { median, factors: (values: Float64Array): number => sum(values) / values.length } as const;

/** Gives a row at a time of the mean or the median of the factors, entry by entry. */
export function centralRows(
  factors: readonly CompressedRows[],
  average: "factors" | "median",
): (row: number) => Float64Array {
  const [p, count] = [factors[0].rows, factors.length];
  const centre = CENTRES[average];
  const entries = new Float64Array(p * count);
  return (i) => {
    entries.fill(0);
    for (const [m, { offsets, indices, data }] of factors.entries())
      for (let k = offsets[i]; k < offsets[i + 1]; k++) entries[indices[k] * count + m] = data[k];
    return new Float64Array(p).map((_, j) => centre(entries.subarray(j * count, (j + 1) * count)));
  };
}

import type { DenseMatrix } from "@covarium/core";

export interface Edge {
  readonly from: string;
  readonly to: string;
  /** The entry of the precision matrix, in the data's units. */
  readonly weight: number;
  readonly partialCorrelation: number;
}

export type Pair = readonly [number, number];

export function pairsWhere(p: number, holds: (i: number, j: number) => boolean): Pair[] {
  const pairs: Pair[] = [];
  for (let i = 0; i < p; i++) for (let j = i + 1; j < p; j++) if (holds(i, j)) pairs.push([i, j]);
  return pairs;
}

export function edgeAt(precision: DenseMatrix, [i, j]: Pair, variables: readonly string[]): Edge {
  const weight = precision.get(i, j);
  const partialCorrelation = 0 - weight / Math.sqrt(precision.get(i, i)) / Math.sqrt(precision.get(j, j));
  return { from: variables[i], to: variables[j], weight, partialCorrelation };
}

export const edgesOf = (precision: DenseMatrix, variables: readonly string[]): Edge[] =>
  pairsWhere(precision.rows, (i, j) => precision.get(i, j) !== 0).map((pair) => edgeAt(precision, pair, variables));

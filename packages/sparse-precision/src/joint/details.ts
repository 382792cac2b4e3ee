import type { DenseMatrix } from "@covarium/core";
import { type Edge, edgeAt, edgesOf, pairsWhere } from "../splitting/edges.js";

export interface GroupFit {
  readonly label: string;
  /** The rows that its pilot is worth, if that is known. */
  readonly n: number | undefined;
  /** Its precision, in the data's units. */
  readonly matrix: DenseMatrix;
  /** Its dual point Wₖ, in the data's units. */
  readonly dual: DenseMatrix;
}

export interface JointGlassoDetails {
  /** In the order of the groups' first rows. */
  readonly precisions: readonly GroupFit[];
  /** The nonzero pairs of each group. */
  readonly groupEdges: readonly (Edge & { readonly group: string })[];
  /**
   * The pairs whose entries are not fused or, under the group penalty, that some groups have and others lack. Each is
   * listed for every group.
   */
  readonly differingEdges: readonly (Edge & { readonly group: string })[];
}

export function detailsOf(
  precisions: readonly GroupFit[],
  variables: readonly string[],
  fuses: boolean,
): JointGlassoDetails {
  const [{ matrix: first }] = precisions;
  const differing = pairsWhere(variables.length, (i, j) =>
    precisions.some(({ matrix }) =>
      fuses ? matrix.get(i, j) !== first.get(i, j) : (matrix.get(i, j) === 0) !== (first.get(i, j) === 0),
    ),
  );
  return {
    precisions,
    groupEdges: precisions.flatMap(({ label, matrix }) =>
      edgesOf(matrix, variables).map((edge) => ({ ...edge, group: label })),
    ),
    differingEdges: differing.flatMap((pair) =>
      precisions.map(({ label, matrix }) => ({ ...edgeAt(matrix, pair, variables), group: label })),
    ),
  };
}

/** The parameters off the diagonal. Entries that are fused count once. */
export function countParameters(matrices: readonly DenseMatrix[]): number {
  const pairs = pairsWhere(matrices[0].rows, (i, j) => matrices.some((matrix) => matrix.get(i, j) !== 0));
  return pairs.reduce((sum, [i, j]) => sum + new Set([0, ...matrices.map((matrix) => matrix.get(i, j))]).size - 1, 0);
}

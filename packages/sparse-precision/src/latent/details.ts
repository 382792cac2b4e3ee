import type { DenseMatrix } from "@covarium/core";
import type { Edge } from "../splitting/edges.js";

export interface LatentGlassoDetails {
  /** A, in the data's units: the precision of the variables given the hidden ones. */
  readonly sparse: DenseMatrix;
  /** L, in the data's units. The estimate is A − L. */
  readonly lowRank: DenseMatrix;
  /** That of L: the number of hidden variables. */
  readonly rank: number;
  /** The nonzero pairs of A. */
  readonly edges: readonly Edge[];
  /** The dual point W behind the certificate, on the working scale. The gap is the objective less log det W + p. */
  readonly dual: DenseMatrix;
}

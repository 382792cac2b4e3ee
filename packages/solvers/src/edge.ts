/** A link in the graph of a covariance. */
export interface Edge {
  readonly from: string;
  readonly to: string;
  /** The covariance of the two variables, or its posterior mean, in the data's units. */
  readonly weight: number;
}

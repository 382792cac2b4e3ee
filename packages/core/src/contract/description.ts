// What an estimator says of itself, so that nothing else need know its id, its options or its details.
import type { DenseMatrix } from "../matrix/dense.js";
import type { EstimatorChoice } from "./estimator-option.js";
import type { Fitted, MatrixKind } from "./solution.js";

/** What a summary and a report show of one fit. Matrices are p x p, in the data's units and order. */
export interface Description {
  /** Lines of the summary, by their labels. One without text is left out. */
  readonly findings?: Readonly<Record<string, string | undefined>>;
  /** Sentences for both the summary and the report. */
  readonly notes?: readonly string[];
  /** An option bounds the eigenvalues on the working scale. The default is whether the fit has a `floor`. */
  readonly bounded?: boolean;
  /** The estimate is that of `method`, which the method `chooser` picked. `comparison` is as `compare` returns it. */
  readonly choice?: {
    readonly chooser: string;
    readonly method: string;
    readonly reason: string;
    /** Of an average, the heaviest first. `method` is then that of the first. */
    readonly parts?: readonly { readonly label: string; readonly method: string; readonly weight: number }[];
    readonly comparison?: {
      readonly by: "likelihood" | "frobenius" | "risk";
      readonly folds: number;
      readonly split: "random" | "forward";
      readonly rows: readonly { readonly label: string }[];
    };
  };
  /** T of the precision TᵀD⁻¹T, or L of the covariance LDLᵀ, with the diagonal of D. It is triangular in `order`. */
  readonly factor?: {
    readonly of: MatrixKind;
    readonly matrix: DenseMatrix;
    readonly variances: Float64Array;
    readonly order?: readonly string[];
  };
  /** The pairs selected, where they need not be the nonzero entries. */
  readonly edges?: readonly { readonly from: string; readonly to: string }[];
  readonly edgeProbabilities?: DenseMatrix;
  /** Credible intervals for the entries of the matrix that was estimated. */
  readonly intervals?: { readonly lower: DenseMatrix; readonly upper: DenseMatrix; readonly level?: number };
  /** The path of each chain of a sampler, and the titles of the axes. */
  readonly traces?: { readonly chains: readonly Float64Array[]; readonly x: string; readonly y: string };
  /** The estimate is for the row after the last. Rows count from 1. Only a report reads `variances`, which may be a getter. */
  readonly forecast?: {
    readonly variances?: readonly { readonly row: number; readonly variable: string; readonly variance: number }[];
  };
}

/** The part of an estimate that `describe` gets. It is all saved, so an estimate from a file can be described too. */
export interface Described<Options, Details> extends Pick<Fitted, "variables" | "estimates"> {
  readonly options: Options;
  readonly details: Details;
}

/** For a wrapper: the description of a fit inside it. */
export type DescribeWrapped = (choice: EstimatorChoice, details: unknown) => Description;

/** What a fit is likely to take, for a host that chooses the number of threads. It changes no result. */
export interface Cost {
  /** With fewer variables the fit ends sooner than threads can start. The default is 100. */
  readonly threadsFrom?: number;
  /** Each thread holds p x p matrices. The default is true, unless the estimator can be tuned by tiles or takes its `wide` rule. */
  readonly dense?: boolean;
}

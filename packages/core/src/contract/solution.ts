// What passes between the pipeline and an estimator's `solve`.
import type { Backend, Dense } from "@covarium/linalg";
import type { Random } from "../base/random.js";
import type { DenseMatrix } from "../matrix/dense.js";
import type { LowRankMatrix } from "../matrix/low-rank.js";
import type { Repair } from "../matrix/repair.js";
import type { SymmetricMatrix } from "../matrix/symmetric.js";
import type { EstimatorChoice } from "./estimator-option.js";
import type { CheckedInput, CheckedTicks, Input } from "./inputs.js";
import type { ReportedOptions } from "./options/common.js";
import type { Preparation } from "./preparation.js";
import type { Task } from "./task.js";
import type { Tuning } from "./tuning-rule.js";

/** The rows that share a label of `groupBy`. Their pilot is on the working scale of the whole table. */
export interface Stratum {
  readonly label: string;
  readonly n: number;
  readonly pilot: DenseMatrix;
}

/** The data on the working scale: centred and standardised as the options ask. `solve` must not change them. */
export interface Moments {
  readonly variables: readonly string[];
  /**
   * The rows that the pilot is worth, which need not be whole: weights, covariates and pairwise gaps lower it. Unknown
   * for a matrix that came without it.
   */
  readonly n: number | undefined;
  /** The sample covariance or correlation, a robust stand-in, or the matrix supplied. It may be indefinite. */
  readonly pilot: DenseMatrix;
  /** The pilot is a Gram matrix, and so has no negative eigenvalue. */
  readonly semidefinite?: boolean;
  /** The rows, unless a matrix or moments were supplied, or the rows have gaps, weights or covariates. */
  readonly observations: DenseMatrix | undefined;
  /**
   * Present whenever the input was observations: one row for each, whose Gram matrix is the pilot times `count` − ddof.
   * They have no gaps, carry the root of their weights, and are the observations themselves where those will do. `count`
   * is their effective number, (Σw)²/Σw², to which any `weights` sum. Beside an indefinite pilot, or one of higher rank
   * than they can have, only the variances agree exactly. It is not enumerable.
   */
  root?(): { readonly rows: DenseMatrix; readonly count: number; readonly weights?: Float64Array };
  /** The rows had gaps. */
  readonly incomplete?: boolean;
  /**
   * For each row, the group of rows that it must stay with in any fold, from 0. They are those of `foldBy`, or else small
   * groups whose means `adjustFor` took out.
   */
  readonly groups?: Int32Array;
  /** For a method with `readsStrata`, in the order of their first rows. A fold can lack a small one. */
  readonly strata?: readonly Stratum[];
  /** What was subtracted from each variable, unless a matrix was supplied. */
  readonly location: Float64Array | undefined;
  /** What each variable was divided by, if the data were standardised. */
  readonly scale: Float64Array | undefined;
  /** The rows are a time series, oldest first. */
  readonly timeOrdered?: boolean;
  /** Present if the rows are sketches. */
  readonly projection?: DenseMatrix;
}

/** With gaps, weights, covariates or a robust pilot, the observations are the pilot's root, and n is their number. */
export interface Observations extends Moments {
  readonly n: number;
  readonly observations: DenseMatrix;
  readonly location: Float64Array;
  /** For a method whose `readsRows` takes them. They have the mean 1. */
  readonly weights?: Float64Array;
  /**
   * For a method with `readsRows`: the same rows in the data's units, where no mean has been taken from a column that
   * holds a 1e20. `rowNumbers` are what the user calls them, if that is not 1, 2, …
   */
  readonly table?: { readonly rows: Dense; readonly rowNumbers?: readonly number[] };
}

/** The moments of y = A·x, where `projection` is A. `variables` names x, and all else is of y, never standardised. */
export interface Sketches extends Moments {
  readonly projection: DenseMatrix;
}

/** What an estimator can need, and what its `solve` then receives. `any` is for wrappers, which hand the input on. */
export interface Problems {
  readonly moments: Moments;
  readonly observations: Observations;
  readonly ticks: CheckedTicks;
  readonly sketches: Sketches;
  readonly any: CheckedInput;
}

export type MatrixKind = "covariance" | "precision";

/** Evidence about the matrix returned, on the working scale. */
export type Certificate =
  | {
      readonly kind: "duality-gap";
      /** The gap over the objective or, where that shifts with the units, over a measure of its size. `tolerance` bounds it. */
      readonly value: number;
      readonly objective: number;
      /** The objective exceeds its minimum by at most this. */
      readonly gap: number;
    }
  /** The violation of the optimality conditions. `stationarity` is for nonconvex problems, whose optimum is local. */
  | { readonly kind: "kkt-residual" | "stationarity"; readonly value: number }
  /** For samplers: the largest split R-hat as `value`, and the least effective sample size. */
  | { readonly kind: "r-hat"; readonly value: number; readonly effectiveSampleSize: number };

export interface Convergence {
  readonly converged: boolean;
  readonly iterations: number;
  readonly certificate?: Certificate;
}

export interface Solution<Details = unknown> {
  /** Exactly symmetric, on the working scale. */
  readonly matrix: SymmetricMatrix;
  /** The same covariance as factors. `matrix` is then never read, so it may be a getter. */
  readonly lowRank?: LowRankMatrix;
  /** A matrix for each of the problem's `strata`. Tuning scores each on its own rows, in place of `matrix`. */
  readonly strata?: readonly SymmetricMatrix[];
  /** The method's own extras, handed to the user as they are. */
  readonly details?: Details;
  /** In the data's units, from a method that finds its own centre. */
  readonly location?: Float64Array;
  /** Left out by a closed form. */
  readonly convergence?: Convergence;
  /** Options whose values were settled from the data. */
  readonly resolved?: Readonly<Record<string, unknown>>;
  /** For BIC. The default is the number of nonzero pairs. */
  readonly degreesOfFreedom?: number;
  /** Given back as `context.warmStart` for the next value on a tuning path. */
  readonly warmStart?: unknown;
  /** From an estimator that tunes itself. */
  readonly tuning?: Tuning;
  /** From an estimator that calls `repairMatrix`. */
  readonly repair?: Repair;
  /** The fit that `matrix` modifies. Its kind, scale, tuning, convergence and common options carry over. */
  readonly wraps?: Fitted;
}

/** The outcome of the pipeline. The matrix is still on the working scale. */
export interface Fitted extends Pick<Moments, "variables" | "n" | "location" | "scale"> {
  readonly method: string;
  readonly estimates: MatrixKind;
  /** If there is a `lowRank`, this is formed from it on first use, after a check of memory. */
  readonly matrix: SymmetricMatrix;
  readonly lowRank?: LowRankMatrix;
  readonly options: ReportedOptions;
  readonly tuning: Tuning | undefined;
  readonly convergence: Convergence | undefined;
  readonly repair: Repair | undefined;
  readonly preparation?: Preparation;
  readonly details: unknown;
}

export interface SolveContext {
  readonly backend: Backend;
  /** What the previous solve on this tuning path left, for the same data. */
  readonly warmStart: unknown;
  /** Await this in every long loop. It throws once the fit is cancelled, and costs almost nothing otherwise. */
  checkpoint(): Promise<void>;
  progress(completed: number, total: number): void;
  warn(code: string, message: string): void;
  /** Throws unless `count` dense matrices of this order fit in memory. */
  requireMemory(count: number, order: number, cure?: string): void;
  /** The same for any other storage. `subject` is what needs it, as the start of a sentence. The pipeline always gives it. */
  requireBytes?(bytes: number, subject: string, cure: string): void;
  /** The stream that the seed and these labels name. */
  random(...labels: readonly (string | number)[]): Random;
  /** Runs a task on each input through the executor, and yields the outputs in the order of the inputs. */
  run<Shared, In, Out>(task: Task<Shared, In, Out>, shared: Shared, inputs: readonly In[]): AsyncIterable<Out>;
  /** The common options that the user gave, as opposed to their defaults. */
  readonly inherited: Readonly<Record<string, unknown>>;
  /** Takes another estimator through the pipeline. It inherits those that it takes. `warn` takes its warnings. */
  fit(choice: EstimatorChoice, input: Input, hooks?: Pick<SolveContext, "warn">): Promise<Fitted>;
}

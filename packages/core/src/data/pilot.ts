// The matrix that a method starts from, and all else that is learned from the data before an estimator sees them.

import type { Backend, Dense } from "@covarium/linalg";
import type { Estimator } from "../contract/estimator.js";
import { readsRowsOf } from "../contract/idle-options.js";
import type { MomentsInput } from "../contract/inputs.js";
import type { CommonOptions } from "../contract/options/common.js";
import type { Moments, Observations } from "../contract/solution.js";
import type { WideMoments } from "../contract/wide-rule.js";
import { DenseMatrix } from "../matrix/dense.js";
import { toUnitDiagonal } from "../matrix/symmetric.js";
import { imputed } from "./impute.js";
import { positionOf, type Sample } from "./input/sample.js";
import { combinedWeights } from "./input/weights.js";
import { countOf, shifted, weighRows } from "./pilots/sample.js";
import { standIn } from "./stand-in.js";

export type RowSource = Sample & { readonly projection?: Dense };

/** Observations, their sums or a matrix, as plain data. */
export type MomentSource =
  | RowSource
  | ({ readonly variables: readonly string[]; readonly n: number | undefined; readonly projection?: Dense } & (
      | Pick<MomentsInput, "kind" | "origin" | "parts">
      | { readonly kind: "covariance"; readonly matrix: Dense }
    ));

export type Scaling = Pick<CommonOptions, "center" | "standardize" | "ddof"> & Partial<Pick<CommonOptions, "pilot">>;

/**
 * The pilot on the working scale. Nothing p x p is formed before it is asked for. A variable without variance is not
 * refused here, since a fold can have one where the whole table has none. Its scale is 0 and its correlations are 0.
 */
export class Pilot {
  #dense: DenseMatrix | (() => DenseMatrix);
  #diagonal: { readonly scale: Float64Array | undefined; readonly variances: Float64Array } | undefined;
  #observations: DenseMatrix | undefined;
  #root: DenseMatrix | undefined;
  #lifted = false;

  /** @param covariance Forms the matrix in the data's units. */
  constructor(
    readonly source: MomentSource,
    readonly scaling: Scaling,
    readonly facts: Pick<Moments, "n" | "location" | "semidefinite">,
    protected readonly backend: Backend,
    covariance: () => DenseMatrix,
  ) {
    this.#dense = covariance;
  }

  /** What each variable is divided by, if the data are standardised. */
  get scale(): Float64Array | undefined {
    return this.#knownDiagonal().scale;
  }

  get variances(): Float64Array {
    return this.#knownDiagonal().variances;
  }

  /** The rows on the working scale, unless they have gaps, weights or covariates. */
  get observations(): DenseMatrix | undefined {
    const { source, facts } = this;
    if (source.kind !== "observations" || source.weights || source.ages || source.incomplete || source.taken)
      return undefined;
    this.#observations ??= shifted(source.rows, facts.location as Float64Array, this.scale);
    return this.#observations;
  }

  /** The effective number of rows, less what the covariates took. Gaps do not lower it, as they can `facts.n`. */
  get residualRows(): number | undefined {
    const { source } = this;
    return source.kind === "observations"
      ? countOf(source.rows, combinedWeights(source)) - (source.taken ?? 0)
      : source.n;
  }

  /** A row for each observation, with the Gram matrix (count − ddof)·pilot. */
  root(): { rows: DenseMatrix; count: number; weights?: Float64Array } {
    const source = this.source as RowSource;
    const weights = combinedWeights(source);
    const count = countOf(source.rows, weights);
    const robust = (this.scaling.pilot ?? "sample") !== "sample";
    this.#root ??= (!robust && this.observations) || this.#rowsFor(weights, count, robust);
    return { rows: this.#root, count, ...(weights && { weights }) };
  }

  /** The rows on the working scale, with the variance that the covariates took from them made up. */
  #restored(count: number, rows = (this.source as RowSource).rows): DenseMatrix {
    const { taken = 0 } = this.source as RowSource;
    const divisor = count - this.scaling.ddof;
    return shifted(rows, this.facts.location as Float64Array, this.scale).mul(Math.sqrt(divisor / (divisor - taken)));
  }

  #rowsFor(weights: Float64Array | undefined, count: number, robust: boolean): DenseMatrix {
    const [rows, { incomplete }] = [this.#restored(count), this.source as RowSource];
    if (!robust && !incomplete) return weighRows(rows, weights);
    const target = { pilot: this.dense(), divisor: count - this.scaling.ddof, robust, center: this.scaling.center };
    return standIn(rows, weights, target, this.backend);
  }

  /** The whole matrix, if something has asked for it. */
  get formed(): DenseMatrix | undefined {
    return typeof this.#dense === "function" ? undefined : this.#dense;
  }

  dense(): DenseMatrix {
    if (typeof this.#dense !== "function") return this.#dense;
    const covariance = this.#dense();
    if (!this.#diagonal) this.setDiagonal(Float64Array.from(covariance.diag()));
    const matrix = this.scaling.standardize ? toUnitDiagonal(covariance) : covariance;
    if (this.#lifted) for (const [j, variance] of this.variances.entries()) matrix.set(j, j, variance);
    this.#dense = matrix;
    return matrix;
  }

  /** For training rows, before any other use. A constant variable takes the least variance, so a method can set it aside. */
  liftEmptyVariances(): this {
    this.#lifted = true;
    return this;
  }

  /** The problem for an ordinary `solve`. A method of observations gets rows whatever the data were. */
  moments(estimator?: Estimator): Moments {
    const access = { pilot: this.dense() };
    return this.problemWith(estimator?.needs === "observations" ? { ...access, ...this.#asRows(estimator) } : access);
  }

  /** The same for a `wide` rule, with the variances in place of the pilot. */
  wideMoments(estimator: Estimator): WideMoments {
    const rows = estimator.needs === "observations" && this.#asRows(estimator);
    return this.problemWith({ variances: this.variances, ...rows }) as WideMoments;
  }

  /** The root without its weights. Conditional means alone would understate the variances. */
  #filled(rows: DenseMatrix, weights: Float64Array | undefined, count: number): DenseMatrix {
    const target = {
      pilot: this.dense(),
      divisor: count - this.scaling.ddof,
      robust: false,
      center: this.scaling.center,
    };
    return weighRows(
      standIn(rows, weights, target, this.backend),
      weights?.map((weight) => (weight > 0 ? 1 / weight : 0)),
    );
  }

  #asRows(estimator: Estimator): Pick<Observations, "n" | "observations" | "weights" | "table"> {
    const source = this.source as RowSource;
    const [{ n, incomplete, taken }, weights, reads] = [source, combinedWeights(source), readsRowsOf(estimator)];
    const count = countOf(source.rows, weights);
    if (reads) {
      const [location, { scale }, p] = [this.facts.location as Float64Array, this, source.rows.columns];
      const whole = incomplete && !reads.gaps && reads.robust ? imputed(source.rows, this.backend) : source.rows;
      const plain = this.observations ?? this.#restored(count, whole);
      const rooted = incomplete && !reads.gaps && !reads.robust;
      const observations = rooted ? this.#filled(plain, weights, count) : plain;
      const inUnits = (value: number, k: number): number => location[k % p] + value * (scale?.[k % p] ?? 1);
      const rows = rooted || taken ? { rows: n, columns: p, data: observations.data.map(inUnits) } : whole;
      const numbered = source.positions ?? source.rowNumbers;
      const table = { rows, rowNumbers: numbered && Array.from({ length: n }, (_, i) => positionOf(source, i) + 1) };
      return { n, observations, table, ...(weights && { weights: weights.map((weight) => (weight * n) / count) }) };
    }
    const { rows } = this.root();
    const factor = Math.sqrt((n - this.scaling.ddof) / (count - this.scaling.ddof));
    return {
      n,
      observations:
        factor === 1
          ? rows
          : new DenseMatrix(
              n,
              rows.columns,
              rows.data.map((value) => value * factor),
            ),
    };
  }

  /** The problem, with these ways to read the pilot. */
  problemWith<Access extends object>(access: Access): Omit<Moments, "pilot"> & Access {
    const { source } = this;
    const pilot = this;
    const rows = source.kind === "observations" ? source : undefined;
    const groups = rows?.groups ?? rows?.tied;
    const problem = {
      variables: source.variables,
      ...this.facts,
      scale: this.scale,
      ...(rows?.timeOrdered && { timeOrdered: true }),
      ...(rows?.incomplete && { incomplete: true }),
      ...(groups && { groups }),
      ...(source.projection && { projection: DenseMatrix.wrap(source.projection) }),
      get observations() {
        return pilot.observations;
      },
      ...access,
    };
    // A problem may be sent to a task, where no function can go.
    return rows ? Object.defineProperty(problem, "root", { value: () => pilot.root() }) : problem;
  }

  /** Calls `setDiagonal`, by the cheapest way that this kind of pilot has. */
  protected findDiagonal(): void {
    this.dense();
  }

  protected setDiagonal(variances: Float64Array): void {
    const scale = this.scaling.standardize ? variances.map((value) => Math.sqrt(Math.max(value, 0))) : undefined;
    if (scale) variances.fill(1);
    if (this.#lifted) {
      const least = variances.reduce((low, value) => (value > 0 && (low === 0 || value < low) ? value : low), 0);
      for (const [j, value] of variances.entries()) if (!(value > 0)) variances[j] = least || 1;
    }
    this.#diagonal = { scale, variances };
  }

  #knownDiagonal(): Pick<Pilot, "scale" | "variances"> {
    if (!this.#diagonal) this.findDiagonal();
    return this.#diagonal as Pick<Pilot, "scale" | "variances">;
  }
}

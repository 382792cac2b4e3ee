import { sum } from "@covarium/linalg/internal";
import type { Warning } from "../base/errors.js";
import { classify, listNames, NumericalError } from "../base/errors.js";
import type { Description } from "../contract/description.js";
import type { ReportedOptions } from "../contract/options/common.js";
import type { Preparation } from "../contract/preparation.js";
import type { Convergence, Fitted, MatrixKind } from "../contract/solution.js";
import type { Tuning } from "../contract/tuning-rule.js";
import { inverseMapOf, type LinearMap, mapOf, pairsOf, type StoredMatrix, scaledMap } from "../matrix/linear-map.js";
import { LowRankMatrix } from "../matrix/low-rank.js";
import { lowRankExtremes } from "../matrix/low-rank-spectrum.js";
import { createOperator, type Operator } from "../matrix/operator.js";
import type { Repair } from "../matrix/repair.js";
import { type Definiteness, type Extremes, extremeEigenvalues, inverseOf } from "../matrix/spectrum.js";
import { mapEntries, type SymmetricMatrix, toUnitDiagonal } from "../matrix/symmetric.js";
import type { Session } from "../run/session.js";
import { describeFit } from "./describe.js";
import { asStored, formDense } from "./factored.js";

/** Computed on first use. */
export interface Spectrum {
  readonly smallestEigenvalue: number;
  readonly largestEigenvalue: number;
  /** Infinity unless the matrix is positive definite. */
  readonly conditionNumber: number;
}

/** Facts about the matrix that was estimated, covariance or precision, in the data's units. */
export interface Diagnostics extends Convergence, Spectrum {
  readonly positiveDefinite: boolean;
  /** The pairs of variables with a nonzero entry. */
  readonly nonzeroPairs: number;
  /** The share of pairs whose entry is exactly zero. */
  readonly sparsity: number;
  /** The spectrum on the correlation scale, if the problem was solved there. Bounds such as `floor` apply to this. */
  readonly standardized?: Spectrum;
  /** Present after a repair. If it changed the matrix, the certificate is of the matrix before. */
  readonly repair?: Repair;
}

/** The result of `fit`. Each matrix is derived on first use, and changing one does not change the others. */
export interface Estimate<Options = ReportedOptions, Details = unknown> {
  readonly method: string;
  /** Which matrix the method estimated, and so which one holds its zeros. */
  readonly estimates: MatrixKind;
  readonly variables: readonly string[];
  /** The observations used, where that is known. With weights it is their effective number, (Σw)²/Σw², and covariates lower it. */
  readonly n: number | undefined;
  /** The centre of each variable, if the input was observations. */
  readonly location: Float64Array | undefined;
  /** What each variable was divided by, if the problem was solved on the correlation scale. */
  readonly scale: Float64Array | undefined;
  /** Whichever of these two is the inverse of the estimate throws unless that is positive definite. */
  readonly covariance: SymmetricMatrix;
  readonly precision: SymmetricMatrix;
  readonly correlation: SymmetricMatrix;
  readonly partialCorrelation: SymmetricMatrix;
  /** The covariance in the data's units, by what it does. It forms no matrix that the estimate does not hold. */
  readonly operator: Operator;
  /** The covariance in the data's units, if it is held as factors. The four matrices are then formed after a check of memory. */
  readonly lowRank?: LowRankMatrix;
  /** Every option that had a use, as resolved. Passing them to `fit` repeats the estimate without tuning. */
  readonly options: Options;
  readonly diagnostics: Diagnostics;
  readonly tuning: Tuning | undefined;
  readonly warnings: readonly Warning[];
  /** What `transform`, `clean`, `adjustFor` and `dropConstant` did, if they were asked for. */
  readonly preparation?: Preparation;
  /** What the fit could look at, of its data, to find faults in them and in its answer. Absent if it made no such checks. */
  readonly reviewed?: "rows" | "matrix";
  /** Of a saved estimate: what was done to its file's values as they were read, and must be done to those of new rows. */
  readonly reading?: { readonly log?: boolean; readonly returns?: "log" | "simple" };
  readonly details: Details;
  /** What the method says of this fit, for a summary or a report. An estimate read from a file has none. */
  readonly description?: Description;
}

/** What is computed on first use runs outside `fit`, so its failures get their types here. */
function once<T>(compute: () => T): () => T {
  let value: T | undefined;
  return () => {
    try {
      value ??= compute();
    } catch (error) {
      throw classify(error);
    }
    return value;
  };
}

function spectrumOf(find: () => Extremes, positiveDefinite: boolean): Spectrum {
  const extremes = once(find);
  return {
    get smallestEigenvalue() {
      return extremes().smallest;
    },
    get largestEigenvalue() {
      return extremes().largest;
    },
    get conditionNumber() {
      return positiveDefinite ? extremes().largest / extremes().smallest : Number.POSITIVE_INFINITY;
    },
  };
}

export function createEstimate(
  fitted: Fitted,
  definiteness: Definiteness,
  warnings: readonly Warning[],
  { backend, memoryLimit, registry }: Pick<Session, "backend" | "memoryLimit"> & Partial<Session>,
  estimatedInUnits?: StoredMatrix,
): Estimate {
  const { method, estimates, variables, n, location, scale, options, tuning, convergence, details, repair } = fitted;
  const { matrix } = asStored(fitted);
  const p = matrix.rows;
  const positiveDefinite = definiteness === "positive-definite";
  const inverted = <Inverse>(invert: () => Inverse | undefined): Inverse => {
    const found = positiveDefinite && invert();
    if (found) return found;
    const problem = `The ${estimates} estimate is ${definiteness}, so it has no positive definite inverse.`;
    throw new NumericalError("not-positive-definite", problem, 'Use `repair: "fspd"`, or a positive definite method.');
  };
  const inverseMap = once(() => inverted(() => inverseMapOf(matrix, backend, memoryLimit)));
  const workingMap = (kind: MatrixKind): LinearMap => (kind === estimates ? mapOf(matrix, backend) : inverseMap());
  const mapInUnits = (kind: MatrixKind): LinearMap =>
    scale
      ? scaledMap(workingMap(kind), kind === "covariance" ? scale : scale.map((unit) => 1 / unit))
      : workingMap(kind);
  const operator = createOperator({
    order: p,
    memoryLimit,
    direct: once(() => mapInUnits("covariance")),
    inverse: once(() => mapInUnits("precision")),
    logDet: () => (estimates === "covariance" ? 1 : -1) * inverseMap().logDet + 2 * sum(scale?.map(Math.log) ?? []),
  });

  // Factors give each matrix straight from their map, so that only the one asked for is ever p x p.
  const held = matrix instanceof LowRankMatrix ? undefined : matrix;
  const inverse = once(() => inverted(() => held && inverseOf(held, backend, memoryLimit)));
  const working = (kind: MatrixKind): SymmetricMatrix => (kind === estimates && held ? held : inverse());
  const inUnits = (kind: MatrixKind): SymmetricMatrix => {
    if (!held) return formDense(p, mapInUnits(kind), memoryLimit);
    if (kind === estimates && estimatedInUnits)
      return mapEntries(estimatedInUnits as SymmetricMatrix, (value) => value);
    return mapEntries(working(kind), (value, i, j) => {
      const unit = scale ? scale[i] * scale[j] : 1;
      return kind === "covariance" ? value * unit : value / unit;
    });
  };
  /** With a unit diagonal, and the other entries times `sign`. */
  const normalized = (kind: MatrixKind, sign: 1 | -1): SymmetricMatrix => {
    const diagonal = held ? working(kind).diag() : workingMap(kind).diagonal();
    const empty = variables.filter((_, j) => !(diagonal[j] > 0));
    if (empty.length === 0 && held) {
      const unit = toUnitDiagonal(working(kind));
      return sign > 0 ? unit : mapEntries(unit, (value, i, j) => (i === j ? 1 : -value));
    }
    if (empty.length === 0) {
      const units = Float64Array.from(diagonal, (value) => 1 / Math.sqrt(value));
      const unit = formDense(p, scaledMap(workingMap(kind), units), memoryLimit);
      for (let k = 0; k < unit.data.length; k++) unit.data[k] = k % (p + 1) === 0 ? 1 : sign * unit.data[k] + 0;
      return unit;
    }
    const problem = `The estimate gives ${listNames(empty)} no positive variance, so it has no correlations.`;
    throw new NumericalError("not-positive-definite", problem, 'Use `repair: "fspd"`.', { variables: empty });
  };
  const covariance = once(() => inUnits("covariance"));
  const precision = once(() => inUnits("precision"));
  const correlation = once(() => normalized("covariance", 1));
  const partialCorrelation = once(() => normalized("precision", -1));
  const lowRank = once(
    () => estimatedInUnits ?? (matrix as LowRankMatrix).scaled(scale ?? new Float64Array(p).fill(1)),
  );
  const nonzeroPairs = pairsOf(matrix);
  const pairs = (p * (p - 1)) / 2;
  const extremes = (units: boolean) => (): Extremes =>
    held
      ? extremeEigenvalues(units ? inUnits(estimates) : held, backend)
      : lowRankExtremes(matrix as LowRankMatrix, units ? scale : undefined, backend, memoryLimit);

  const diagnostics: Diagnostics = Object.assign(
    spectrumOf(extremes(true), positiveDefinite),
    convergence ?? { converged: true, iterations: 0 },
    { positiveDefinite, nonzeroPairs, sparsity: pairs > 0 ? 1 - nonzeroPairs / pairs : 0 },
    scale && { standardized: spectrumOf(extremes(false), positiveDefinite) },
    repair && { repair },
  );
  const facts = {
    method,
    estimates,
    variables,
    n,
    location,
    scale: scale?.slice(),
    options,
    diagnostics,
    tuning,
    warnings,
    ...(fitted.preparation && { preparation: fitted.preparation }),
    details,
  };
  // The matrices are not enumerable, so that logging or copying an estimate neither inverts anything nor throws.
  return Object.defineProperties(facts, {
    covariance: { get: covariance },
    precision: { get: precision },
    correlation: { get: correlation },
    partialCorrelation: { get: partialCorrelation },
    operator: { value: operator },
    ...(!held && { lowRank: { get: lowRank } }),
    description: { get: once(() => registry && describeFit(facts, registry)) },
  }) as Estimate;
}

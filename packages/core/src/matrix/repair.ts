// Second stages that raise the least eigenvalue of a symmetric matrix to a floor.
import type { Backend } from "@covarium/linalg";
import { NumericalError, refuseOption } from "../base/errors.js";
import { DEFAULT_MEMORY_LIMIT, PIPELINE_MATRICES, requireBytes } from "../base/memory.js";
import { DenseMatrix } from "./dense.js";
import type { StoredMatrix } from "./linear-map.js";
import { LowRankMatrix, range, squaredNorm } from "./low-rank.js";
import { clipInSpan } from "./low-rank-clip.js";
import { lowRankExtremes } from "./low-rank-spectrum.js";
import { type Extremes, extremeEigenvalues, roundingLevel, spectralFactor } from "./spectrum.js";
import { mapEntries, meanDiagonal, type SymmetricMatrix, toDense } from "./symmetric.js";

/** How FSPD picks the μ of its target μ·I, or μ itself. */
export type FspdTarget = "sf" | "spectral" | "frobenius" | "infinity" | "unit-diagonal" | number;

/** What a repair did, on the scale where the problem was solved. */
export interface Repair {
  readonly by: "fspd" | "clip";
  readonly changed: boolean;
  /** It was made at unit diagonal, and the numbers here are of that scale. */
  readonly unitFree?: true;
  readonly floor: number;
  readonly smallestEigenvalueBefore: number;
  /** FSPD returned alpha·A + (1 − alpha)·mu·I or, without `mu`, A plus a multiple of I. */
  readonly alpha?: number;
  readonly mu?: number;
}

export type RepairRequest = {
  readonly floor?: number;
  /** Repair the matrix scaled to unit diagonal, where `floor` and `target` then apply, and scale it back. */
  readonly unitFree?: boolean;
} & ({ readonly by: "fspd"; readonly target?: FspdTarget } | { readonly by: "clip" });

interface Repaired {
  matrix: StoredMatrix;
  repair: Repair;
}

interface Means {
  readonly backend: Backend;
  readonly memoryLimit: number;
}

/** The default floor, as a share of the mean variance. */
const FLOOR = 1e-5;

/** The `floor` in force for a problem on the scale of this matrix, or with these variances. */
export function resolveFloor(floor: number | undefined, scale: SymmetricMatrix | LowRankMatrix | Float64Array): number {
  if (floor !== undefined) return floor;
  const variances = scale instanceof Float64Array ? [...scale] : scale.diag();
  return FLOOR * Math.abs(variances.reduce((sum, variance) => sum + variance) / variances.length);
}

function chooseMu(a: StoredMatrix, target: FspdTarget, { smallest, largest }: Extremes, backend: Backend): number {
  if (typeof target === "number") return target;
  if (target === "infinity") return Number.POSITIVE_INFINITY;
  if (target === "unit-diagonal") return 1;
  const mean = meanDiagonal(a);
  let squares = a.diag().reduce((sum, value) => sum + (value - mean) ** 2, 0);
  if (a instanceof LowRankMatrix) squares = squaredNorm(a.shifted(new Float64Array(a.rows).fill(-mean)), backend);
  else
    a.forEachNonzero((value, i, j) => {
      if (i !== j) squares += value * value;
    });
  const spectral = (smallest + largest) / 2;
  // Lemma 3 of the paper prints this less the least eigenvalue, which is not the minimiser.
  const frobenius = mean + squares / a.rows / (mean - smallest);
  return { spectral, frobenius, sf: Math.max(spectral, frobenius) }[target];
}

function clipped(a: StoredMatrix, floor: number, { backend, memoryLimit }: Means): StoredMatrix {
  const factored = a instanceof LowRankMatrix;
  const kept = factored && clipInSpan(a, floor, backend);
  if (kept) return kept;
  const all = range(a.rows);
  const subject = `Clipping the eigenvalues of ${a.rows.toLocaleString("en")} variables`;
  if (factored) requireBytes(memoryLimit, 8 * PIPELINE_MATRICES * a.rows ** 2, subject, 'Use `repair: "fspd"`.');
  const dense = factored ? a.block(all, all, backend) : toDense(a);
  const lift = DenseMatrix.wrap(backend.gram(spectralFactor(dense, (value) => floor - value, backend)));
  return DenseMatrix.symmetric(a.rows, (i, j) => dense.get(i, j) + lift.get(i, j));
}

function raiseToFloor(a: StoredMatrix, request: RepairRequest, means: Means): Repaired {
  const { backend, memoryLimit } = means;
  const factored = a instanceof LowRankMatrix;
  const uniform = (value: number): Float64Array => new Float64Array(a.rows).fill(value);
  const floor = resolveFloor(request.floor, a);
  if (floor === 0)
    throw new NumericalError(
      "not-positive-definite",
      "The estimate has a zero diagonal, so it gives a repair no scale.",
      "Regularise less, or give `floor`.",
    );
  const target = request.by === "fspd" ? (request.target ?? "sf") : undefined;
  const extremes = factored ? lowRankExtremes(a, undefined, backend, memoryLimit) : extremeEigenvalues(a, backend);
  const { smallest, largest } = extremes;
  // A shortfall that is only rounding is no shortfall: a second repair changes nothing.
  const changed = floor - smallest > Math.min(roundingLevel(a.rows) * Math.abs(largest), 1e-3 * floor);
  const repair = { by: request.by, changed, floor, smallestEigenvalueBefore: smallest };
  if (!changed) return { matrix: a, repair: target === undefined ? repair : { ...repair, alpha: 1 } };

  if (target === undefined) return { matrix: clipped(a, floor, means), repair };
  const mu = chooseMu(a, target, extremes, backend);
  // With μ ≤ floor only α = 0 would do, which erases the support; for A = c·I, μ is 0/0. The limit μ → ∞ serves both.
  if (!(mu > floor && Number.isFinite(mu))) {
    return {
      matrix: factored
        ? a.shifted(uniform(floor - smallest))
        : mapEntries(a, (value, i, j) => (i === j ? value - smallest + floor : value)),
      repair: { ...repair, alpha: 1 },
    };
  }
  const share = (floor - smallest) / (mu - smallest);
  const matrix = factored
    ? a.shifted(uniform(share * mu), 1 - share)
    : mapEntries(a, (value, i, j) => value + share * ((i === j ? mu : 0) - value));
  return { matrix, repair: { ...repair, alpha: 1 - share, mu } };
}

/**
 * Clipping raises the diagonal. This takes it back to 1 by scaling only the part above the floor, C − floor·I, which
 * stays semidefinite and singular. A variable that had no variance keeps what it was given.
 */
function restoreDiagonal(clipped: StoredMatrix, variances: readonly number[], floor: number): StoredMatrix {
  const weights = clipped.diag().map((value, j) => (variances[j] > 0 ? Math.sqrt((1 - floor) / (value - floor)) : 1));
  if (clipped instanceof LowRankMatrix)
    return clipped.scaled(Float64Array.from(weights)).shifted(weights.map((weight) => floor * (1 - weight * weight)));
  return mapEntries(clipped, (value, i, j) =>
    i !== j ? value * weights[i] * weights[j] : variances[i] > 0 ? 1 : value,
  );
}

/** A variable without a positive variance has no unit of its own, and takes that of the mean variance. */
function raiseAtUnitDiagonal(a: StoredMatrix, request: RepairRequest, means: Means): Repaired {
  const variances = a.diag();
  const usual = variances.reduce((sum, value) => sum + Math.abs(value), 0) / a.rows;
  const units = variances.map((value) => (value > 0 ? value : usual));
  const roots = units.map(Math.sqrt);
  const scaled =
    a instanceof LowRankMatrix
      ? a.scaled(Float64Array.from(roots, (root) => 1 / root))
      : mapEntries(a, (value, i, j) => (i === j ? value / units[i] : value / roots[i] / roots[j]));
  const floor = request.floor ?? FLOOR;
  const raised = raiseToFloor(scaled, { ...request, floor }, means);
  const repair = { ...raised.repair, unitFree: true } as const;
  if (!repair.changed) return { matrix: a, repair };
  const unit = request.by === "clip" && floor < 1 ? restoreDiagonal(raised.matrix, variances, floor) : raised.matrix;
  if (unit instanceof LowRankMatrix) return { matrix: unit.scaled(Float64Array.from(roots)), repair };
  return { matrix: mapEntries(unit, (value, i, j) => value * (i === j ? units[i] : roots[i] * roots[j])), repair };
}

/**
 * `fspd` (Choi, Lim, Roy and Park) shrinks linearly toward μ·I just far enough, so it keeps every zero and sign and
 * needs only the extreme eigenvalues. `clip` gives the nearest matrix in Frobenius norm, and fills in the zeros.
 * With `unitFree` a change of units changes only the units of the result, and `clip` and the target `unit-diagonal`
 * keep the diagonal.
 */
export function repairMatrix(
  a: SymmetricMatrix,
  request: RepairRequest,
  backend: Backend,
): { matrix: SymmetricMatrix; repair: Repair } {
  return repairStored(a, request, backend) as { matrix: SymmetricMatrix; repair: Repair };
}

/** The same for any storage. Factors stay factors, unless `clip` must change a matrix whose residual is no multiple of I. */
export function repairStored(
  a: SymmetricMatrix | LowRankMatrix,
  request: RepairRequest,
  backend: Backend,
  memoryLimit = DEFAULT_MEMORY_LIMIT,
): { matrix: SymmetricMatrix | LowRankMatrix; repair: Repair } {
  const unitFree = request.unitFree && a.diag().some((value) => value !== 0);
  if (request.by === "fspd" && request.target === "unit-diagonal") {
    const hasUnitDiagonal = request.unitFree || a.diag().every((value) => Math.abs(value - 1) <= 1e-12);
    if (!hasUnitDiagonal || (request.floor ?? FLOOR) >= 1) {
      const problem = '`target: "unit-diagonal"` needs an estimate with a unit diagonal, and a `floor` below 1.';
      refuseOption(problem, "Use `unitFree: true` with such a floor, or another target.");
    }
  }
  return (unitFree ? raiseAtUnitDiagonal : raiseToFloor)(a, request, { backend, memoryLimit });
}

/**
 * The common option `repair`. A `floor` is on the working scale. Without one, an estimate in the data's units is repaired
 * at unit diagonal and keeps its variances, since no one floor suits variables in unlike units.
 */
export function repairRequest(by: Repair["by"], floor: number | undefined, standardized: boolean): RepairRequest {
  if (floor !== undefined || standardized) return { by, floor };
  return by === "clip" ? { by, unitFree: true } : { by, unitFree: true, target: "unit-diagonal" };
}

/** Whether a supplied matrix may have a variance of zero. A repair raises it, but there is no correlation scale to solve on. */
export function liftsZeroVariances({
  repair = "none",
  standardize,
}: {
  repair?: string;
  standardize?: boolean;
}): boolean {
  return repair !== "none" && !standardize;
}

// Ledoit and Wolf's targets. Each double sum over pairs of variables factors within a row, so none costs more than O(np).

import { DataError, type Dense } from "@covarium/core";
import { dot, sum } from "@covarium/solvers/internal";
import { type Covariance, GramMatrix } from "../gram.js";
import { allSquares, crossForm, crossSquares, crossSum, type Structure, scaledIdentity, sumOverRows } from "./blend.js";

export interface Target extends Structure {
  /** π − ρ: the summed variances of the entries of √n·S, less their covariances with those of the target. */
  noise(rows: Dense, divisor: number): number;
}

/** Σ πᵢⱼ over i ≠ j, where πᵢⱼ = mean(xᵢ²xⱼ²) − sᵢⱼ². A target that keeps the variances cancels the rest of π. */
function crossNoise(s: Covariance, rows: Dense, divisor: number): number {
  const squares = new Float64Array(s.rows);
  const fourth = sumOverRows(rows, (x) => {
    for (let j = 0; j < x.length; j++) squares[j] = x[j] * x[j];
    return crossSum(squares, squares);
  });
  return fourth / divisor - crossSquares(s);
}

function identity(s: Covariance): Target {
  return {
    ...scaledIdentity(s),
    noise: (rows, divisor) => sumOverRows(rows, (x) => dot(x, x) ** 2) / divisor - allSquares(s),
  };
}

function diagonal(s: Covariance): Target {
  return { variances: s.diag(), noise: (rows, divisor) => crossNoise(s, rows, divisor) };
}

/** Off the diagonal, ρ = r̄·Σ (σⱼ/σᵢ)·(mean(xᵢ³xⱼ) − sᵢᵢsᵢⱼ). */
function constantCorrelation(s: Covariance): Target {
  const p = s.rows;
  const deviations = Float64Array.from(s.diag(), Math.sqrt);
  const weights = deviations.map((deviation) => 1 / deviation);
  const mean = crossForm(weights, s, weights) / (p * (p - 1));
  return {
    variances: s.diag(),
    common: {
      weight: mean,
      vector: deviations,
      // One correlation is its own mean, and rounding must not make it seem otherwise.
      entry: (i, j) => (p < 3 ? s.get(i, j) : mean * deviations[i] * deviations[j]),
    },
    noise(rows, divisor) {
      const [cubes, spread] = [new Float64Array(p), new Float64Array(p)];
      const fourth = sumOverRows(rows, (x) => {
        for (let j = 0; j < p; j++) {
          cubes[j] = x[j] * x[j] * x[j] * weights[j];
          spread[j] = x[j] * deviations[j];
        }
        return crossSum(cubes, spread);
      });
      return crossNoise(s, rows, divisor) - mean * (fourth / divisor - crossForm(deviations, s, deviations));
    },
  };
}

/**
 * The market f is one variable, or the mean of all, with variance v and slopes β. Off the diagonal the target is v·βᵢβⱼ,
 * and ρ = Σ 2βⱼ·mean(xᵢ²xⱼf) − βᵢβⱼ·mean(xᵢxⱼf²) − v·βᵢβⱼsᵢⱼ.
 */
function singleFactor(s: Covariance, market?: number): Target {
  const p = s.rows;
  const marketOf = (x: Float64Array): number => (market === undefined ? sum(x) / p : x[market]);
  const covariances =
    s instanceof GramMatrix
      ? s.times(s.variances.map((_, j) => (market === undefined ? 1 / p : Number(j === market))))
      : Float64Array.from({ length: p }, (_, i) => marketOf(s.data.subarray(i * p, (i + 1) * p)));
  const variance = marketOf(covariances);
  if (market === undefined && !(variance > (1e-12 * s.trace()) / p ** 2)) {
    const problem = "Every row has the same mean, so that cannot serve as the market.";
    throw new DataError("constant-market", problem, "Name a column as `market`, or use another `target`.");
  }
  const slopes = covariances.map((covariance) => covariance / variance);
  return {
    variances: s.diag(),
    common: {
      weight: variance,
      vector: slopes,
      entry: (i, j) => (i === market || j === market ? s.get(i, j) : covariances[i] * slopes[j]),
    },
    noise(rows, divisor) {
      const [mixed, sloped] = [new Float64Array(p), new Float64Array(p)];
      const fourth = sumOverRows(rows, (x) => {
        const f = marketOf(x);
        for (let j = 0; j < p; j++) {
          sloped[j] = slopes[j] * x[j];
          mixed[j] = f * (2 * x[j] * x[j] - f * sloped[j]);
        }
        return crossSum(mixed, sloped);
      });
      return crossNoise(s, rows, divisor) - (fourth / divisor - variance * crossForm(slopes, s, slopes));
    },
  };
}

export const targets = {
  identity,
  diagonal,
  "constant-correlation": constantCorrelation,
  "single-factor": singleFactor,
};

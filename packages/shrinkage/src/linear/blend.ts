// Linear shrinkage: (1 − w)·S + w·F.

import { type Dense, DenseMatrix, LowRankMatrix } from "@covarium/core";
import { combine, dot } from "@covarium/solvers/internal";
import { z } from "zod";
import { type Covariance, columnsOf, GramMatrix } from "../gram.js";
import type { Estimated } from "../result.js";
import { stacked } from "../spectral.js";

export interface ShrinkageDetails {
  /** The weight of the target, from 0 to 1. */
  readonly intensity: number;
}

export const intensityOption = z.number().min(0).max(1).optional();

/** Noise over the squared distance to the target, within [0, 1]. A matrix that is its own target needs no shrinking. */
export function intensityOf(noise: number, distance: number): number {
  return distance > 0 ? Math.min(1, Math.max(0, noise / distance)) : 0;
}

/**
 * ⟨S − F, S − pilot⟩, where S is the pilot with its small eigenvalues raised. That has taken out some of the noise
 * already, and this term, which is then negative, keeps it from being taken out twice.
 */
export function repairTerm(s: DenseMatrix, target: DenseMatrix, pilot: DenseMatrix): number {
  if (s === pilot) return 0;
  return s.data.reduce((total, value, k) => total + (value - target.data[k]) * (value - pilot.data[k]), 0);
}

/** A target F: its variances, and the covariances weight·vᵢ·vⱼ. */
export interface Structure {
  readonly variances: readonly number[];
  readonly common?: {
    readonly weight: number;
    readonly vector: Float64Array;
    /** The same covariance, but exact where it is that of S. */
    entry(i: number, j: number): number;
  };
}

/** The mean variance times the identity. */
export const scaledIdentity = (s: Covariance): Structure => ({
  variances: Array<number>(s.rows).fill(s.trace() / s.rows),
});

/** The line from S to a target. */
export interface Blend {
  /** ‖S − F‖². */
  distance(): number;
  /** The `repairTerm` of a problem's pilot. */
  repaired(problem: { readonly variables: unknown; readonly pilot?: DenseMatrix }): number;
  at(intensity: number): Estimated;
}

function denseBlend(s: DenseMatrix, { variances, common }: Structure): Blend {
  const target = DenseMatrix.symmetric(s.rows, (i, j) => (i === j ? variances[i] : (common?.entry(i, j) ?? 0)));
  const [a, b] = [s.data, target.data];
  return {
    distance() {
      let total = 0;
      for (let k = 0; k < a.length; k++) total += (a[k] - b[k]) * (a[k] - b[k]);
      return total;
    },
    repaired: ({ pilot = s }) => repairTerm(s, target, pilot),
    at: (intensity) =>
      new DenseMatrix(s.rows, s.rows, combine(1 - intensity, a, intensity, b, new Float64Array(a.length))),
  };
}

function wideBlend(s: GramMatrix, { variances, common }: Structure): Blend {
  const { weight = 0, vector = new Float64Array(s.rows) } = common ?? {};
  const squares = vector.map((value) => value * value);
  return {
    distance() {
      const own = variances.reduce((total, variance, j) => total + (s.variances[j] - variance) ** 2, 0);
      const overlap = common ? weight * (2 * crossForm(vector, s, vector) - weight * crossSum(squares, squares)) : 0;
      return own + crossSquares(s) - overlap;
    },
    repaired: () => 0,
    at(intensity) {
      const n = s.root.rows;
      const factors = common ? stacked([s.root, { rows: 1, columns: s.rows, data: vector }]) : s.root;
      const weights = new Float64Array(factors.rows).fill((1 - intensity) / s.divisor);
      if (common) weights[n] = intensity * weight;
      const residual = squares.map((square, j) => intensity * Math.max(0, variances[j] - weight * square));
      return new LowRankMatrix(factors, residual, weights);
    },
  };
}

export const blendOf = (s: Covariance, target: Structure): Blend =>
  s instanceof GramMatrix ? wideBlend(s, target) : denseBlend(s, target);

export function sumOverRows({ rows: n, columns: p, data }: Dense, term: (row: Float64Array) => number): number {
  let total = 0;
  for (let t = 0; t < n; t++) total += term(data.subarray(t * p, (t + 1) * p));
  return total;
}

/** Σ aᵢ·bⱼ over i ≠ j. Running sums avoid subtracting the diagonal, which one large variable would make inexact. */
export function crossSum(a: Float64Array, b: Float64Array): number {
  let total = 0;
  let earlierA = 0;
  let earlierB = 0;
  for (let j = 0; j < a.length; j++) {
    total += a[j] * earlierB + b[j] * earlierA;
    earlierA += a[j];
    earlierB += b[j];
  }
  return total;
}

/** Σ aᵢ·sᵢⱼ·bⱼ over i ≠ j. */
export function crossForm(a: ArrayLike<number>, s: Covariance, b: ArrayLike<number>): number {
  if (s instanceof GramMatrix) {
    const [left, right] = [new Float64Array(s.rows), new Float64Array(s.rows)];
    const ofRow = (x: Float64Array): number => {
      for (let j = 0; j < x.length; j++) {
        left[j] = a[j] * x[j];
        right[j] = b[j] * x[j];
      }
      return crossSum(left, right);
    };
    return sumOverRows(s.root, ofRow) / s.divisor;
  }
  const { rows: p, data } = s;
  let total = 0;
  for (let i = 0; i < p; i++) for (let j = i + 1; j < p; j++) total += data[i * p + j] * (a[i] * b[j] + a[j] * b[i]);
  return total;
}

const BLOCK = 128;
const known = new WeakMap<GramMatrix, number>();

/** As in `crossSum`, each block of columns B meets the earlier ones E: ‖BᵀE‖² is the inner product of BBᵀ and EEᵀ. */
function wideCrossSquares({ root, divisor, backend }: GramMatrix): number {
  const earlier = new Float64Array(root.rows ** 2);
  const own = earlier.slice();
  let total = 0;
  for (let first = 0; first < root.columns; first += BLOCK) {
    const block = columnsOf(root, first, BLOCK);
    backend.gram(block, { of: "rows", into: own });
    total += crossSquares(DenseMatrix.wrap(backend.gram(block))) + 2 * dot(own, earlier);
    combine(1, earlier, 1, own, earlier);
  }
  return total / divisor ** 2;
}

/** Σ sᵢⱼ². */
export const allSquares = (s: Covariance): number =>
  s instanceof GramMatrix ? crossSquares(s) + dot(s.variances, s.variances) : dot(s.data, s.data);

/** Σ sᵢⱼ² over i ≠ j. */
export function crossSquares(s: Covariance): number {
  if (s instanceof GramMatrix) {
    if (!known.has(s)) known.set(s, wideCrossSquares(s));
    return known.get(s) as number;
  }
  const { rows: p, data } = s;
  let total = 0;
  for (let i = 0; i < p; i++) for (let j = i + 1; j < p; j++) total += data[i * p + j] * data[i * p + j];
  return 2 * total;
}

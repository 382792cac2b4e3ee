import {
  DataError,
  type DenseMatrix,
  defineEstimator,
  type Moments,
  type SolveContext,
  UsageError,
} from "@covarium/core";
import { requireCount, sum } from "@covarium/solvers/internal";
import { z } from "zod";
import { leadingEigenbasis, type Problem, type SampleOptions, sampleOf, semidefinitePilot } from "../problem.js";
import { resultOf, type Stored } from "../result.js";
import { composeFor } from "../spectral.js";
import { formulas } from "./formulas.js";
import { fullSpectrum } from "./full-spectrum.js";

/** The analytical kernel must not reach zero: √5·n^(−1/3) < 1. */
const LEAST_ANALYTICAL_ROWS = 12;

/** The least eigenvalues of S are then so near zero, and so variable, that no kernel can smooth them. */
const nearlySquare = (n: number, p: number): boolean => Math.abs(n - p) <= Math.max(3, 0.05 * p);

/** With p > n the null space gets the harmonic mean of the nonzero eigenvalues, which a stray small one drags down. */
function hasStrays(ascending: Float64Array): boolean {
  const meanInverse = (from: number): number =>
    sum(ascending.subarray(from).map((value) => 1 / value)) / (ascending.length - from);
  return meanInverse(0) > 5 * meanInverse(Math.ceil(ascending.length / 10));
}

function shrink<Kind extends Problem>(
  problem: Kind,
  options: SampleOptions & { formula: keyof typeof formulas; center: boolean },
  context: SolveContext,
): Stored<Kind> {
  const { backend, warn } = context;
  const { formula, center } = options;
  const p = problem.variables.length;
  // Centring uses up one row.
  const free = Math.max(1, requireCount(problem, "nonlinear-shrinkage") - Number(center));
  const shape = `${p} variables and ${Number(free.toFixed(1))} degrees of freedom`;
  const wide = p > Math.round(free);
  if (wide && (formula === "lis" || formula === "gis")) {
    const fault = `${formula} needs a sample covariance with an inverse, and there are ${shape}.`;
    throw new UsageError("bad-option", fault, 'Use `formula: "qis"`.');
  }
  const { values, vectors } = wide
    ? leadingEigenbasis(sampleOf(problem, options, backend), Math.round(free), backend)
    : fullSpectrum(semidefinitePilot(problem, options, context) as DenseMatrix, problem as Moments, center, backend);
  const n = wide ? values.length : Math.max(free, p);
  if (formula === "analytical" && n < LEAST_ANALYTICAL_ROWS) {
    const fault = `The analytical formula needs ${LEAST_ANALYTICAL_ROWS} degrees of freedom, and these rows give ${Math.floor(n)}.`;
    throw new DataError("too-few-rows", fault, 'Use `formula: "qis"`.');
  }
  if (n < Math.round(free) - 0.5) {
    warn(
      "deficient-rank",
      `With ${shape}, the matrix has rank ${n} only, which was taken as their number. Rows may repeat, or columns be collinear.`,
    );
  }
  if (p > 1 && nearlySquare(n, p)) {
    warn(
      "nearly-square",
      `With ${shape}, nonlinear shrinkage can leave the least eigenvalues far too small, and the inverse unreliable. nercome has no such fault.`,
    );
  }
  if (wide && !nearlySquare(n, p) && hasStrays(values)) {
    warn(
      "near-duplicate-rows",
      "Some rows nearly repeat others, which leaves the least eigenvalues far too small, and the inverse unreliable. Remove the repeats, or use nercome.",
    );
  }
  const matrix = composeFor(problem, { vectors, ...formulas[formula](values, n, p) }, backend);
  return resultOf(matrix, problem, context);
}

/**
 * U·diag(d)·Uᵀ, where U holds the eigenvectors of S and dᵢ estimates the true variance along each.
 * One eigendecomposition, of order n if the rows are fewer than the variables.
 */
export const nonlinearShrinkage = defineEstimator({
  id: "nonlinear-shrinkage",
  summary: "Each sample eigenvalue shrunk by its own amount",
  citation: "Ledoit and Wolf (2020, 2022)",
  needs: "moments",
  estimates: "covariance",
  guarantees: ["positive-definite", "permutation-equivariant"],
  options: z.object({
    formula: z
      .enum(["qis", "lis", "gis", "analytical"])
      .default("qis")
      .describe("Quadratic-, linear- or geometric-inverse shrinkage, or the analytical formula of 2020"),
  }),
  defaults: { standardize: false, ddof: 1 },
  solve: (problem, options, context): { matrix: DenseMatrix } => shrink(problem, options, context),
  wide: { solve: shrink },
});

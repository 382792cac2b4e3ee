// Entrywise thresholding, shared by the universal and the entry-adaptive estimators.
import { DenseMatrix } from "@covarium/core";
import { adaptiveLasso, applyRule, l0, l1, mcp, scad, type ThresholdRule } from "@covarium/solvers";
import { z } from "zod";

export const ruleOptions = z.object({
  rule: z
    .enum(["soft", "hard", "scad", "mcp", "adaptive-lasso"])
    .default("soft")
    .describe("How entries above the threshold are shrunk"),
  a: z.number().gt(2).default(3.7).describe("For scad: entries above a times the threshold are left alone"),
  gamma: z.number().gt(1).default(2.7).describe("For mcp: entries above gamma times the threshold are left alone"),
  eta: z.number().min(0).max(10).default(1).describe("For adaptive-lasso: how fast shrinkage fades as entries grow"),
  penalizeDiagonal: z.boolean().default(false).describe("Threshold the variances too"),
});

export interface Thresholding {
  readonly rule: ThresholdRule;
  readonly penalizeDiagonal: boolean;
  /** Entry (i, j) is thresholded at λ times this. Without it, all are thresholded at λ. */
  readonly scales?: DenseMatrix;
}

export function thresholdingOf(
  { rule, a, gamma, eta, penalizeDiagonal }: z.output<typeof ruleOptions>,
  scales?: DenseMatrix,
): Thresholding {
  const penalties = { soft: l1, hard: l0, scad: scad(a), mcp: mcp(gamma) };
  return { rule: rule === "adaptive-lasso" ? adaptiveLasso(eta) : penalties[rule].prox(1), penalizeDiagonal, scales };
}

export function applyThresholding(
  { rule, penalizeDiagonal, scales }: Thresholding,
  pilot: DenseMatrix,
  lambda: number,
): DenseMatrix {
  return DenseMatrix.symmetric(pilot.rows, (i, j) =>
    i === j && !penalizeDiagonal
      ? pilot.get(i, i)
      : applyRule(rule, pilot.get(i, j), lambda * (scales?.get(i, j) ?? 1)),
  );
}

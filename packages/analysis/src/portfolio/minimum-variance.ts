import {
  type Certificate,
  type Estimate,
  type RunOptions,
  type TaskContext,
  UsageError,
  type Warning,
} from "@covarium/core";
import { createSession, dot, largestSize, parseOptions, refuseOption, sum } from "@covarium/core/internal";
import { z } from "zod";
import { type Covariance, covarianceOf, sizeOf, solverOf, times } from "../algebra.js";
import { withinGross } from "./gross-bound.js";
import { withinGrossByBlocks } from "./gross-bound-blocks.js";
import { withinNorm } from "./norm-bound.js";

export const boundsSchema = z.strictObject({
  longOnly: z.boolean().optional(),
  maxGross: z.number().min(1).optional(),
  maxSquaredNorm: z.number().positive().optional(),
});

/** At most one of: no short positions, a bound on Σ|wᵢ|, a bound on Σwᵢ². */
export type PortfolioOptions = z.input<typeof boundsSchema>;

export interface Portfolio {
  readonly variables: readonly string[];
  /** They sum to 1. An asset that a bound leaves out has exactly 0. */
  readonly weights: Float64Array;
  /** √(wᵀΣw), for one row's period. It is what the estimate predicts, which tends to be too little. */
  readonly risk: number;
  readonly gross: number;
  readonly squaredNorm: number;
  readonly certificate: Certificate;
  readonly warnings: readonly Warning[];
}

/** A certificate above this is worth a warning. */
const INEXACT = 1e-6;

export function checkBounds({ longOnly, maxGross, maxSquaredNorm }: PortfolioOptions, assets: number): void {
  if ([longOnly, maxGross, maxSquaredNorm].filter(Boolean).length > 1) {
    const cure = "Choose among `longOnly`, `maxGross` and `maxSquaredNorm`.";
    throw new UsageError("bad-option", "A portfolio takes one bound.", cure);
  }
  if (maxSquaredNorm !== undefined && maxSquaredNorm * assets < 1 - 4 * Number.EPSILON) {
    const problem = `No portfolio of ${assets} assets meets \`maxSquaredNorm: ${maxSquaredNorm}\`.`;
    throw new UsageError("bad-option", problem, `The least is that of equal weights, 1/${assets}.`);
  }
}

const grossOf = (weights: Float64Array): number => sum(weights.map(Math.abs));

interface Solved {
  readonly weights: Float64Array;
  /** If a bound binds: the least gᵀv over the portfolios v that meet it. */
  cheapest?(g: Float64Array): number;
}

async function solve(covariance: Covariance, bounds: PortfolioOptions, context: TaskContext): Promise<Solved> {
  const p = sizeOf(covariance);
  const free = solverOf(covariance, context.backend)(new Float64Array(p).fill(1));
  const total = sum(free);
  const weights = free.map((x) => x / total);
  const { maxSquaredNorm, maxGross = bounds.longOnly ? 1 : undefined } = bounds;
  if (maxGross !== undefined && sum(weights.filter((x) => x < 0)) < (1 - maxGross) / 2) {
    return {
      weights: await ("operator" in covariance
        ? withinGrossByBlocks(covariance, maxGross, context)
        : withinGross(covariance, maxGross, context)),
      cheapest: (g) =>
        ((maxGross + 1) * g.reduce((x, y) => Math.min(x, y)) - (maxGross - 1) * g.reduce((x, y) => Math.max(x, y))) / 2,
    };
  }
  if (maxSquaredNorm === undefined || dot(weights, weights) <= maxSquaredNorm) return { weights };
  const radius = Math.sqrt(Math.max(maxSquaredNorm - 1 / p, 0));
  return {
    weights: await withinNorm(covariance, radius, context),
    cheapest(g) {
      const mean = sum(g) / p;
      return mean - radius * Math.sqrt(sum(g.map((x) => (x - mean) ** 2)));
    },
  };
}

export async function solvePortfolio(
  estimate: Estimate<unknown>,
  bounds: PortfolioOptions,
  context: TaskContext,
): Promise<Portfolio> {
  const unitless = estimate.preparation?.steps.find(({ kind }) => !["adjust", "log", "log1p"].includes(kind));
  if (unitless)
    refuseOption(
      `After \`transform: "${unitless.kind}"\` the variances are no longer those of the returns, so they give no portfolio.`,
      'Fit without it. Against outliers use `clean: "cells"` or `pilot: "spearman"`.',
    );
  const covariance = covarianceOf(estimate);
  const { weights, cheapest } = await solve(covariance, bounds, context);
  const marginal = times(covariance, weights);
  const objective = dot(weights, marginal);
  // By convexity no feasible v has a variance below wᵀΣw + 2(v − w)ᵀΣw. Without a bound, Σw is constant.
  const gap = cheapest && Math.max(2 * (objective - cheapest(marginal)), 0);
  const certificate: Certificate =
    gap === undefined
      ? { kind: "kkt-residual", value: largestSize(marginal.map((x) => x / objective - 1)) }
      : { kind: "duality-gap", value: gap / objective, gap, objective };
  const message = `The estimate is so near to singular that the weights meet their conditions only to ${certificate.value.toExponential(0)}. Use a method that shrinks more.`;
  return {
    variables: estimate.variables,
    weights,
    risk: Math.sqrt(Math.max(objective, 0)),
    gross: grossOf(weights),
    squaredNorm: dot(weights, weights),
    certificate,
    warnings: Math.abs(certificate.value) <= INEXACT ? [] : [{ code: "inexact-weights", message }],
  };
}

/**
 * The weights that minimise wᵀΣw subject to 1ᵀw = 1, and to a bound on the gross exposure (Fan, Li and Yu 2012) or
 * on the squared norm (DeMiguel, Garlappi, Nogales and Uppal 2009). The estimate must be positive definite.
 */
export async function minimumVariance(
  estimate: Estimate<unknown>,
  options: PortfolioOptions = {},
  run: RunOptions = {},
): Promise<Portfolio> {
  const bounds = parseOptions("A portfolio", boundsSchema, options);
  checkBounds(bounds, estimate.variables.length);
  return solvePortfolio(estimate, bounds, createSession(run));
}

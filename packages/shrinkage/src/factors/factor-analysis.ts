import {
  type Convergence,
  DenseMatrix,
  defineEstimator,
  formatCount,
  type Grid,
  LowRankMatrix,
  listNames,
  type Solution,
  type SolveContext,
  UsageError,
} from "@covarium/core";
import { hasFullRank, type Stopping, sum } from "@covarium/solvers/internal";
import { z } from "zod";
import { scaledColumns } from "../gram.js";
import {
  correlationsOf,
  type Problem,
  type Sample,
  type SampleOptions,
  sampleOf,
  semidefinitePilot,
} from "../problem.js";
import { resultOf, type Stored } from "../result.js";
import { projectOnto, variancesAlong } from "../spectral.js";
import { descend } from "./descent.js";
import { loadingsOf } from "./loadings.js";
import { type Profile, profileOf } from "./profile.js";

/** In the data's units. The covariance is loadings·loadingsᵀ plus the uniquenesses on its diagonal. */
export interface FactorAnalysisDetails {
  readonly factors: number;
  /** p x factors, unrotated, on uncorrelated factors of unit variance, the strongest first. Absent if there are none. */
  readonly loadings?: DenseMatrix;
  readonly uniquenesses: Float64Array;
  /** The share of a variable's variance that the factors explain, on average. */
  readonly communality: number;
  /** The variables whose uniqueness is held at `minUniqueness`. */
  readonly heywood: readonly string[];
}

type Settings = SampleOptions & Stopping & { readonly minUniqueness: number; readonly leastGain?: number };
type Means = Pick<SolveContext, "backend" | "checkpoint">;

/** The most factors in a default grid. */
const MOST_FACTORS = 60;

/** With more factors than this the model has more parameters than a covariance has entries (Ledermann 1937). */
const identifiable = (p: number): number => Math.floor((2 * p + 1 - Math.sqrt(8 * p + 1)) / 2);

function gridOf(
  { variables, n = Number.POSITIVE_INFINITY }: Problem,
  _options: unknown,
  size = MOST_FACTORS + 1,
): Grid {
  const limit = identifiable(variables.length);
  const most = Math.min(limit, Math.floor(n / 2), size - 1);
  const values = Array.from({ length: most + 1 }, (_, k) => k);
  // A best value at the end is worth a warning only if more factors could be identified.
  return most < limit && most > 0
    ? { values: values.slice(0, -1), after: [most], costlyFrom: 4 }
    : { values, costlyFrom: 4 };
}

/** Jöreskog's start, a share of each variable's variance given the others. Without an inverse, it is the whole variance. */
function startOf({ covariance: s, rows }: Sample, count: number, { backend }: Means): Float64Array {
  const [p, narrow] = [s.rows, s instanceof DenseMatrix && (!rows || rows.rows > s.rows)];
  const factor =
    count > 0 && narrow && hasFullRank(s as DenseMatrix, backend) && backend.cholesky(correlationsOf(s as DenseMatrix));
  if (!factor) return new Float64Array(p);
  const inverse = DenseMatrix.wrap(backend.choleskyInverse(factor));
  return Float64Array.from(inverse.diag(), (precision) => Math.log((1 - count / (2 * p)) / precision));
}

const maximize = (
  sample: Sample,
  count: number,
  settings: Settings,
  means: Means,
  start = startOf(sample, count, means),
): ReturnType<typeof descend> =>
  descend(profileOf(sample, count, means.backend), start, Math.log(settings.minUniqueness), settings, means.checkpoint);

const semidefiniteSample = (
  problem: Problem,
  settings: Settings,
  context: Pick<SolveContext, "backend" | "warn">,
): Sample => ({
  ...sampleOf(problem, settings, context.backend),
  covariance: semidefinitePilot(problem, settings, context),
});

/** Σ⁻¹ is D⁻¹·(I − Σ (1 − 1/θ)·vvᵀ)·D⁻¹, so a score needs only the held-out variances along D⁻¹v. */
async function likelihoodCurve(
  train: Problem,
  { pilot: test }: { readonly pilot: DenseMatrix | LowRankMatrix },
  candidates: readonly { factors: number }[],
  settings: Settings,
  means: Means,
): Promise<number[]> {
  const { backend } = means;
  const [sample, variances] = [semidefiniteSample(train, settings, { backend, warn() {} }), test.diag()];
  // A factor that is all noise gains about p/n, so a small share of that cannot change the ranking by much.
  const rough = { ...settings, leastGain: (0.05 * variances.length) / (train.n as number) };
  const scores: number[] = [];
  let start: Float64Array | undefined;
  for (const { factors } of candidates) {
    const { values, vectors, units, point } = (await maximize(sample, factors, rough, means, start)).profile;
    start = factors > 0 ? point : undefined;
    let score = sum(units.map((unit, j) => variances[j] * unit * unit - 2 * Math.log(unit)));
    if (values.length > 0) {
      const along = scaledColumns(vectors, units);
      const held =
        test instanceof LowRankMatrix
          ? variancesAlong(along, test.factors, 1, test.rows, backend)
          : projectOnto(along, test, backend);
      score += sum(values.map((value, k) => Math.log(value) - (1 - 1 / value) * held.values[k]));
    }
    scores.push(score);
  }
  return scores;
}

/** The loadings, one factor a row, the strongest first, each with a sum of at least 0 on the correlation scale. */
function factorsOf({ values, vectors, units, point }: Profile, count: number): DenseMatrix {
  const p = units.length;
  const factors = new DenseMatrix(count, p);
  for (const [k, value] of values.entries()) {
    const vector = vectors.data.subarray(k * p, (k + 1) * p);
    const size = (sum(vector.map((entry, j) => entry * Math.exp(point[j] / 2))) < 0 ? -1 : 1) * Math.sqrt(value - 1);
    factors.data.set(
      vector.map((entry, j) => (size * entry) / units[j]),
      (values.length - 1 - k) * p,
    );
  }
  return factors;
}

async function solve<Kind extends Problem>(
  problem: Kind,
  options: Settings & { readonly factors: number },
  context: SolveContext,
): Promise<Stored<Kind> & { details: FactorAnalysisDetails; convergence: Convergence; degreesOfFreedom: number }> {
  const [{ variables, scale }, { factors: count, minUniqueness }] = [problem, options];
  const [p, limit] = [variables.length, identifiable(variables.length)];
  if (count >= p) {
    const fault = `\`factors: ${count}\` leaves nothing unique to ${formatCount(p, "variable")}.`;
    throw new UsageError("bad-option", fault, `Use ${limit} or fewer.`);
  }
  if (count > limit) {
    const fault = `${formatCount(p, "variable")} can identify ${formatCount(limit, "factor")} at most, so other loadings and uniquenesses fit as well as these.`;
    context.warn("unidentified-factors", `${fault} Lower \`factors\` before reading them.`);
  }
  const { profile, convergence } = await maximize(
    semidefiniteSample(problem, options, context),
    count,
    options,
    context,
  );
  const [factors, own] = [factorsOf(profile, count), profile.units.map((unit) => 1 / (unit * unit))];
  const heywood = variables.filter((_, j) => profile.point[j] === Math.log(minUniqueness));
  if (heywood.length > 0)
    context.warn(
      "heywood-case",
      `The factors explain ${listNames(heywood)} all but exactly, so \`minUniqueness: ${minUniqueness}\` sets the variance left, and the data do not. Try fewer \`factors\`, look for columns that nearly repeat others, or lower that bound if the data have so little noise.`,
    );
  const [lowRank, all] = [new LowRankMatrix(factors, own), [...variables.keys()]];
  return {
    ...resultOf("pilot" in problem ? lowRank.block(all, all, context.backend) : lowRank, problem, context),
    details: {
      factors: count,
      ...(count > 0 && { loadings: loadingsOf(factors, scale) }),
      uniquenesses: own.map((variance, j) => variance * (scale?.[j] ?? 1) ** 2),
      communality: 1 - sum(profile.point.map(Math.exp)) / p,
      heywood,
    },
    convergence,
    degreesOfFreedom: p * count - (count * (count - 1)) / 2,
  };
}

/**
 * The Gaussian maximum-likelihood estimate among matrices LLᵀ + Ψ, with Ψ diagonal and L of `factors` columns. The
 * optimum is local. Each iteration needs the leading eigenpairs of one matrix of order min(n, p).
 */
export const factorAnalysis = defineEstimator({
  id: "factor-analysis",
  summary: "A few common factors and a unique variance for each variable, by maximum likelihood",
  citation: "Lawley (1940); Jöreskog (1967)",
  needs: "moments",
  estimates: "covariance",
  guarantees: ["positive-definite", "certified", "permutation-equivariant", "scale-equivariant"],
  outputs: {
    loadings: "the loading of each variable on each factor",
    uniquenesses: "the variance that is each variable's own",
  },
  options: z.object({
    factors: z.int().min(0).describe("The number of common factors"),
    minUniqueness: z
      .number()
      .min(1e-6)
      .lt(1)
      .default(0.005)
      .describe("The least share of a variable's variance that stays its own"),
  }),
  defaults: { tolerance: 1e-7, maxIterations: 1000 },
  tuning: { grids: { factors: gridOf }, loss: "likelihood", search: "refine", tolerance: 0.02, likelihoodCurve },
  solve: (problem, options, context): Promise<Solution<FactorAnalysisDetails>> => solve(problem, options, context),
  wide: { tuning: { grids: { factors: gridOf }, likelihoodCurve }, solve },
  describe: ({ details }) => ({
    findings: {
      Factors: String(details.factors),
      Communality: `${Math.round(100 * details.communality)}% of a variable's variance, on average`,
      "Heywood cases": details.heywood.length > 0 ? listNames(details.heywood) : undefined,
    },
  }),
});

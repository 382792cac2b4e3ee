// Three priors for one sampler. Rows are N(0, Σ); each variance is exponential with rate λ/2, and each covariance normal
// with a variance that the prior mixes over; and the whole is cut to positive definite matrices.
import {
  type CommonOptions,
  DataError,
  type DenseMatrix,
  defineEstimator,
  type Moments,
  type Solution,
  type SolveContext,
  UsageError,
} from "@covarium/core";
import type { MixturePrior } from "@covarium/linalg/internal";
import { refuseTwins, type Scatter, scatterOf, warnOfPriorScale } from "@covarium/solvers/internal";
import { z } from "zod";
import { blocksOf } from "./chains/model.js";
import { runChains } from "./chains/run.js";
import { correlationSize, screeningCutoff, screeningShape } from "./screening/screen.js";
import { type PosteriorDetails, posteriorOutputs, summarize } from "./summaries/posterior.js";

export interface ScreenedDetails extends PosteriorDetails {
  /** A pair was kept if its sample correlation exceeds this in size. The intervals take that choice for granted. */
  readonly cutoff: number;
  readonly pairsKept: number;
}

export interface SpikeAndSlabDetails extends PosteriorDetails {
  /** The posterior probability that each pair is in the slab. */
  readonly edgeProbabilities: DenseMatrix;
}

const samplerShape = {
  lambda: z.number().positive().default(1).describe("Each variance has an exponential prior with rate lambda / 2"),
  chains: z.int().min(1).max(1000).default(2).describe("The number of chains, which can run at once"),
  burnIn: z.int().min(0).default(1000).describe("The sweeps that each chain discards"),
  draws: z.int().min(4).default(1000).describe("The sweeps that each chain keeps"),
  level: z.number().gt(0).lt(1).default(0.95).describe("The probability that a credible interval holds"),
  thin: z.int().min(1).optional().describe("Return one draw in this many, in details.draws"),
  sampler: z
    .enum(["split", "block"])
    .default("split")
    .describe("How a column is drawn: in parts, or whole as in the papers, which is slower and has the same posterior"),
};

const betaShape = {
  tau2: z
    .number()
    .min(1e-100)
    .max(1e100)
    .optional()
    .describe("The global scale of the covariances' prior variance (default: log p / (n p^2))"),
  shapes: z
    .array(z.number().min(0.01).max(1000))
    .length(2)
    .default([0.5, 0.5])
    .describe("Those of the beta law; the default is the horseshoe"),
};

type SamplerOptions = z.output<z.ZodObject<typeof samplerShape>> & CommonOptions;

function prepareData(problem: Moments, options: SamplerOptions, context: SolveContext): Scatter {
  const { thin, draws } = options;
  if (thin && thin > draws)
    throw new UsageError("bad-option", `\`thin: ${thin}\` leaves none of ${draws} draws.`, "Lower it.");
  if (problem.n === 2 && options.center && problem.variables.length > 1)
    throw new DataError("too-few-rows", "Two rows make every correlation perfect.", "Use three or more.");
  refuseTwins(problem.pilot, problem.variables);
  warnOfPriorScale(problem, context);
  return scatterOf(problem, options, context);
}

async function sample(
  problem: Moments,
  data: Scatter,
  prior: MixturePrior,
  kept: (i: number, j: number) => boolean,
  options: SamplerOptions,
  context: SolveContext,
): ReturnType<typeof summarize> {
  const posterior = { ...data, prior, lambda: options.lambda, wholeColumns: options.sampler === "block" };
  const blocks = blocksOf(posterior, kept, context.backend);
  return summarize(await runChains(blocks, problem.variables, options, context), problem, options, context);
}

function betaMixture(
  { variables: { length: p }, n = 1 }: Moments,
  { tau2, shapes: [a, b] }: z.output<z.ZodObject<typeof betaShape>>,
): MixturePrior & { tau2: number } {
  return { tau2: tau2 ?? Math.log(Math.max(p, 2)) / (p * p * n), a, b };
}

const shared = {
  needs: "moments",
  estimates: "covariance",
  guarantees: ["positive-definite", "certified", "scale-equivariant"],
  outputs: posteriorOutputs,
} as const;

/** The posterior mean when pairs of small sample correlation are zero, and the others N(0, τ²φ) with φ/(1 + φ) ~ Beta. */
export const sbm = defineEstimator({
  id: "sbm",
  summary: "Bayesian sparse covariance: a screen, then a beta-mixture shrinkage prior",
  citation: "Lee, Jo and Lee (2022)",
  ...shared,
  guarantees: [...shared.guarantees, "sparse"],
  options: z.object({ ...screeningShape, ...betaShape, ...samplerShape }),
  async solve(problem, options, context): Promise<Solution<ScreenedDetails>> {
    const data = prepareData(problem, options, context);
    const { cutoff, resolved } = screeningCutoff(data, options, context);
    const prior = betaMixture(problem, options);
    let pairsKept = 0;
    const kept = (i: number, j: number): boolean => {
      const keeps = correlationSize(data.scatter, i, j) > cutoff;
      pairsKept += Number(keeps);
      return keeps;
    };
    const { details, ...solution } = await sample(problem, data, prior, kept, options, context);
    return { ...solution, details: { ...details, cutoff, pairsKept }, resolved: { ...resolved, tau2: prior.tau2 } };
  },
});

/** The same without the screen. */
export const bm = defineEstimator({
  id: "bm",
  summary: "Bayesian covariance under a beta-mixture shrinkage prior",
  citation: "Lee, Jo and Lee (2022)",
  ...shared,
  options: z.object({ ...betaShape, ...samplerShape }),
  async solve(problem, options, context): Promise<Solution<PosteriorDetails>> {
    const prior = betaMixture(problem, options);
    const solution = await sample(problem, prepareData(problem, options, context), prior, () => true, options, context);
    return { ...solution, resolved: { tau2: prior.tau2 } };
  },
});

/** Each covariance is N(0, slab²) with probability `edgePrior`, and otherwise N(0, spike²). */
export const sssl = defineEstimator({
  id: "sssl",
  summary: "Bayesian covariance and its graph under a spike-and-slab prior",
  citation: "Wang (2015)",
  ...shared,
  outputs: { edgeProbabilities: "the probability of each edge", ...posteriorOutputs },
  options: z.object({
    spike: z.number().min(1e-50).default(0.02).describe("The prior standard deviation of a covariance that is no edge"),
    slab: z.number().positive().max(1e50).default(1).describe("The prior standard deviation of an edge"),
    edgePrior: z
      .number()
      .gt(0)
      .lt(1)
      .optional()
      .describe("The prior probability of an edge (default: 2 / (p - 1), at most 1/2)"),
    ...samplerShape,
  }),
  async solve(problem, options, context): Promise<Solution<SpikeAndSlabDetails>> {
    const { spike, slab, edgePrior = Math.min(0.5, 2 / (problem.variables.length - 1)) } = options;
    if (spike >= slab)
      throw new UsageError("bad-option", "`spike` is as wide as `slab`, or wider.", "Make it smaller.");
    const prior = { spike: spike ** 2, slab: slab ** 2, odds: edgePrior / (1 - edgePrior) };
    const { details, inclusions, ...solution } = await sample(
      problem,
      prepareData(problem, options, context),
      prior,
      () => true,
      options,
      context,
    );
    return { ...solution, details: { ...details, edgeProbabilities: inclusions }, resolved: { edgePrior } };
  },
});

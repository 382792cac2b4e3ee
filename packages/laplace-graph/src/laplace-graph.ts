import {
  type CommonOptions,
  type DenseMatrix,
  defineEstimator,
  listNames,
  type Moments,
  matrixOption,
  type Solution,
  type SolveContext,
  UsageError,
} from "@covarium/core";
import { z } from "zod";
import { type Edge, edgesOf, edgesOutput } from "./edges.js";
import { capDegree, degreesOf, endsOf, type Graph, graphWhere, readGraph, safeDegree } from "./graph.js";
import { findMode } from "./mode.js";
import { DEFAULT_PRIOR, posteriorModel } from "./prior.js";
import { enumerateGraphs, MOST_ENUMERATED } from "./search/enumerate.js";
import type { Findings } from "./search/findings.js";
import { SCORE_ERROR } from "./search/history.js";
import { sampleGraphs } from "./search/sample.js";
import { edgeScoreOf, type GraphPosterior, scoreGraph, totalScore } from "./search/score.js";

export interface ScoredGraph {
  /** Its log posterior probability, up to a constant. */
  readonly score: number;
  readonly edges: readonly (readonly [string, string])[];
}

export interface LaplaceGraphDetails {
  /** Those of the graph selected. */
  readonly edges: readonly Edge[];
  /** That of the graph selected, if the estimate is a strict maximum. */
  readonly score?: number;
  readonly edgeProbabilities: DenseMatrix;
  /** The ten of highest score among those visited, the best first. */
  readonly bestGraphs: readonly ScoredGraph[];
  /** The graphs that were rejected because their fit became singular or was no maximum. */
  readonly degenerateGraphs: number;
  /** The stationarity residual of the estimate, given its graph. */
  readonly residual: number;
  /** The share of the kept flips that were accepted. Enumeration has none. */
  readonly acceptanceRate?: number;
  /** For each chain, the score at up to 1,000 evenly spaced kept steps. */
  readonly scoreTraces?: readonly Float64Array[];
}

const chainShape = {
  chains: z.int().min(1).max(1000).optional().describe("The number of chains, which can run at once (default: 2)"),
  burnIn: z
    .int()
    .min(0)
    .optional()
    .describe("The flips that each chain discards (default: 5 to 100 for each pair, and at least 3,000)"),
  draws: z
    .int()
    .min(4)
    .optional()
    .describe("The flips that each chain keeps (default: 20 to 400 for each pair, and at least 12,000)"),
  start: z
    .enum(["screened", "empty"])
    .optional()
    .describe("The first graph: the strongest significant correlations, or no edges (default: screened)"),
  startGraph: matrixOption
    .optional()
    .describe("A first graph of your own, as the nonzero entries of a symmetric matrix"),
  maxMinutes: z
    .number()
    .positive()
    .optional()
    .describe("Refuse a search that is expected to take more processor time than this (default: 15)"),
};

const schema = z.object({
  selection: z
    .enum(["mpm", "map"])
    .default("mpm")
    .describe("The graph of the edges with probability above 1/2, or the graph of highest score"),
  lambda: z
    .number()
    .positive()
    .max(1e50)
    .default(DEFAULT_PRIOR.lambda)
    .describe("Each variance has an exponential prior with rate lambda / 2"),
  slab: z.number().min(1e-50).max(1e50).default(DEFAULT_PRIOR.slab).describe("The prior standard deviation of an edge"),
  edgePrior: z
    .number()
    .gt(0)
    .lt(1)
    .optional()
    .describe("The prior probability of an edge (default: 2 / (p - 1), at most 1/2)"),
  maxDegree: z
    .int()
    .min(0)
    .optional()
    .describe("The most edges that a variable may have (default: any number, or n / 10 when p is n or more)"),
  sampler: z
    .enum(["delayed", "plain", "exact"])
    .optional()
    .describe(
      "Delayed acceptance; the paper's slower sampler of the same posterior; or every graph in turn (default: exact up to 5 variables, unless an option of the chains is given, and otherwise delayed)",
    ),
  ...chainShape,
});

type Options = z.output<typeof schema> & CommonOptions;

function startOf({ start, startGraph }: Options, variables: readonly string[], maxDegree: number): Graph | "screened" {
  if (!startGraph) return start === "empty" ? [] : "screened";
  if (start) throw new UsageError("bad-option", "`start` and `startGraph` both set the first graph.", "Give one.");
  const graph = readGraph(startGraph, variables, "startGraph");
  const degrees = degreesOf(graph, variables.length);
  const over = variables.filter((_, i) => degrees[i] > maxDegree);
  if (over.length === 0) return graph;
  const problem = `\`startGraph\` gives ${listNames(over)} more edges than \`maxDegree: ${maxDegree}\`.`;
  throw new UsageError("bad-option", problem, "Remove some, or raise the cap.", { variables: over });
}

async function search(
  posterior: GraphPosterior,
  variables: readonly string[],
  options: Options,
  context: SolveContext,
): Promise<Findings> {
  const p = variables.length;
  const chainOption = (Object.keys(chainShape) as (keyof typeof chainShape)[]).find(
    (key) => options[key] !== undefined,
  );
  const { sampler = p <= MOST_ENUMERATED && !chainOption ? "exact" : "delayed", chains = 2, maxMinutes = 15 } = options;
  if (sampler === "exact" && p > MOST_ENUMERATED) {
    const problem = `\`sampler: "exact"\` scores every graph, and takes at most ${MOST_ENUMERATED} variables.`;
    throw new UsageError("bad-option", problem, "Leave it out.");
  }
  if (sampler === "exact" && chainOption)
    throw new UsageError(
      "bad-option",
      `\`sampler: "exact"\` runs no chain, and has no use for \`${chainOption}\`.`,
      "Leave it out.",
    );
  // One variable has one graph, and no pair to flip.
  if (sampler === "exact" || p === 1) return { ...(await enumerateGraphs(posterior, context)), resolved: { sampler } };
  const start = startOf(options, variables, posterior.maxDegree);
  const settings = { ...options, variables, delayed: sampler === "delayed", chains, maxMinutes, start };
  const found = await sampleGraphs(posterior, settings, context);
  return { ...found, resolved: { ...found.resolved, sampler, chains, maxMinutes } };
}

/** No graph in the sample passes the cap, but their likely edges together can. The least likely then go. */
function medianGraph({ rows: p, data }: DenseMatrix, maxDegree: number): Graph {
  const likely = graphWhere(p, (i, j) => data[i * p + j] > 0.5);
  return capDegree(
    [...likely].sort((a, b) => data[b] - data[a]),
    p,
    maxDegree,
  );
}

async function solve(
  problem: Moments,
  options: Options,
  context: SolveContext,
): Promise<Solution<LaplaceGraphDetails>> {
  const { variables } = problem;
  const p = variables.length;
  const model = posteriorModel(problem, options, context);
  const { edgePrior = Math.min(0.5, 2 / (p - 1)), maxDegree = safeDegree(problem.n as number, p) } = options;
  const posterior = { ...model, edgeScore: edgeScoreOf(edgePrior, options.slab), maxDegree };
  const { edgeProbabilities, best, degenerate, sampled, resolved } = await search(
    posterior,
    variables,
    options,
    context,
  );

  const graph = options.selection === "map" ? best[0].graph : medianGraph(edgeProbabilities, maxDegree);
  const cure = 'Lower `maxDegree`, or use `selection: "map"`.';
  const { matrix, convergence } = await findMode(
    model,
    graph,
    { ...options, variables, cure, near: sampled?.last },
    context,
  );
  const residual = convergence.certificate.value;
  if (sampled && !convergence.converged)
    context.warn(
      "not-converged",
      `The fit on the selected graph stopped after ${convergence.iterations} iterations without converging. Raise \`maxIterations\` or \`tolerance\`.`,
    );
  const scored = await scoreGraph(posterior, graph, context, matrix);
  const score = scored && totalScore(scored);
  if (options.selection === "mpm" && sampled && score !== undefined && score < sampled.leastScore - SCORE_ERROR)
    context.warn(
      "poor-median",
      'The likely edges together make a worse graph than any that the best chain kept, as when edges stand in for each other. Use `selection: "map"`.',
    );
  const named = (edge: number) => endsOf(edge, p).map((i) => variables[i]) as [string, string];
  return {
    matrix,
    convergence: sampled
      ? { ...sampled.convergence, converged: sampled.convergence.converged && convergence.converged }
      : convergence,
    resolved: { ...resolved, edgePrior, maxDegree },
    details: {
      edges: edgesOf(matrix, problem, graph),
      ...(score !== undefined && { score }),
      edgeProbabilities,
      bestGraphs: best.map(({ score, graph }) => ({ score, edges: graph.map(named) })),
      degenerateGraphs: degenerate,
      residual,
      ...(sampled && { acceptanceRate: sampled.acceptanceRate, scoreTraces: sampled.scoreTraces }),
    },
  };
}

/**
 * Searches the graphs of zeros in Σ by the Laplace approximation to their posterior, and returns the mode on the graph
 * selected. A flip that is fitted costs O(p³) a sweep and O((p + edges)³) for the Hessian, on one connected component.
 */
export const laplaceGraph = defineEstimator({
  id: "laplace-graph",
  summary: "Bayesian search for the zeros of a covariance, with edge probabilities",
  citation: "Sung and Lee (2021)",
  needs: "moments",
  estimates: "covariance",
  guarantees: ["positive-definite", "sparse", "certified", "scale-equivariant"],
  outputs: { edgeProbabilities: "the probability of each edge", ...edgesOutput },
  options: schema,
  defaults: { tolerance: 1e-8, maxIterations: 1000 },
  solve,
});

// A chain is its first graph and its moves. All that is reported is read back from those.
import { DenseMatrix, listNames, type SolveContext } from "@covarium/core";
import { diagnoseSeries } from "@covarium/solvers";
import { R_HAT_LIMIT } from "@covarium/solvers/internal";
import { ascending, endsOf } from "../graph.js";
import type { Move } from "./chain.js";
import { GRAPHS_KEPT, type RankedGraph } from "./findings.js";

export interface History extends RankedGraph {
  readonly moves: readonly Move[];
}

export interface Schedule {
  readonly burnIn: number;
  readonly draws: number;
}

/** Two fits of one graph, from different starts, give scores well within this. */
export const SCORE_ERROR = 0.1;
const TRACE_LENGTH = 1000;
/** Two chains that give a pair probabilities further apart than this would choose different graphs with confidence. */
const DISAGREEMENT = 0.5;

/** The share of the steps from `from` up to `to` after which each edge was present. */
function sharesOf({ graph, moves }: History, from: number, to: number): Map<number, number> {
  const since = new Map(graph.map((edge) => [edge, 0]));
  const steps = new Map<number, number>();
  const credit = (edge: number, first: number, end: number): void => {
    steps.set(edge, (steps.get(edge) ?? 0) + Math.max(0, Math.min(end, to) - Math.max(first, from)));
  };
  for (const { step, edge } of moves) {
    const first = since.get(edge);
    if (first === undefined) since.set(edge, step);
    else {
      credit(edge, first, step);
      since.delete(edge);
    }
  }
  for (const [edge, first] of since) credit(edge, first, to);
  return new Map([...steps].map(([edge, count]) => [edge, count / (to - from)]));
}

export function edgeProbabilitiesOf(
  histories: readonly History[],
  { burnIn, draws }: Schedule,
  p: number,
): DenseMatrix {
  const sums = new Float64Array(p * p);
  for (const history of histories) {
    for (const [edge, share] of sharesOf(history, burnIn, burnIn + draws)) sums[edge] += share;
  }
  return DenseMatrix.symmetric(p, (i, j) => sums[i * p + j] / histories.length);
}

/** The score at evenly spaced kept steps. */
export function traceOf({ score: first, moves }: History, { burnIn, draws }: Schedule): Float64Array {
  const length = Math.min(draws, TRACE_LENGTH);
  let next = 0;
  return Float64Array.from({ length }, (_, k) => {
    const step = burnIn + Math.floor((k * draws) / length);
    while (next < moves.length && moves[next].step <= step) next++;
    return next > 0 ? moves[next - 1].score : first;
  });
}

/**
 * The chain of highest mean score, and then the others that reached its range. A chain that never did is trapped among
 * graphs of little probability, and pooling it would leave only the edges that two unrelated graphs share.
 */
export function leadingChains(traces: readonly Float64Array[]): number[] {
  const sums = traces.map((trace) => trace.reduce((sum, score) => sum + score));
  const ranked = [...traces.keys()].sort((a, b) => sums[b] - sums[a]);
  const least = Math.min(...traces[ranked[0]]) - SCORE_ERROR;
  return ranked.filter((chain) => traces[chain].some((score) => score >= least));
}

/** The distinct graphs of highest score that any chain visited, in its burn-in too. */
export function bestVisited(histories: readonly History[]): RankedGraph[] {
  const best: (RankedGraph & { key: string })[] = [];
  const visit = (edges: ReadonlySet<number>, score: number): void => {
    if (best.length === GRAPHS_KEPT && score <= best[GRAPHS_KEPT - 1].score) return;
    const graph = [...edges].sort(ascending);
    const key = graph.join();
    const known = best.findIndex((other) => other.key === key);
    if (known >= 0 && best[known].score >= score) return;
    best[known >= 0 ? known : Math.min(best.length, GRAPHS_KEPT - 1)] = { graph, score, key };
    best.sort((a, b) => b.score - a.score);
  };
  for (const { graph, score, moves } of histories) {
    const edges = new Set(graph);
    visit(edges, score);
    for (const move of moves) {
      if (!edges.delete(move.edge)) edges.add(move.edge);
      visit(edges, move.score);
    }
  }
  return best;
}

/** The pairs on which the chains, or the halves of a lone chain, disagree; the worst first. */
function disputedPairs(histories: readonly History[], { burnIn, draws }: Schedule): number[] {
  const [middle, end] = [burnIn + Math.floor(draws / 2), burnIn + draws];
  const shares =
    histories.length > 1
      ? histories.map((history) => sharesOf(history, burnIn, end))
      : [sharesOf(histories[0], burnIn, middle), sharesOf(histories[0], middle, end)];
  return [...new Set(shares.flatMap((share) => [...share.keys()]))]
    .map((edge) => {
      const values = shares.map((share) => share.get(edge) ?? 0);
      return { edge, spread: Math.max(...values) - Math.min(...values) };
    })
    .filter(({ spread }) => spread > DISAGREEMENT)
    .sort((a, b) => b.spread - a.spread)
    .map(({ edge }) => edge);
}

/** The split R-hat of the score, and a warning if that or any pair shows that the chains have not mixed. */
export function diagnoseChains(
  histories: readonly History[],
  schedule: Schedule,
  variables: readonly string[],
  { warn }: Pick<SolveContext, "warn">,
): { converged: boolean; rHat: number; effectiveSampleSize: number } {
  const traces = histories.map((history) => traceOf(history, schedule));
  const halves = traces.flatMap((trace) => {
    const half = trace.length >> 1;
    return [trace.slice(0, half), trace.slice(-half)];
  });
  // Measured from one of its own values, a constant series is exactly zero.
  const origin = halves[0][0];
  const found = diagnoseSeries(halves.map((half) => half.map((score) => score - origin)));
  const disputed = disputedPairs(histories, schedule);
  const trapped = traces.length - leadingChains(traces).length;
  const converged = found.rHat <= R_HAT_LIMIT && disputed.length === 0 && trapped === 0;
  if (!converged) {
    const worst = disputed.length > 0 && listNames(endsOf(disputed[0], variables.length).map((i) => variables[i]));
    const pairs = worst
      ? `, and their probabilities differ by more than ${DISAGREEMENT} for ${disputed.length} of the pairs, most for ${worst}`
      : "";
    const left =
      trapped > 0
        ? ` The probabilities leave out ${trapped} of the ${traces.length}, which stayed among worse graphs.`
        : "";
    warn(
      "chains-disagree",
      `The chains disagree: the score has an R-hat of ${found.rHat.toFixed(2)}${pairs}.${left} Raise \`burnIn\` and \`draws\`.`,
    );
  }
  return { converged, ...found };
}

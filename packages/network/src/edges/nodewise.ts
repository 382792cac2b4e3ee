// Each variable's neighbours by a scaled lasso, and then each pair given its neighbours. Both steps are tasks over
// batches of nodes, and neither holds anything p x p.

import { type Dense, formatNumber, type Task } from "@covarium/core";
import { dot, loadNormal, requireBytes, rowOf, selectRows } from "@covarium/core/internal";
import { residualRows } from "@covarium/solvers/internal";
import type { Context } from "../evidence/accept.js";
import { loadShareTail } from "../evidence/distributions.js";
import { type Evidence, typicalRows } from "../evidence/evidence.js";
import { chooseNeighbors } from "../evidence/neighbors.js";
import { BYTES_PER_PAIR, type PairTest, testOf } from "./discoveries.js";
import { inflationOf } from "./empirical-null.js";
import { type Neighborhood, pairStatistic } from "./pair.js";

/** Fixed, so that the bits do not depend on the number of threads. */
const BATCH = 128;
/** The screen passes about this many unlinked pairs a node, times the false discovery rate. */
const SCREENED = 100;

interface Selection {
  readonly vectors: Dense;
  readonly n: number;
}

interface Chosen {
  readonly neighborhoods: readonly Neighborhood[];
  /** A row for each node: what least squares on its neighbours leaves of it, with the length 1. */
  readonly residuals: Float64Array;
}

const batchFrom = (first: number, p: number): number[] =>
  Array.from({ length: Math.min(BATCH, p - first) }, (_, k) => first + k);

export const neighborsTask: Task<Selection, number, Chosen> = {
  id: "network/neighbors",
  run({ vectors, n }, first, { backend }) {
    const refits = chooseNeighbors(vectors, batchFrom(first, vectors.rows), n, backend);
    const residuals = residualRows(vectors, refits);
    const neighborhoods = refits.map(({ variable, support, sizes }, k) => {
      const row = rowOf(residuals, k);
      const unexplained = dot(row, row);
      for (let t = 0; t < row.length; t++) row[t] /= Math.sqrt(unexplained) || 1;
      return { variable, neighbors: support, sizes, unexplained };
    });
    return { neighborhoods, residuals: residuals.data };
  },
};

interface Testing {
  readonly evidence: Evidence;
  readonly neighborhoods: readonly Neighborhood[];
  /** For each node, the later ones that it chose or that chose it. */
  readonly partners: readonly (readonly number[])[];
  readonly residuals: Dense;
  /** Other pairs are tested if their residuals have a correlation of this size. No smaller one makes an edge. */
  readonly screen: number;
  readonly fdr: number;
  /** What the variance of every statistic is multiplied by. */
  readonly inflation: number;
}

export const pairsTask: Task<Testing, number, PairTest[]> = {
  id: "network/pairs",
  async run({ evidence, neighborhoods, partners, residuals, screen, fdr, inflation }, first, { backend, checkpoint }) {
    const [{ rows: p, columns, data }, tail] = [residuals, await loadShareTail()];
    const nodes = batchFrom(first, p);
    const later = { rows: p - first, columns, data: data.subarray(first * columns) };
    const products = backend.multiply(selectRows(residuals, nodes), later, { b: true });
    const tests: PairTest[] = [];
    for (const i of nodes) {
      const row = rowOf(products, i - first);
      for (const j of partners[i]) row[j - first] = 1;
      for (let j = i + 1; j < p; j++) {
        if (Math.abs(row[j - first]) < screen) continue;
        const { freedom, freedomAtEstimate, ...rest } = pairStatistic(evidence, neighborhoods, [i, j], backend, screen);
        const test = testOf(
          i,
          j,
          { ...rest, freedom: freedom / inflation, freedomAtEstimate: freedomAtEstimate / inflation },
          tail,
        );
        if (test.pValue <= fdr) tests.push(test);
      }
      await checkpoint();
    }
    return tests;
  },
};

export async function nodewiseTests(evidence: Evidence, fdr: number, session: Context): Promise<PairTest[]> {
  const [{ vectors }, n, { executor }] = [evidence, typicalRows(evidence), session];
  const { rows: p, columns } = vectors;
  const passed = fdr === 1 ? 1 : Math.min(fdr * Math.min(SCREENED / p, 4), 1);
  const cure = "Lower `fdr`, or use fewer variables.";
  requireBytes(session.memoryLimit, BYTES_PER_PAIR * passed * p * p * 0.5, "Listing so many pairs", cure);
  const inputs = Array.from({ length: Math.ceil(p / BATCH) }, (_, k) => k * BATCH);
  let completed = 0;
  const advance = (): Promise<void> => {
    session.report({ stage: "solving", completed: ++completed, total: 2 * inputs.length });
    return session.checkpoint();
  };

  const selection = { vectors, n };
  const neighborhoods: Neighborhood[] = [];
  const residuals = { rows: p, columns, data: new Float64Array(p * columns) };
  for await (const chosen of executor.run({ task: neighborsTask, shared: selection, inputs }, session)) {
    residuals.data.set(chosen.residuals, neighborhoods.length * columns);
    neighborhoods.push(...chosen.neighborhoods);
    await advance();
  }

  const partners = neighborhoods.map((): number[] => []);
  for (const { variable, neighbors } of neighborhoods)
    for (const k of neighbors) partners[Math.min(variable, k)].push(Math.max(variable, k));
  const screen = Math.tanh(-(await loadNormal()).quantile(passed / 2) / Math.sqrt(evidence.n));
  const inflation = inflationOf(evidence, neighborhoods, session.backend);
  if (inflation > 1)
    session.note(
      "inflated-statistics",
      `The statistics of all pairs vary ${formatNumber(inflation, 2)} times as much as chance would make them, as with a hidden factor or very many weak links. The tests allow for that, and so keep only the links that stand out.`,
    );
  const shared = { evidence, neighborhoods, partners, residuals, screen, fdr, inflation };
  const batches: PairTest[][] = [];
  for await (const tests of executor.run({ task: pairsTask, shared, inputs }, session)) {
    batches.push(tests);
    await advance();
  }
  return batches.flat();
}

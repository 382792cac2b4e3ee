// The error rate, power, coverage and speed of `inferNetwork` with no option.

import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { createRandom, DenseMatrix } from "@covarium/core";
import { inferNetwork, type Network, type NetworkEdge } from "@covarium/network";
import { type Row, time } from "./measure.js";
import {
  CONDITIONS,
  drawRows,
  GRAPHS,
  type Graph,
  meanOf,
  type Score,
  scoreOf,
  type Truth,
  truthOf,
} from "./network-designs.js";
import { runR } from "./peers.js";

const FDR = 0.05;
const SHAPES = [
  [400, 40],
  [200, 80],
  [150, 120],
] as const;
/** In an empty graph a draw's false share is 0 or 1, so its mean needs far more of them. */
const [DRAWS, EMPTY_DRAWS, PEER_DRAWS, COVERAGE_DRAWS] = [15, 100, 10, 3];
/** The most false share, on average over the graphs and for any one. */
const [MOST_MEAN, MOST_ANY] = [0.07, 0.1];
const SILGGM_METHODS = ["B_NW_SL", "D-S_NW_SL", "D-S_GL", "GFC_SL", "GFC_L"];

interface Silggm {
  readonly runs: readonly { method: string; seconds: number; edges: number[][] }[];
  readonly version: string;
}

function sample(graph: Graph, n: number, p: number, count: number, condition = "normal") {
  const draws = Array.from({ length: count }, (_, k) => {
    const random = createRandom(k, "network", graph, n, p, condition);
    const truth = truthOf(graph, p, random);
    return { truth, rows: new DenseMatrix(n, p, CONDITIONS[condition](drawRows(truth, n, random), random)) };
  });
  return { truths: draws.map(({ truth }) => truth), tables: draws.map(({ rows }) => rows) };
}

const placeOf = ({ from, to }: NetworkEdge, p: number): number =>
  (Number(from.slice(1)) - 1) * p + Number(to.slice(1)) - 1;
const placesOf = ({ edges, variables }: Network): number[] => edges.map((edge) => placeOf(edge, variables.length));
const show = ({ falseShare, found }: Score): string => `${falseShare.toFixed(3)} / ${found.toFixed(2)}`;

/** The mark for a note. A miss also fails the run. */
function unless(met: boolean): string {
  if (!met) process.exitCode = 1;
  return met ? "" : ", missed";
}

async function infer(tables: readonly DenseMatrix[], fdr = FDR): Promise<{ networks: Network[]; seconds: number }> {
  const networks: Network[] = [];
  const seconds = await time(async () => {
    for (const rows of tables) networks.push(await inferNetwork(rows, { fdr }));
  });
  return { networks, seconds };
}

/** For each true link, whether its interval covers it. All pairs are listed, so that no choice of edges enters. */
function covered(truths: readonly Truth[], networks: readonly Network[]): number[] {
  return networks.flatMap(({ edges, variables }, k) =>
    edges.flatMap((edge) => {
      const value = truths[k].links.get(placeOf(edge, variables.length));
      return value === undefined ? [] : [Number(edge.lower <= value && value <= edge.upper)];
    }),
  );
}

export async function* networkErrors(): AsyncIterable<Row> {
  for (const condition of Object.keys(CONDITIONS)) {
    for (const [n, p] of SHAPES) {
      const [scores, hits]: [Score[], number[]] = [[], []];
      let ours = 0;
      for (const graph of GRAPHS) {
        const { truths, tables } = sample(graph, n, p, graph === "empty" ? EMPTY_DRAWS : DRAWS, condition);
        const { networks, seconds } = await infer(tables);
        ours += seconds / tables.length / GRAPHS.length;
        scores.push(scoreOf(truths, networks.map(placesOf)));
        if (graph !== "empty")
          hits.push(...covered(truths, (await infer(tables.slice(0, COVERAGE_DRAWS), 1)).networks));
      }
      const [shares, coverage] = [scores.map(({ falseShare }) => falseShare), meanOf(hits)];
      const note = [
        `false share / found: ${GRAPHS.map((graph, k) => `${graph} ${show(scores[k])}`).join(", ")}`,
        `mean false share ${meanOf(shares).toFixed(3)}${unless(meanOf(shares) <= MOST_MEAN && Math.max(...shares) <= MOST_ANY)}`,
        `coverage ${(100 * coverage).toFixed(1)}%${unless(coverage >= 0.93 && coverage <= 0.97)}`,
      ];
      yield { task: `network, ${n} x ${p}, ${condition}`, ours, note: note.join("; ") };
    }
  }
}

/** A method of SILGGM holds its rate on a graph if its false share there is no more than we allow ourselves. */
export async function* networkPower(): AsyncIterable<Row> {
  for (const [n, p] of [SHAPES[0], SHAPES[2]]) {
    for (const graph of GRAPHS.filter((name) => name !== "empty")) {
      const { truths, tables } = sample(graph, n, p, PEER_DRAWS);
      const { networks, seconds } = await infer(tables);
      const ours = scoreOf(truths, networks.map(placesOf));
      const stacked = new DenseMatrix(n * tables.length, p, Float64Array.from(tables.flatMap(({ data }) => [...data])));
      const { runs } = runR<Silggm>("silggm.R", stacked, { n, methods: SILGGM_METHODS, fdr: FDR });
      const peers = runs.map(({ method, edges }) => ({ method, ...scoreOf(truths, edges) }));
      const plain = scoreOf(truths, runR<{ edges: number[][] }>("double_selection.R", stacked, { n, fdr: FDR }).edges);
      const best = Math.max(
        plain.found,
        ...peers.filter(({ falseShare }) => falseShare <= MOST_ANY).map(({ found }) => found),
      );
      const others = [...peers.map((peer) => `${peer.method} ${show(peer)}`), `both neighbourhoods ${show(plain)}`];
      const note = `false share / found: ours ${show(ours)}${unless(ours.found >= best)}; ${others.join(", ")}`;
      yield { task: `network, ${n} x ${p}, ${graph}, against peers`, ours: seconds / tables.length, note };
    }
  }
}

/** Each side runs once, on one thread. SILGGM runs its default method. */
export async function* networkSpeed(): AsyncIterable<Row> {
  const [n, p] = [200, 2000];
  const { truths, tables } = sample("random", n, p, 1);
  const { networks, seconds: ours } = await infer(tables);
  const noteOn = (edges: number[]): string =>
    `false share / found: ours ${show(scoreOf(truths, networks.map(placesOf)))}, the peer's ${show(scoreOf(truths, [edges]))}`;
  const task = "network, 200 x 2,000, random";
  const { runs, version } = runR<Silggm>("silggm.R", tables[0], { n, methods: ["D-S_NW_SL"], fdr: FDR });
  yield {
    task,
    ours,
    peer: { name: `SILGGM ${version}`, seconds: runs[0].seconds },
    target: 5,
    note: noteOn(runs[0].edges[0]),
  };
  const huge = runR<{ seconds: number; pathSeconds: number; edges: number[]; version: string }>("huge.R", tables[0]);
  const note = `${noteOn(huge.edges)}; its path alone takes ${huge.pathSeconds.toFixed(1)} s`;
  yield { task, ours, peer: { name: `huge ${huge.version}`, seconds: huge.seconds }, target: 5, note };
}

/** In a process of its own, whose peak memory is then that of the work. */
export async function* networkOfAllProbes(): AsyncIterable<Row> {
  const script = fileURLToPath(new URL("./network-probes.js", import.meta.url));
  let first: string | undefined;
  for (const threads of [1, 2]) {
    let output = "";
    const ours = await time(() => {
      const { status, stdout, stderr } = spawnSync(process.execPath, [script, String(threads)], { encoding: "utf8" });
      if (status !== 0) throw new Error(stderr);
      output = stdout;
    });
    const { edges, digest, gigabytes } = JSON.parse(output);
    first ??= digest;
    if (digest !== first) throw new Error("The edges depend on the number of threads.");
    const note = `${edges.toLocaleString("en")} edges, peak ${gigabytes.toFixed(2)} GB${unless(ours <= 120 && gigabytes <= 2)}`;
    yield { task: `network, 12,625 leukaemia probes, ${threads === 1 ? "one thread" : "two threads"}`, ours, note };
  }
}

export async function* network(): AsyncIterable<Row> {
  for (const part of [networkErrors, networkPower, networkSpeed, networkOfAllProbes]) yield* part();
}

// The default against five peers on rows that none has seen, with clean training rows and with wild cells among them.
import { createRandom, DenseMatrix, fit, type Random } from "@covarium/core";
import { range, selectBlock } from "@covarium/core/internal";
import { auto, registry } from "@covarium/methods";
import { average } from "../average.js";
import { heldOutDeviance } from "../deviance.js";
import { runPython } from "../peers.js";
import { type RealTable, TABLES } from "./tables.js";

const SPLITS = 5;
const WILD_SHARE = 0.005;
/** Past this many variables, GraphicalLassoCV takes minutes for each fit. */
const MOST_FOR_GLASSO = 200;
const TARGETS = { behind: 0.02, medianLead: 0.05, dirty: 0.1 };

type Scores = Record<string, number | null>;

/** Cells moved up or down by 10 to 100 standard deviations. */
function spoiled(rows: DenseMatrix, random: Random): DenseMatrix {
  const [data, deviations] = [rows.data.slice(), rows.standardDeviation("column")];
  for (const k of random.permutation(data.length).subarray(0, Math.ceil(WILD_SHARE * data.length)))
    data[k] += (2 * random.integer(2) - 1) * (10 + 90 * random.uniform()) * deviations[k % rows.columns];
  return new DenseMatrix(rows.rows, rows.columns, data);
}

function peersOn(train: DenseMatrix, test: DenseMatrix): Scores {
  const both = new DenseMatrix(train.rows + test.rows, train.columns);
  both.data.set(train.data);
  both.data.set(test.data, train.data.length);
  return runPython("held_out_peers.py", both, [train.columns, train.rows, MOST_FOR_GLASSO]);
}

/** Chosen with hindsight, among those that gave an estimate on every split. */
function bestOf(splits: readonly Scores[]): { name: string; scores: number[] } {
  return Object.keys(splits[0])
    .map((name) => ({ name, scores: splits.map((scores) => scores[name] ?? Number.POSITIVE_INFINITY) }))
    .reduce((best, peer) => (average(peer.scores).mean < average(best.scores).mean ? peer : best));
}

async function judge({
  name,
  read,
  training,
  variables,
}: RealTable): Promise<{ line: string; lead: number; cost: number }> {
  const table = await read();
  const p = variables ?? table.columns;
  const [ours, theirs] = [[[], []] as number[][], [[], []] as Scores[][]];
  for (let split = 0; split < SPLITS; split++) {
    const random = createRandom(1, "accuracy", name, split);
    const order = [...random.permutation(table.rows)];
    const columns = variables ? [...random.permutation(table.columns).subarray(0, p).sort()] : range(p);
    const [train, test] = [order.slice(0, training), order.slice(training, training + 1000)].map((rows) =>
      selectBlock(table, rows, columns),
    );
    for (const [k, rows] of [train, spoiled(train, random)].entries()) {
      ours[k].push(heldOutDeviance(await fit(auto, rows, {}, { registry }), test));
      theirs[k].push(peersOn(rows, test));
    }
  }
  const [clean, dirty] = theirs.map(bestOf);
  const [lead, cost, theirCost] = [
    [clean.scores, ours[0]],
    [ours[1], ours[0]],
    [dirty.scores, clean.scores],
  ].map(([a, b]) => average(a.map((score, k) => score - b[k])));
  const shown = (value: number): string => value.toFixed(3).replace(/^-(0\.000)$/, "$1");
  const cells = [
    name,
    `${training} x ${p.toLocaleString("en")}`,
    clean.name,
    `${shown(lead.mean)} ± ${shown(lead.standardError)}`,
    shown(cost.mean),
    shown(theirCost.mean),
  ];
  return { line: `| ${cells.join(" | ")} |`, lead: lead.mean, cost: cost.mean };
}

/** The lines of a Markdown table. It fails the run if a target is missed. */
export async function* accuracy(): AsyncIterable<string> {
  yield "| Table | Training rows x variables | Best peer | Our lead | Wild cells cost us | They cost the best peer |";
  yield "| --- | --- | --- | --- | --- | --- |";
  const [leads, costs]: number[][] = [[], []];
  for (const table of TABLES) {
    const { line, lead, cost } = await judge(table);
    leads.push(lead);
    costs.push(cost);
    yield line;
  }
  const median = leads.toSorted((a, b) => a - b)[(leads.length - 1) >> 1];
  for (const [what, value, met, target] of [
    ["Least lead", Math.min(...leads), Math.min(...leads) >= -TARGETS.behind, `at least -${TARGETS.behind}`],
    ["Median lead", median, median >= TARGETS.medianLead, `at least ${TARGETS.medianLead}`],
    [
      "Greatest cost of wild cells",
      Math.max(...costs),
      Math.max(...costs) <= TARGETS.dirty,
      `at most ${TARGETS.dirty}`,
    ],
  ] as const) {
    if (!met) process.exitCode = 1;
    yield `\n${what}: ${value.toFixed(3)}; the target is ${target}${met ? "" : ", missed"}.`;
  }
}

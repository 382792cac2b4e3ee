// The level and the power of the comparison of groups, by simulation, and beside NetworkComparisonTest.
import { createRandom, DenseMatrix, type Random } from "@covarium/core";
import { compareNetworks } from "@covarium/network";
import type { Row } from "./measure.js";
import { runR } from "./peers.js";

const [LEVEL, PERMUTATIONS] = [0.05, 99];

interface Design {
  readonly sizes: readonly number[];
  readonly p?: number;
  /** The first group's coefficient of the second variable on the first. Every other in the chain is 0.4. */
  readonly planted?: number;
  /** Changes a row of the group `g`. */
  readonly change?: (row: number[], g: number, random: Random) => number[];
  /** The correlation of a row with the last: of its subject if there are `visits`, and else of the table. */
  readonly memory?: number;
  readonly visits?: number;
}

function heavy(row: number[], random: Random): number[] {
  const scale = Math.hypot(...Array.from({ length: 4 }, random.normal)) / 2;
  return row.map((value) => value / scale);
}

const answer = (value: number): number => [-1.2, -0.4, 0.4, 1.2].filter((cut) => value > cut).length + 1;
const sizes = [60, 240];

const NULLS: Record<string, Design> = {
  "150 and 150 rows": { sizes: [150, 150] },
  "60 and 240 rows": { sizes },
  "three groups": { sizes: [40, 100, 160] },
  "shifted and scaled": { sizes, change: (row, g) => row.map((value, j) => (g ? value : value * (1 + (j % 3)) + j)) },
  "t tails": { sizes, change: (row, _, random) => heavy(row, random) },
  "t tails in the small group": { sizes, change: (row, g, random) => (g ? row : heavy(row, random)) },
  "five-point answers, shifted": { sizes, change: (row, g) => row.map((value) => answer(g ? value : value + 1)) },
  "20% gaps in the small group": {
    sizes,
    change: (row, g, random) => row.map((value) => (!g && random.uniform() < 0.2 ? Number.NaN : value)),
  },
  "subjects of 5 rows": { sizes, visits: 5, memory: 0.8 },
  "autocorrelation of 0.5": { sizes: [150, 250], memory: 0.5 },
  "30 and 60 rows of 40 variables": { sizes: [30, 60], p: 40 },
};
const PLANTED: Record<string, Design> = {
  "one link absent, 150 and 150 rows": { sizes: [150, 150], planted: 0 },
  "one link absent, 60 and 240 rows": { sizes, planted: 0 },
  "one link absent, 400 and 400 rows": { sizes: [400, 400], planted: 0 },
};

function tableOf({ sizes, p = 10, planted = 0.4, change = (row) => row, memory = 0, visits }: Design, random: Random) {
  const group = sizes.flatMap((size, g) => Array<number>(size).fill(g));
  let noise: number[] = [];
  const rows = group.map((g, t) => {
    const kept = t === 0 || (visits && t % visits === 0) ? 0 : memory;
    noise = Array.from({ length: p }, (_, j) => kept * (noise[j] ?? 0) + Math.sqrt(1 - kept * kept) * random.normal());
    const row = [...noise];
    for (let j = 1; j < p; j++) row[j] += (j === 1 && g === 0 ? planted : 0.4) * row[j - 1];
    return change(row, g, random);
  });
  return {
    kind: "observations",
    rows,
    covariates: { group, subject: group.map((_, t) => Math.floor(t / (visits ?? 1))) },
  } as const;
}

async function rejections(name: string, design: Design, draws: number) {
  const tables = Array.from({ length: draws }, (_, k) => tableOf(design, createRandom(k, "between", name)));
  const start = performance.now();
  let [whole, planted, others] = [0, 0, 0];
  for (const [seed, table] of tables.entries()) {
    const options = {
      between: "group",
      permutations: PERMUTATIONS,
      foldBy: design.visits ? "subject" : undefined,
      seed,
    };
    const { pValue, differences } = await compareNetworks(table, options);
    const found = differences.filter(({ adjustedPValue }) => adjustedPValue <= LEVEL);
    const hits = found.filter(({ to }) => design.planted !== undefined && to === "V2").length;
    whole += Number(pValue <= LEVEL) / draws;
    planted += hits / draws;
    others += Number(found.length > hits) / draws;
  }
  return { tables, ours: (performance.now() - start) / 1000, whole, planted, others };
}

export async function* between(): AsyncIterable<Row> {
  const draws = 400;
  for (const [name, design] of Object.entries({ ...NULLS, ...PLANTED })) {
    const { ours, whole, planted, others } = await rejections(name, design, draws);
    const isNull = name in NULLS;
    if (Math.max(others, isNull ? whole : 0) > LEVEL + 3 * Math.sqrt((LEVEL * (1 - LEVEL)) / draws))
      process.exitCode = 1;
    const note = `as a whole ${whole.toFixed(3)}; any false pair ${others.toFixed(3)}${isNull ? "" : `; the link ${planted.toFixed(3)}`}`;
    yield { task: `${isNull ? "One network" : "Two networks"}: ${name}, ${draws} draws`, ours, note };
  }
}

export async function* betweenAgainstPeer(): AsyncIterable<Row> {
  const draws = 20;
  for (const name of ["shifted and scaled", "one link absent, 150 and 150 rows"]) {
    const design = NULLS[name] ?? PLANTED[name];
    const { tables, ours, whole } = await rejections(name, design, draws);
    const all = tables.flatMap(({ rows }) => rows);
    const stacked = new DenseMatrix(all.length, all[0].length, Float64Array.from(all.flat()));
    const { seconds, pValues, version } = runR<{ seconds: number; pValues: number[]; version: string }>(
      "network_comparison.R",
      stacked,
      { n: tables[0].rows.length, first: design.sizes[0], permutations: PERMUTATIONS },
    );
    const theirs = pValues.filter((pValue) => pValue <= LEVEL).length / draws;
    const note = `rejects ${whole.toFixed(2)}, and the peer ${theirs.toFixed(2)}; the peer fits a lasso to each group, and we do not`;
    yield { task: `${name}, ${draws} draws`, ours, peer: { name: `NetworkComparisonTest ${version}`, seconds }, note };
  }
}

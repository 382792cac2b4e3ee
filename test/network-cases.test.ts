// Small tables on which a penalised fit gives a misleading network: what `network` finds, and what `fit` says.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { casePath } from "./support/case-files.js";
import { commandLoop } from "./support/cli.js";
import { scratchFolder } from "./support/scratch.js";

const command = commandLoop();
afterAll(command.close);

async function run(subcommand, line) {
  const [name, ...flags] = line.split(" ");
  const out = join(scratchFolder(), "edges.csv");
  const args = flags.map((flag) => (flag === "EDGES" ? out : flag));
  const { status, stderr } = await command.run([subcommand, casePath(`networks/${name}`), ...args, "--threads", "1"]);
  if (status !== 0 || !args.includes(out)) return { status, stderr };
  const [header, ...rows] = readFileSync(out, "utf8")
    .trim()
    .split("\n")
    .map((row) => row.split(","));
  const edges = rows.map((cells) =>
    Object.fromEntries(header.map((key, k) => [key, k < 2 ? cells[k] : Number(cells[k])])),
  );
  return { status, stderr, header, edges };
}

const network = (line) => run("network", `${line} --out-edges EDGES`);
const place = (name) => Number(name.replace(/\D/g, ""));
const inChain = ({ from, to }) => place(to) - place(from) === 1;
const isSpoke = ({ from, to }) => place(from) % 20 === 1 && place(to) - place(from) < 20;
const never = () => false;
/** Each flag that an error or a warning names, with its value. */
const adviceIn = (stderr) =>
  /^(?:error|warning): .*/m
    .exec(stderr)[0]
    .replace(/In place of --\w+/, "")
    .match(/--[a-z-]+(?: (?:log1p|log-cpm|gene[\w,]+))?/g);

describe("covarium network", () => {
  // The command, which edges are true, the fewest of those to find, and the most others.
  it.each([
    ["chain40.csv", inChain, 37, 4],
    ["chain6.csv", inChain, 5, 0],
    ["noise30.csv", never, 0, 0],
    ["factor80.csv", inChain, 0, 0],
    ["hub60.csv", isSpoke, 20, 4],
    ["counts_depth.csv --transpose", never, 0, 0],
    ["counts_depth.csv --transpose --log", never, 0, 0],
    ["otu_counts.csv", never, 0, 0],
    ["two_conditions.csv", never, 0, 1],
    ["likert_missing.csv", inChain, 5, 0],

    ["likert_floor.csv", inChain, 7, 0],
  ])("on %s finds the true links, and few others", async (line, isTrue, fewest, most) => {
    const { edges, stderr } = await network(line);
    expect(edges.filter(isTrue).length).toBeGreaterThanOrEqual(fewest);
    expect(edges.filter((edge) => !isTrue(edge)).length).toBeLessThanOrEqual(most);
    for (const { weight, partialCorrelation } of edges) expect(weight).toBe(Math.abs(partialCorrelation));
    expect(stderr).not.toContain("--transpose");
  });

  it("takes rank correlations with gaps", async () => {
    const { edges } = await network("likert_missing.csv --missing pairwise --pilot spearman");
    expect(edges.filter(inChain)).toHaveLength(7);
  });

  it("finds the latent partial correlation of 0.51 behind answers with a floor", async () => {
    const { edges } = await network("likert_floor.csv");
    expect(Math.abs(edges.find(({ from, to }) => from + to === "q1q2").partialCorrelation - 0.51)).toBeLessThan(0.06);
  });

  it("hands the label of two conditions to the tests, as if asked to adjust for it", async () => {
    expect((await network("two_conditions.csv --json")).stderr).toMatch(/The means differ by "condition".*taken out/);
    const [found, asked] = [
      await network("two_conditions.csv"),
      await network("two_conditions.csv --adjust-for condition"),
    ];
    expect(found.edges).toEqual(asked.edges);
  });

  it("leads from counts with genes in rows, by its own advice, to no link", async () => {
    const asItStands = await network("counts_zero.csv");
    expect(adviceIn(asItStands.stderr)).toEqual(["--transpose"]);
    const transforms = adviceIn((await network("counts_zero.csv --transpose --log")).stderr);
    expect(transforms).toEqual(["--transform log1p", "--transform log-cpm"]);
    for (const flags of ["--transpose", ...transforms.map((transform) => `--transpose ${transform}`)]) {
      const cures = adviceIn((await network(`counts_zero.csv ${flags}`)).stderr);
      expect(cures[0]).toBe("--drop-constant");
      for (const cure of cures)
        expect((await network(`counts_zero.csv ${flags} ${cure}`)).edges, `${flags} ${cure}`).toEqual([]);
    }
  });
});

describe("covarium fit", () => {
  const EBIC = "--method glasso --tune ebic";
  it.each([
    [`chain40.csv ${EBIC} --out-edges EDGES`, /note: No edge was tested.*covarium network/],
    ["noise30.csv --method ledoit-wolf --out-edges EDGES", /warning: All 435 pairs.*no selection.*covarium network/],
    ["factor80.csv --method oas --out-edges EDGES", /marginal links.*\nwarning: All 3,160 pairs.*covarium network/],
    [`factor80.csv ${EBIC}`, /kept no edge.*covarium network/],
    [`hub60.csv ${EBIC}`, /kept no edge.*covarium network/],
    ["chain6.csv --method glasso --lambda 0.2 --out-edges EDGES", /direct links.*weight.*sign is opposite/],
    ["chain6.csv --lambda 0.1 --out-edges EDGES", /marginal links.*weight is their covariance/],
    [`counts_zero.csv ${EBIC} --out-edges EDGES`, /warning: .*between samples.*--transpose/],
    [`counts_depth.csv --transpose --log ${EBIC}`, /warning: The values look like counts.*covarium network/],
    [`otu_counts.csv ${EBIC}`, /warning: The values look like (counts|shares).*covarium network/],
    [`two_conditions.csv ${EBIC}`, /warning: The means differ by "condition".*covarium network/],
    [`likert_floor.csv ${EBIC}`, /warning: The values look like ordinal.*covarium network/],
  ])("on %s says %s", async (line, said) => {
    expect(await run("fit", line)).toMatchObject({ status: 0, stderr: expect.stringMatching(said) });
  });

  it.each([
    `two_conditions.csv ${EBIC} --adjust-for condition`,
    `likert_floor.csv ${EBIC} --pilot polychoric`,
    `otu_counts.csv ${EBIC} --transform clr`,
    "otu_counts.csv --method oas",
  ])("on %s has no such warning", async (line) =>
    expect(await run("fit", line)).toMatchObject({
      status: 0,
      stderr: expect.not.stringMatching(/warning: .*covarium network/),
    }),
  );

  it("keeps the columns of its edges", async () => {
    const { header, edges } = await run("fit", "chain6.csv --method glasso --lambda 0.2 --out-edges EDGES");
    expect([header.join(), edges[0].weight]).toEqual(["from,to,weight,partialCorrelation", expect.closeTo(-0.456, 3)]);
  });
});

// Small tables that are dirty or degenerate, or on which a default does badly: what the command says of each, that its
// advice works when followed, and the right value.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { CholeskyDecomposition, inverse } from "ml-matrix";
import { afterAll, describe, it } from "vitest";
import { casePath, readCase } from "./support/case-files.js";
import { commandLoop } from "./support/cli.js";
import { ml } from "./support/matrices.js";
import { scratchFolder } from "./support/scratch.js";

const command = commandLoop();
afterAll(command.close);

async function fitCase(line) {
  const [name, ...flags] = line.split(" ");
  const out = join(scratchFolder(), "estimate.json");
  const { status, stderr } = await command.run(["fit", casePath(name), ...flags, "--out", out, "--threads", "1"]);
  const said = stderr.split("\n").filter((text) => /^(warning|error):/.test(text));
  if (status !== 0) return { status, said };
  const { matrix, estimates, diagnostics, warnings, variables } = JSON.parse(readFileSync(out, "utf8"));
  const covariance = estimates === "covariance" ? ml(matrix) : inverse(ml(matrix));
  const r = (i, j) => covariance.get(i, j) / Math.sqrt(covariance.get(i, i) * covariance.get(j, j));
  const pairs = variables.flatMap((_, i) => variables.slice(0, i).map((_name, j) => r(i, j)));
  const loss = () => {
    const ratio = ml(readCase(name.replace(".csv", ".truth.csv")).rows);
    const logDet = (a) =>
      2 *
      new CholeskyDecomposition(a.clone().add(a.transpose()).div(2)).lowerTriangularMatrix
        .diag()
        .reduce((sum, x) => sum + Math.log(x), 0);
    return ratio.mmul(inverse(covariance)).trace() - logDet(ratio) + logDet(covariance) - ratio.rows;
  };
  const facts = {
    r,
    variance: (j) => covariance.get(j, j),
    meanCorrelation: pairs.reduce((a, b) => a + b, 0) / pairs.length,
    loss,
  };
  return { status, said, codes: warnings.map(({ code }) => code), edges: diagnostics.nonzeroPairs, ...facts };
}

/** Each run of flags in a message. */
const adviceIn = (message) =>
  message.match(
    /--[a-z][a-z-]*( (?!--|or |with |in |is |makes |avoids |turns )[\w,.:+-]*\w)?( --[a-z][a-z-]* [\w,.:+-]*\w)*/g,
  ) ?? [];

const near = (value, target, slack) => Math.abs(value - target) <= slack;
const EBIC = "--method glasso --tune ebic";
const usable = (most) => (fit) => fit.loss() < most && !fit.codes.includes("unusable-inverse");

// The command, what it must say, and what must hold once any one piece of that message's advice is followed.
const CASES = [
  ["data/wild-cell.csv --method glasso", /999.*row 8 of "x6"/],
  ["data/wild-cell.csv --method glasso --lambda 0.01", /999.*row 8 of "x6"/, (fit) => near(fit.r(0, 1), 0.7, 0.03)],
  [
    "data/zero-inflated-column.csv --method ledoit-wolf",
    /150 in row 63 of "x6"/,
    (fit) => near(fit.variance(0), 1, 0.3),
  ],
  ["data/heavy-tails.csv --method ledoit-wolf", /heavy tails/, (fit) => fit.meanCorrelation > 0.3],
  [
    "data/shifted-rows.csv --method sample --pilot rank --repair clip",
    /inverse is not to be used/,
    (fit) => !fit.codes.includes("unusable-inverse"),
  ],
  ["data/average-reference.csv --method sample", /sums to zero, up to its rounding/, (fit) => fit.codes.length === 0],
  ["data/duplicate-column.csv --method glasso", /"x11" of "x1"/, (fit) => fit.edges === 25],
  [
    "data/duplicate-column.csv --exclude x11 --method glasso --tune stability --lambda 0.9,0.8",
    /every graph was empty.*smaller values/,
    null,
  ],
  ["data/rounding-noise-column.csv --method oas", /"cash" is constant/, (fit) => fit.edges === 3],
  ["data/autocorrelated.csv --method glasso", /autocorrelation.*--tune-split forward/, (fit) => fit.edges === 2],
  ["data/repeated-rows.csv --method glasso", /rows 11 to 20 exactly repeat rows 1 to 10/, (fit) => fit.edges === 0],
  ["data/repeated-rows.csv --method nonlinear-shrinkage", /rows 11 to 20 exactly repeat/, () => true],
  [
    "data/late-listing.csv --method sample --missing pairwise",
    /"B" and "C" have a correlation of 1.27/,
    (fit) => Math.abs(fit.r(1, 2)) < 1,
  ],
  ["data/late-listing.csv --method ledoit-wolf", /missing values.*--missing em/, (fit) => fit.r(0, 1) > 0.4],
  ["data/correlation-4.5.csv --input covariance --n 100 --method glasso", /"x1" and "x2" have a correlation of 4.5/],
  [`data/empty-graph.csv --input covariance --n 12 ${EBIC}`, /No pair is linked.*not of variables/, null],
  ["defaults/market-lost.csv --input prices --method threshold --lambda 0.2", /such as a market factor/],
  [
    "defaults/splits.csv --input prices --method ledoit-wolf",
    /12 returns are what a split gives/,
    (fit) => fit.meanCorrelation > 0.4,
  ],
  [
    "defaults/split-returns.csv --method nonlinear-shrinkage",
    /12 returns are what a split gives/,
    (fit) => fit.meanCorrelation > 0.35,
  ],
  ...["pd-l1", "sec", "fspd", "rws", "log-barrier"].map((id) => [
    `defaults/factor_30_gauss_0.csv --method ${id}`,
    /inverse is not to be used.*--tune-loss likelihood/,
    usable(32),
  ]),
  ["defaults/spprec_200_gauss_0.csv --method pd-nonconvex", /inverse is not to be used/, usable(6.1)],
  ["defaults/spcov_30_gauss_0.csv --method correlated-groups", /inverse is not to be used/, usable(10)],
  ["defaults/factor_30_t3_0.csv --method cscs", /--tune cv/, usable(24)],
  ["defaults/factor_30_gauss_1.csv --method sparse-lcm", /keeps none of the correlation/, (fit) => fit.edges > 100],
  [`reports/first-volumes.csv ${EBIC}`, /rows 1 to 3 lie far/, (fit) => fit.meanCorrelation < 0.1],
  [
    "reports/fill-1e20.csv --method sample",
    /11 cells.*hold 1e20/,
    (fit) => near(fit.variance(2), 1.08, 0.03) && near(fit.r(1, 2), 0.76, 0.02),
  ],
  ["reports/fill-1e20.npy --method sample", /11 cells.*hold 1e20/, (fit) => near(fit.variance(2), 1.08, 0.03)],
  [
    "reports/likert-99.csv --method sample",
    /42 cells.*--na 99/,
    (fit) => near(fit.variance(0), 1.43, 0.03) && near(fit.r(0, 1), 0.56, 0.02),
  ],
  [
    "reports/ica-removed.csv --method sample",
    /rank 14 up to rounding.*not to be used/,
    (fit) => fit.codes.length === 0,
  ],
  [
    "reports/region-scales.csv --method ledoit-wolf",
    /factor of 47.*--standardize/,
    (fit) => near(fit.r(18, 19), 0.54, 0.01),
  ],
  [
    "reports/zero-diagonal.csv --input covariance --n 200 --method sample",
    /whole diagonal.*Fisher's z/,
    (fit) => [0.6866, Math.tanh(0.6866)].some((r) => near(fit.r(0, 1), r, 1e-9)),
  ],
];

describe("the command", () => {
  it.for(CASES)("on %s says %s, and its advice works", async ([line, words, holds], { expect }) => {
    const { said } = await fitCase(line);
    const message = said.find((text) => words.test(text));
    expect(message, said.join("\n")).toBeDefined();
    // These two name a flag that is already there, whose value is for the user to choose.
    if (holds === null) return;
    if (holds) expect(adviceIn(message)).not.toEqual([]);
    for (const advice of new Set(said.filter((text) => !/ chose --/.test(text)).flatMap(adviceIn))) {
      const fit = await fitCase(`${line} ${advice}`);
      expect(fit.status, `${advice}: ${fit.said}`).toBe(0);
      if (holds && adviceIn(message).includes(advice)) expect(holds(fit), advice).toBe(true);
    }
  });

  it.for([
    ["data/stale-returns.csv --method glasso --pilot rank", (fit) => near(fit.variance(0), 5.5e-5, 0.2e-5)],
    [`reports/half-missing.csv ${EBIC} --missing pairwise`, (fit) => fit.edges === 0],
    ["reports/first-volumes.csv --method sample --clean rows", (fit) => near(fit.meanCorrelation, 0.089, 0.005)],
    ["data/wild-cell.csv", (fit) => near(fit.r(0, 1), 0.7, 0.05) && /999.*row 8 of "x6"/.test(fit.said.join())],
    [
      "data/zero-inflated-column.csv",
      (fit) =>
        near(fit.r(0, 1), 0.73, 0.05) &&
        [1.16, 0.91, 1.02, 0.87, 1.05].every((sample, j) => near(fit.variance(j), sample, 0.1)),
    ],
    ["data/heavy-tails.csv", (fit) => fit.meanCorrelation > 0.3],
    ["data/duplicate-column.csv", (fit) => /"x11" of "x1"/.test(fit.said.join())],
    ["defaults/market-lost.csv --input prices", (fit) => near(fit.meanCorrelation, 0.32, 0.035)],
    ["defaults/splits.csv --input prices", (fit) => fit.meanCorrelation > 0.4 && /12 returns/.test(fit.said.join())],
    ["defaults/splits.csv --input prices --combine best", (fit) => fit.meanCorrelation > 0.4],
    ["reports/fill-1e20.csv", (fit) => near(fit.variance(2), 1.08, 0.03) && /--na 1e20/.test(fit.said.join())],
    ["reports/likert-99.csv", (fit) => near(fit.r(0, 1), 0.56, 0.03) && /42 cells.*--na 99/.test(fit.said.join())],
    ["data/heavy-tails.csv --clean rows", (fit) => fit.meanCorrelation > 0.3],
  ])("on %s gives the right value", async ([line, holds], { expect }) => expect(holds(await fitCase(line))).toBe(true));

  it.for(["auto", "ledoit-wolf"])("gives %s the same answer with equal weights", async (method, { expect }) => {
    const line = `data/equal-weights.csv --method ${method}`;
    const [a, b] = [await fitCase(`${line} --row-weights w`), await fitCase(`${line} --exclude w`)];
    expect([a.variance(0), a.meanCorrelation]).toEqual([b.variance(0), b.meanCorrelation]);
  });
});

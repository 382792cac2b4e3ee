// The tables of docs/from-other-tools.md, against what those tools computed.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { csv, runCommand } from "../../../test/support/cli.js";
import { covarianceOf, distance, ml } from "../../../test/support/matrices.js";
import { hasShared, referenceCase } from "../../../test/support/shared.js";

const page = readFileSync(join(import.meta.dirname, "../../../docs/from-other-tools.md"), "utf8");
const [exact] = page.split("## The same job");
const rows = [...exact.matchAll(/^\| (.*`) \| `(--.*)` \|$/gm)].map(([, theirs, ours]) => ({ theirs, ours }));

/** In the order of the rows. */
const CASES = [
  "ledoit_wolf__sp500_120x24",
  "oas__sp500_120x24",
  "fixed_shrinkage__srbct_21x40",
  "lw_constant_correlation__sp500_120x24",
  "lw_market__sp500_120x24",
  "qis__sp500_120x24",
  "nonlinear_analytical__sp500_120x24",
  "glasso_diag__sp500_120x24",
  "glasso_offdiag__sp500_120x24",
  "schafer_strimmer__sp500_120x24",
  "log_barrier_rescaled__srbct_21x40",
  "cholesky_band_cov__sonar_111x20",
  "covariance_lasso__sp500_120x12_std",
  "poet_soft__sp500_120x24",
  "varband__cattle_30x11",
  "threshold_soft__srbct_21x40",
  "threshold_hard__srbct_21x40",
  "banding__sonar_111x20",
  "tapering__sonar_111x20",
];

it("every row has a case", () => expect(rows).toHaveLength(CASES.length));

describe.skipIf(!hasShared)("our flags give the answer of", () => {
  it.each(rows.map((row, k) => ({ ...row, id: CASES[k] })))("$theirs", ({ ours, id }) => {
    const { rows: data, expected, tolerance } = referenceCase(id);
    const matrix = expected.cholesky ? "precision" : "covariance";
    // The reference's tolerance is for a tight solve, and the default gap of glasso gives about six digits.
    const tight = ours.includes("glasso") ? " --tolerance 1e-20" : "";
    const { stdout, stderr } = runCommand(`fit data.csv ${ours}${tight} --matrix ${matrix} --out -`, {
      files: { "data.csv": csv(data) },
    });
    const [, ...lines] = stdout.trim().split("\n");
    expect(lines, stderr).toHaveLength(data[0].length);
    const found = lines.map((line) => line.split(",").slice(1).map(Number));
    if (expected.covariance) return expect(distance(found, expected.covariance)).toBeLessThan(tolerance);
    const units = covarianceOf(data).diag().map(Math.sqrt);
    const standardized = ml(found).mulRowVector(units).mulColumnVector(units);
    // The tolerance is for the factor L, and an entry of LᵀL has the errors of two of its columns.
    const factor = ml(expected.cholesky);
    const bound = 2 * tolerance * Math.max(...factor.clone().abs().sum("column"));
    expect(distance(standardized, factor.transpose().mmul(factor))).toBeLessThan(bound);
  });
});

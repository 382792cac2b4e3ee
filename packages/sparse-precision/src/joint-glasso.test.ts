import { fit } from "@covarium/core";
import { conformanceChecks } from "@covarium/testkit";
import { describe, expect, it } from "vitest";
import peer from "../../../test/fixtures/glasso-variants.json";
import { banded, covarianceOf, distance, eigenvaluesOf, gaussian, ml } from "../../../test/support/matrices.js";
import { glasso, jointGlasso } from "./index.js";

const logDet = (a) => eigenvaluesOf(a).reduce((sum, value) => sum + Math.log(value), 0);
const labelled = (groups) => ({
  kind: "observations",
  rows: groups.flat(),
  covariates: { site: groups.flatMap((rows, k) => rows.map(() => "abcdef"[k])) },
});
const solve = (groups, options) => fit(jointGlasso, labelled(groups), { groupBy: "site", ...options });
const total = (values) => values.reduce((sum, value) => sum + value, 0);

/** The gap from the definitions alone, of a fit that was not standardised. */
function gapOf(groups, { details: { precisions }, options: { lambda, groupLambda, penalty } }) {
  const [count, p, pilots] = [groups.length, groups[0][0].length, groups.map((rows) => covarianceOf(rows))];
  const weights = groups.map(({ length }) => (count * length) / groups.flat().length);
  let gap = total(
    precisions.map(
      ({ matrix, dual }, k) => weights[k] * (ml(matrix).mul(pilots[k]).sum() - logDet(matrix) - logDet(dual) - p),
    ),
  );
  let outside = 0;
  for (let i = 0; i < p; i++) {
    for (let j = 0; j < p; j++) {
      const theta = precisions.map(({ matrix }) => matrix.get(i, j));
      const u = precisions.map(({ dual }, k) => weights[k] * (dual.get(i, j) - pilots[k].get(i, j)));
      const [own, shared] = [i === j ? 0 : lambda, i === j && penalty === "group" ? 0 : groupLambda];
      const across =
        penalty === "group" ? Math.hypot(...theta) : total(theta.flatMap((a) => theta.map((b) => Math.abs(a - b)))) / 2;
      gap += own * total(theta.map(Math.abs)) + shared * across;
      if (penalty === "group")
        outside = Math.max(outside, Math.hypot(...u.map((x) => Math.max(Math.abs(x) - own, 0))) - shared);
      // The fused penalty is a cut function, so its dual ball has one constraint for each set of groups.
      else
        for (let set = 1; set < 2 ** count; set++) {
          const part = u.filter((_, k) => (set >> k) & 1);
          outside = Math.max(outside, Math.abs(total(part)) - part.length * (own + shared * (count - part.length)));
        }
    }
  }
  expect(outside).toBeLessThan(1e-12);
  return gap;
}

describe("joint-glasso of one group", () => {
  for (const { name, run } of conformanceChecks(jointGlasso, { options: { lambda: 0.2 } })) it(name, run);
});

describe.each(["fused", "group"])("joint-glasso with the %s penalty", (penalty) => {
  const input = (rows) => ({ kind: "observations", rows, covariates: { site: rows.map((_, i) => i % 2) } });
  const options = { groupBy: "site", penalty, lambda: 0.2, groupLambda: 0.05 };
  for (const { name, run } of conformanceChecks(jointGlasso, { input, options, refuses: ["two rows"] })) it(name, run);

  it.each([
    [0.1, 5000],
    [1.1, 5000],
    [0.1, 5],
  ])("reports the gap of what it returns, at lambda %d in %i iterations", async (lambda, maxIterations) => {
    const groups = [banded(30, 10, 3, 1), banded(7, 10, 2, 2), banded(20, 10, 3, 3), banded(25, 10, 1, 4)];
    const estimate = await solve(groups, { penalty, lambda, groupLambda: 0.08, standardize: false, maxIterations });
    const { converged, certificate } = estimate.diagnostics;
    expect(gapOf(groups, estimate)).toBeCloseTo(certificate.gap, 10);
    expect([converged, certificate.gap <= 40e-12]).toEqual([maxIterations > 5, maxIterations > 5]);
  });

  it("is glasso for two groups that differ only in their means", async () => {
    const rows = banded(40, 8, 3);
    const joint = await solve([rows, rows.map((row) => row.map((value, j) => value + j))], {
      penalty,
      lambda: 0.1,
      groupLambda: 0.05,
    });
    const { precision } = await fit(glasso, rows, { lambda: penalty === "fused" ? 0.1 : 0.1 + 0.05 / Math.SQRT2 });
    for (const matrix of [joint.precision, ...joint.details.precisions.map(({ matrix }) => matrix)])
      expect(distance(matrix, precision)).toBeLessThan(1e-5);
    expect(joint.details.differingEdges).toEqual([]);
  });
});

describe("joint-glasso", () => {
  it.each(peer.joint)(
    "agrees with a general convex solver: $options.penalty, $options.groupWeights",
    async ({ options, objective, precisions }) => {
      const { details, diagnostics } = await solve(peer.groups, { ...options, standardize: false });
      expect(diagnostics.certificate.objective).toBeCloseTo(objective, 7);
      for (const [k, { matrix }] of details.precisions.entries())
        expect(distance(matrix, precisions[k])).toBeLessThan(1e-5);
    },
  );

  it.each(["cv", "bic"])("fuses like groups more than unlike ones, by %s", async (by) => {
    const [first, second] = [banded(120, 6, 2, 1), banded(120, 6, 2, 2)];
    const flipped = second.map((row) => row.map((value, j) => (j % 2 ? -value : value)));
    const [like, unlike] = await Promise.all([second, flipped].map((rows) => solve([first, rows], { tune: { by } })));
    expect(like.options.groupLambda).toBeGreaterThan(2 * unlike.options.groupLambda);
    expect(unlike.details.differingEdges.length).toBeGreaterThan(like.details.differingEdges.length);
  });

  const positive = [banded(40, 5, 2, 1), banded(30, 5, 2, 2)].map((rows) => rows.map((row) => row.map(Math.exp)));
  const gappy = positive.map((rows) =>
    rows.map((row, i) => row.map((value, j) => ((i + 3 * j) % 17 ? value : Number.NaN))),
  );
  const weights = Array.from({ length: 70 }, (_, i) => 1 + (i % 3));

  it.each([
    { missing: "pairwise" },
    { missing: "em" },
    { missing: "drop-rows", pilot: "spearman" },
    { missing: "pairwise", rowWeights: weights },
  ])("prepares each group as it would be by itself, case %#", async (policy) => {
    const options = { ...policy, transform: "log", standardize: false, lambda: 0.2 };
    const { details } = await solve(gappy, { ...options, groupLambda: 0, groupWeights: "equal" });
    const alone = await fit(glasso, gappy[0], { ...options, rowWeights: policy.rowWeights?.slice(0, 40) });
    // With gaps, the degree of freedom that the means take is shared out a little differently.
    expect(distance(details.precisions[0].matrix, alone.precision)).toBeLessThan(policy.pilot ? 1e-5 : 0.01);
  });

  it("tunes with every preparation at once", async () => {
    const input = labelled(gappy);
    Object.assign(input.covariates, { age: weights, subject: weights.map((_, i) => i >> 1) });
    const prepared = {
      transform: "log",
      clean: "rows",
      missing: "pairwise",
      adjustFor: ["age"],
      foldBy: "subject",
      pilot: "rank",
    };
    const { tuning, diagnostics } = await fit(jointGlasso, input, { groupBy: "site", ...prepared, groupLambda: 0.1 });
    expect([Number.isFinite(tuning.best.score), diagnostics.converged]).toEqual([true, true]);
  });

  it("names what is wrong with the groups", async () => {
    const [rows, options] = [gaussian(20, 3), { lambda: 0.1, groupLambda: 0.1 }];
    await expect(solve([rows, [[1, 2, 3]]], options)).rejects.toThrow(/group "b" of `groupBy` has one row/);
    await expect(solve([rows, rows.map(([a, b]) => [a, b, 0.1])], options)).rejects.toThrow(
      /group "b".*no variance in "V3"/,
    );
    await expect(solve([rows], { ...options, groupBy: "sex" })).rejects.toMatchObject({ code: "unknown-column" });
    await expect(solve([rows, gaussian(3, 3)], { lambda: 0, groupLambda: 0 })).rejects.toMatchObject({
      code: "unbounded",
    });
    const matrix = { kind: "covariance", matrix: covarianceOf(rows) };
    await expect(fit(jointGlasso, matrix, { ...options, groupBy: "site" })).rejects.toMatchObject({
      code: "cannot-honor",
    });
    expect((await fit(jointGlasso, rows, options)).warnings.map(({ code }) => code)).toContain("one-group");
  });
});

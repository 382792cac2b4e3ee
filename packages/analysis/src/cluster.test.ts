import * as core from "@covarium/core";
import { describe, expect, it } from "vitest";
import { toyEstimators } from "../../../test/support/estimators.js";
import { gaussian, ml, table } from "../../../test/support/matrices.js";
import { clusterVariables } from "./cluster.js";

const { plain } = toyEstimators(core);
const estimateOf = (matrix) => core.fit(plain, { kind: "covariance", matrix, n: 50 });
const block = [0, 1, 0, 2, 1, 0, 2, 1, 0];
const sign = [1, 1, 1, 1, 1, 1, 1, 1, -1];
const blocks = table(
  9,
  9,
  (i, j) => (i + 1) * (j + 1) * sign[i] * sign[j] * (i === j ? 1 : block[i] === block[j] ? 0.7 : 0.1),
);

describe("clusterVariables", () => {
  it("finds the blocks and their number, whatever the units and signs", async () => {
    const { labels, clusters, order } = clusterVariables(await estimateOf(blocks));
    expect(labels).toEqual(block);
    expect(clusters[2]).toEqual(["V4", "V7"]);
    const runs = order.map((name) => block[name.slice(1) - 1]).filter((label, k, all) => label !== all[k - 1]);
    expect(runs).toHaveLength(3);
  });

  it("parts a variable from its opposites by the signed distance, and cuts at a height", async () => {
    const estimate = await estimateOf(blocks);
    expect(clusterVariables(estimate, { distance: "signed", clusters: 2 }).clusters[1]).toEqual(["V9"]);
    const counts = [0.29, 0.31, 0.91].map((height) => clusterVariables(estimate, { height }).clusters.length);
    expect(counts).toEqual([9, 3, 1]);
  });

  it("chooses the cut with the best modularity, by its definition", async () => {
    const estimate = await core.fit(plain, gaussian(8, 14));
    const links = ml(table(14, 14, (i, j) => (i === j ? 0 : Math.abs(estimate.correlation.get(i, j)))));
    const shares = links.div(links.sum()).sum("row");
    const scores = table(1, 14, (_, k) => {
      const { labels, modularity } = clusterVariables(estimate, { clusters: k + 1 });
      const excess = table(14, 14, (i, j) => (labels[i] === labels[j] ? links.get(i, j) - shares[i] * shares[j] : 0));
      expect(modularity).toBeCloseTo(ml(excess).sum(), 12);
      return modularity;
    })[0];
    expect(clusterVariables(estimate).clusters).toHaveLength(1 + scores.indexOf(Math.max(...scores)));
  });

  it("leaves uncorrelated variables apart", async () => {
    const pair = table(4, 4, (i, j) => (i === j ? 1 : i + j === 1 ? 0.5 : 0));
    expect(clusterVariables(await estimateOf(pair)).labels).toEqual([0, 0, 1, 2]);
  });

  it("takes one variable, and refuses cuts that cannot be made", async () => {
    const estimate = await estimateOf([[2]]);
    expect(clusterVariables(estimate)).toMatchObject({ clusters: [["V1"]], modularity: 0, merges: [] });
    expect(() => clusterVariables(estimate, { clusters: 2 })).toThrow("cannot fill");
    expect(() => clusterVariables(estimate, { clusters: 1, height: 1 })).toThrow("Give one");
  });
});

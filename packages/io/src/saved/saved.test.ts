import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as core from "@covarium/core";
import { describe, expect, it } from "vitest";
import { toyEstimators } from "../../../../test/support/estimators.js";
import { gaussian } from "../../../../test/support/matrices.js";
import { scratchFolder } from "../../../../test/support/scratch.js";
import { fixture, whole } from "../../test/sources.js";
import { readEstimate, readGroupsFile, readMatrix, readTable, writeEstimate } from "../index.js";

const { plain, shrink } = toyEstimators(core);
const { DenseMatrix, SparseMatrix, fit } = core;

async function saved(estimate, name = "e.json", options = {}) {
  const path = join(scratchFolder(), name);
  await writeEstimate(path, estimate, options);
  return path;
}

describe("a saved estimate", () => {
  it("loads back whole", async () => {
    const details = {
      counts: Int32Array.of(1, -2),
      odd: Float64Array.of(NaN, Infinity, -Infinity, -0, 5e-324),
      inner: {
        2024: [{ score: -Infinity, gap: NaN, zero: -0, none: null }, [1, Infinity]],
        dense: new DenseMatrix(2, 3, Float64Array.of(1, NaN, 3, Infinity, 5, 6)),
        empty: new DenseMatrix(0, 3),
        sparse: SparseMatrix.fromEntries(2, 2, (emit) => emit(-Infinity, 1, 0)),
        lists: [
          [1, 2],
          ["NaN", "Infinity"],
        ],
      },
    };
    const estimate = Object.assign(await fit(shrink, gaussian(20, 4), { lambda: [0.2, 0.4] }), { details });
    const path = await saved(estimate);
    const loaded = await readEstimate(path);
    expect(loaded).toEqual(estimate);
    expect(loaded.details).toStrictEqual(details);
    expect(loaded.covariance).toStrictEqual(estimate.covariance);
    expect(loaded.precision.mmul(loaded.covariance).get(1, 1)).toBeCloseTo(1, 13);
    expect(readFileSync(await saved(loaded), "utf8")).toBe(readFileSync(path, "utf8"));
  });

  it("keeps a sparse matrix sparse, and a singular one without an inverse", async () => {
    const sparse = await fit(shrink, gaussian(3, 1000), { lambda: 1 });
    expect((await readEstimate(await saved(sparse, "e.json.gz"))).covariance).toStrictEqual(sparse.covariance);
    const singular = await readEstimate(await saved(await fit(plain, gaussian(2, 3))));
    expect(singular.diagnostics.conditionNumber).toBe(Infinity);
    expect(() => singular.precision).toThrow(/singular/);
  });

  it("of format version 1 loads, as it was written before there were `types`", async () => {
    const estimate = await readEstimate(fixture("estimate-v1.json"));
    expect(estimate).toMatchObject({
      method: "cscs",
      n: 208,
      variables: ["V1", "V2", "V3", "V4"],
      details: { bandwidths: [0, 1, 1, 3] },
    });
    expect([estimate.precision.get(0, 1), estimate.precision.get(1, 3), estimate.scale[0]]).toEqual([
      -1920.6087287193031, 0, 0.022935580727427934,
    ]);
    expect(estimate.covariance.mmul(estimate.precision).get(2, 2)).toBeCloseTo(1, 13);
  });

  it("is a covariance matrix with its n, and no table", async () => {
    const path = fixture("estimate-v1.json");
    const { matrix, n } = await readMatrix(path, { columns: ["V3", "V1"] });
    expect([n, matrix.get(0, 1)]).toEqual([208, (await readEstimate(path)).covariance.get(2, 0)]);
    await expect(readTable(path)).rejects.toThrow(/`input: "covariance"`/);
  });

  it.each([
    [{ version: 3 }, /version 3.*newer release/],
    [{ version: 2 }, /damaged: "matrix.weights"/],
    [{ variables: ["a"] }, /damaged: "location"/],
    [{ matrix: [[1, 2], [3]] }, /damaged: "matrix"/],
    [{ types: [{ path: ["__proto__", "x"], type: "NaN" }] }, /damaged/],
    [{ format: "other" }, /no saved estimate/],
  ])("is refused with %j", async (change, message) => {
    const content = JSON.stringify({ ...JSON.parse(readFileSync(fixture("estimate-v1.json"), "utf8")), ...change });
    await expect(readEstimate(whole(content))).rejects.toThrow(message);
  });
});

it("any estimate has a list of edges", async () => {
  const estimate = Object.assign(await readEstimate(fixture("estimate-v1.json")), { details: undefined });
  const table = await readTable(await saved(estimate, "e.xlsx", { detail: "edges" }), { text: ["from", "to"] });
  expect(table).toMatchObject({
    variables: ["weight", "partialCorrelation"],
    text: { from: ["V1", "V1", "V1", "V2", "V3"], to: ["V2", "V3", "V4", "V3", "V4"] },
  });
  expect(table.rows.getRow(3)).toEqual([
    estimate.precision.get(1, 2),
    expect.closeTo(estimate.partialCorrelation.get(1, 2), 14),
  ]);
});

it.each(["g.csv", "g.xlsx"])("groups are written to %s as they are read", async (name) => {
  const groups = [["=c", "a"], ["7"], ["#b"]];
  const estimate = { variables: groups.flat().sort(), details: { groups } };
  expect(await readGroupsFile(await saved(estimate, name, { detail: "groups" }), estimate.variables)).toEqual(groups);
});

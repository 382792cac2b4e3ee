import { fit } from "@covarium/core";
import { conformanceChecks } from "@covarium/testkit";
import { describe, expect, it } from "vitest";
import {
  banded,
  correlationOf,
  covarianceOf,
  distance,
  mapSpectrum,
  normals,
  table,
} from "../../../test/support/matrices.js";
import { objectiveOf, residualOf } from "../test/oracle.js";
import { covarianceGraph } from "./index.js";

const onMatrix = (matrix, n, options) =>
  fit(covarianceGraph, { kind: "covariance", matrix, n }, { standardize: false, center: false, ...options });
const complete = (p) => table(p, p, () => 1);

describe.each(["mode", "mle"])("conformance of the %s", (criterion) => {
  for (const { name, run } of conformanceChecks(covarianceGraph, {
    options: { criterion },
    refuses: ["two rows", "duplicated columns"],
  }))
    it(name, run);
});

it("matches the 2 x 2 modes", async () => {
  const s = table(2, 2, (i, j) => (i === j ? 1 : 0.3));
  const modeOf = async (edge) => (await onMatrix(s, 100, { graph: table(2, 2, () => edge) })).covariance;
  expect(
    distance(
      await modeOf(0),
      table(2, 2, (i, j) => (i === j ? 0.99019514 : 0)),
    ),
  ).toBeLessThan(2e-8);
  expect(
    distance(
      await modeOf(1),
      table(2, 2, (i, j) => (i === j ? 0.98772164 : 0.2911609)),
    ),
  ).toBeLessThan(2e-8);
});

it("is stationary, with zeros exactly off the graph, on random graphs", async () => {
  for (let seed = 1; seed <= 20; seed++) {
    const [p, n, normal] = [3 + (seed % 9), 40, normals(seed)];
    const half = table(p, p, () => normal() > 0.5);
    const graph = table(p, p, (i, j) => Number(half[Math.min(i, j)][Math.max(i, j)]));
    const s = covarianceOf(banded(n, p, 4, seed));
    const level = (i, j) => (graph[i][j] ? 0 : Number.POSITIVE_INFINITY);
    const [options, terms] =
      seed % 2
        ? [{ criterion: "mle" }, { level }]
        : [
            { lambda: 3, slab: 0.5 },
            { level, trace: 3 / n, ridge: 4 / n },
          ];
    const { covariance, details } = await onMatrix(s, n, { graph, ...options });
    expect(residualOf(s, covariance, terms)).toBeLessThan(1.1e-8);
    expect(details.objective).toBeCloseTo(objectiveOf(s, covariance, terms), 10);
    expect(table(p, p, (i, j) => (i === j ? graph[i][i] : Number(covariance.get(i, j) !== 0)))).toEqual(graph);
  }
});

it("is stationary where a variable has too many neighbours for a direct solve", async () => {
  const s = correlationOf(banded(300, 70, 3));
  const graph = table(70, 70, (i, j) => Number(Math.abs(i - j) !== 60));
  const { covariance } = await onMatrix(s, undefined, { graph, criterion: "mle" });
  expect(residualOf(s, covariance, { level: (i, j) => (graph[i][j] ? 0 : Number.POSITIVE_INFINITY) })).toBeLessThan(
    1.1e-8,
  );
});

it("on the complete graph is S, or maps its eigenvalues under a flat slab", async () => {
  const rows = banded(30, 6, 3);
  const s = covarianceOf(rows);
  expect(
    distance((await fit(covarianceGraph, rows, { graph: complete(6), criterion: "mle" })).covariance, s),
  ).toBeLessThan(1e-12);
  const { covariance } = await onMatrix(s, 30, { graph: complete(6), lambda: 6, slab: 1e12 });
  expect(
    distance(
      covariance,
      mapSpectrum(s, (x) => (2 * x) / (1 + Math.sqrt(1 + (4 * 6 * x) / 30))),
    ),
  ).toBeLessThan(1e-7);
});

it("chooses a graph when given none, says so, and lists its edges in the data's units", async () => {
  const { details, warnings, covariance, variables } = await fit(
    covarianceGraph,
    banded(400, 5, 2).map((row) => row.map((x) => 10 * x)),
  );
  expect(warnings.map(({ code }) => code)).toEqual(["default-graph"]);
  expect(details.edges).toEqual(
    [0, 1, 2, 3].map((i) => ({
      from: variables[i],
      to: variables[i + 1],
      weight: expect.closeTo(covariance.get(i, i + 1), 10),
    })),
  );
});

it("refuses a graph that fits the rows exactly, and warns of one that could", async () => {
  const rows = banded(20, 24, 1);
  await expect(fit(covarianceGraph, rows, { graph: complete(24) })).rejects.toThrow(/singular.*sparser `graph`/);
  const { warnings } = await fit(covarianceGraph, rows, {
    graph: table(24, 24, (i, j) => Number(Math.abs(i - j) === 1)),
  });
  expect(warnings.map(({ code }) => code)).toContain("unbounded-likelihood");
});

it.each([
  [{ criterion: "mle", slab: 2 }, /no use for `slab`/],
  [{ graph: complete(3) }, /`graph` is 3 x 3/],
  [{ graph: table(4, 4, (i, j) => Number(i < j)) }, /not symmetric/],
])("refuses %j", (options, message) =>
  expect(fit(covarianceGraph, banded(20, 4, 2), options)).rejects.toThrow(message),
);

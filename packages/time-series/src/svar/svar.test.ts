import { choleskyCovariance } from "@covarium/cholesky-regression";
import { fit } from "@covarium/core";
import { CholeskyDecomposition, determinant, inverse, Matrix, solve } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { distance, gaussian, ml, table } from "../../../../test/support/matrices.js";
import { covarianceSeries, impulseResponses, svarDag, varianceShares } from "../index.js";

const A = ml(table(4, 4, (i, j) => (i === j ? 0.4 : j === i + 1 ? 0.1 : 0)));
const impactOf = (b) => inverse(Matrix.eye(4).sub(ml(b)));
const B = [
  [0, 0, 0, 0],
  [0.5, 0, 0, 0],
  [0.9, 0.4, 0, 0],
  [0, 0.7, 0.6, 0],
];
const edgesOf = (b) =>
  b.flatMap((row, i) => row.flatMap((weight, j) => (weight ? [{ from: `V${j + 1}`, to: `V${i + 1}` }] : [])));

function simulate(n, impact) {
  let y = [0, 0, 0, 0];
  return ml(gaussian(n, 4, 3))
    .mmul(impact.transpose())
    .to2DArray()
    .map((u) => {
      y = u.map((value, i) => 1 + value + y.reduce((sum, earlier, j) => sum + A.get(i, j) * earlier, 0));
      return y;
    });
}

const rows = simulate(400, impactOf(B));
const design = (lags) =>
  ml(
    rows.slice(lags).map((_, t) => [
      1,
      ...rows
        .slice(t, t + lags)
        .reverse()
        .flat(),
    ]),
  );
const stacked = ({ intercept, coefficients }) =>
  ml([[...intercept], ...coefficients.flatMap((a) => ml(a).transpose().to2DArray())]);
const residualsOf = (details) => {
  const lags = details.coefficients.length;
  return ml(rows.slice(lags)).sub(design(lags).mmul(stacked(details)));
};
const secondMoments = (u) => u.transpose().mmul(u).div(u.rows);

describe("the autoregression", () => {
  it("is least squares without a penalty", async () => {
    const { details } = await fit(svarDag, rows, { lags: 3, lagLambda: 0, order: "given" });
    expect(distance(stacked(details), solve(design(3), ml(rows.slice(3))))).toBeLessThan(1e-11);
  });

  it("meets the lasso's optimality conditions with one", async () => {
    const { details } = await fit(svarDag, rows, { lags: 2, lagLambda: 0.1, edges: [], standardize: false });
    const pulls = design(2).transpose().mmul(residualsOf(details)).div(398).to1DArray();
    const weights = stacked(details).to1DArray();
    expect(weights.filter((weight) => weight === 0).length).toBeGreaterThan(8);
    for (const [k, weight] of weights.entries()) {
      if (k < 4) expect(pulls[k]).toBeCloseTo(0, 11);
      else if (weight === 0) expect(Math.abs(pulls[k])).toBeLessThan(0.1 + 1e-9);
      else expect(pulls[k]).toBeCloseTo(0.1 * Math.sign(weight), 8);
    }
  });

  it("chooses a penalty that keeps real lags and drops those of noise", async () => {
    const size = async (data) => ml((await fit(svarDag, data, { edges: [] })).details.coefficients[0]).trace();
    expect(await size(rows)).toBeGreaterThan(1.2);
    expect(Math.abs(await size(gaussian(400, 4)))).toBeLessThan(0.1);
  });

  it("warns of an explosive root", async () => {
    const growing = rows.map((row, t) => row.with(0, row[0] + 1.02 ** t));
    const { details, warnings } = await fit(svarDag, growing, { lagLambda: 0, lags: 2, edges: [] });
    expect([details.stable, warnings.map(({ code }) => code)]).toEqual([false, ["unstable"]]);
    expect(() => impulseResponses({ details: { ...details, coefficients: [ml(A).mul(9).to2DArray()] } }, 1000)).toThrow(
      /explosive/,
    );
  });
});

describe("the impact matrix", () => {
  it("is the Cholesky factor for a complete graph, and diagonal for an empty one", async () => {
    const order = [2, 0, 3, 1];
    const { details } = await fit(svarDag, rows, { order });
    const s = secondMoments(residualsOf(details));
    const root = new CholeskyDecomposition(s.selection(order, order)).lowerTriangularMatrix;
    expect(distance(ml(details.impact).selection(order, order), root)).toBeLessThan(1e-12);
    expect(
      distance((await fit(svarDag, rows, { edges: [] })).details.impact, Matrix.diag(s.diag().map(Math.sqrt))),
    ).toBeLessThan(1e-12);
  });

  it("maximises the likelihood under a graph", async () => {
    const { details, covariance } = await fit(svarDag, rows, { edges: edgesOf(B).reverse() });
    const [l, s] = [inverse(ml(details.impact)), secondMoments(residualsOf(details))];
    expect(l.get(3, 0)).toBeCloseTo(0, 13);
    for (const variance of l.mmul(s).mmul(l.transpose()).diag()) expect(variance).toBeCloseTo(1, 12);
    for (const [i, j] of [
      [1, 0],
      [2, 0],
      [2, 1],
      [3, 1],
      [3, 2],
    ])
      expect(l.mmul(s).get(i, j)).toBeCloseTo(0, 12);
    expect(details.restrictions.degreesOfFreedom).toBe(1);
    expect(details.restrictions.statistic).toBeCloseTo(399 * Math.log(determinant(ml(covariance)) / determinant(s)), 8);
  });

  it("comes from a learned graph, whose colliders point the right way", async () => {
    const colliders = [
      [0, 0, 0.8, 0.7],
      [0.6, 0, 0, 0],
      [0, 0, 0, 0],
      [0, 0, 0, 0],
    ];
    const { details } = await fit(svarDag, simulate(3000, impactOf(colliders)));
    const named = (edges) => edges.map(({ from, to }) => from + to).sort();
    expect(named(details.edges)).toEqual(named(edgesOf(colliders)));
    expect(distance(details.impact, impactOf(colliders))).toBeLessThan(0.06);
  });

  it.each(["rrcf", "cscs"])("can come from %s, in a given order", async (dag) => {
    const { details, options } = await fit(svarDag, rows, { dag, order: [3, 2, 1, 0] });
    expect([options.dag.method, details.order]).toEqual([dag, ["V4", "V3", "V2", "V1"]]);
  });
});

describe("impulse responses", () => {
  it("recover AʰK from 20000 rows", async () => {
    const estimate = await fit(svarDag, simulate(20_000, impactOf(B)), { edges: edgesOf(B), lagLambda: 0 });
    expect(distance([[...estimate.details.intercept]], [[1, 1, 1, 1]])).toBeLessThan(0.06);
    for (const [h, response] of impulseResponses(estimate, 10).entries())
      expect(distance(response, A.mpow(h).mmul(impactOf(B)))).toBeLessThan(0.03);
  });

  it("are the path of the fitted equations after a shock, and add up to the forecast's covariance", async () => {
    const estimate = await fit(svarDag, rows, { lags: 2, lagLambda: 0, horizon: 3 });
    const {
      coefficients: [first, second],
      impact,
      responses,
    } = estimate.details;
    const path = [Matrix.zeros(4, 4), ml(impact)];
    while (path.length < 5)
      path.push(
        ml(first)
          .mmul(path.at(-1))
          .add(ml(second).mmul(path.at(-2))),
      );
    expect(distance(impulseResponses(estimate, 3)[3], path[4])).toBeLessThan(1e-13);
    expect(
      distance(impulseResponses(estimate, 3, { shock: "unit" })[3], path[4].clone().divRowVector(impact.diag())),
    ).toBeLessThan(1e-13);
    expect(responses).toHaveLength(64);
    expect(responses.at(-2)).toEqual({
      step: 3,
      shock: "V4",
      variable: "V3",
      response: expect.closeTo(path[4].get(2, 3), 12),
    });
    const sum = (term) => path.reduce((total, theta) => total.add(term(theta)), Matrix.zeros(4, 4));
    const total = sum((theta) => theta.mmul(theta.transpose()));
    expect(distance(covarianceSeries(estimate).forecast(4), total)).toBeLessThan(1e-12);
    expect(
      distance(varianceShares(estimate, 4), sum((theta) => theta.clone().mul(theta)).divColumnVector(total.diag())),
    ).toBeLessThan(1e-13);
  });
});

it.each([
  [
    {
      edges: [
        { from: "V1", to: "V2" },
        { from: "V2", to: "V1" },
      ],
    },
    /cycle among "V1", "V2"/,
  ],
  [{ edges: [{ from: "V1", to: "GDP" }] }, /names "GDP"/],
  [{ edges: [], order: "given" }, /no use for `order`/],
  [{ tune: { split: "random" } }, /at random/],
  [{ lags: 399 }, /too few for `lags: 399`/],
  [{ lags: 100, lagLambda: 0 }, /Least squares cannot fit 400/],
])("refuses %j", async (options, message) => {
  await expect(fit(svarDag, rows, options)).rejects.toThrow(message);
});

it("refuses a method that learns no graph, and a column that counts the rows", async () => {
  await expect(fit(svarDag, rows, { dag: choleskyCovariance })).rejects.toThrow(/learns no directed acyclic graph/);
  await expect(
    fit(
      svarDag,
      rows.map((row, t) => [...row, t]),
      { lagLambda: 0 },
    ),
  ).rejects.toThrow(/fit "V5" exactly/);
});

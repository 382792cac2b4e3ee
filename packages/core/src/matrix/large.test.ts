import { wasmBackend as backend } from "@covarium/linalg";
import { describe, expect, it } from "vitest";
import { createRandom } from "../base/random.js";
import { fromUpperEntries } from "./assemble.js";
import { DenseMatrix } from "./dense.js";
import { inverseMapOf, mapOf } from "./linear-map.js";
import { LowRankMatrix, range } from "./low-rank.js";
import { lowRankDefiniteness, lowRankExtremes } from "./low-rank-spectrum.js";
import { repairMatrix, repairStored } from "./repair.js";
import { warnOfRepair } from "./repair-warning.js";
import { extremeEigenvalues, invert } from "./spectrum.js";
import { toDense } from "./symmetric.js";

const random = createRandom(3);
const noise = (rows, columns) =>
  new DenseMatrix(rows, columns, Float64Array.from({ length: rows * columns }, random.normal));
const gap = (a, b) => a.reduce((most, value, k) => Math.max(most, Math.abs(value - b[k])), 0);
const whole = (a) => (a instanceof LowRankMatrix ? a.block(range(a.rows), range(a.rows), backend) : toDense(a));

/** Random entries at these pairs, under a diagonal that is `margin` above their sum in size. */
function graph(p, linked, margin = 0.05) {
  const [pairs, diagonal] = [[], new Float64Array(p).fill(margin)];
  for (let i = 0; i < p; i++)
    for (const j of new Set(linked(i).filter((j) => j > i && j < p))) {
      const value = random.normal();
      pairs.push([i, j, value]);
      for (const k of [i, j]) diagonal[k] += Math.abs(value);
    }
  const all = [...pairs, ...range(p).map((j) => [j, j, diagonal[j]])];
  const [rows, columns, values] = [0, 1, 2].map((k) => all.map((entry) => entry[k]));
  return fromUpperEntries(p, [{ rows, columns, values }]);
}
const scattered = (p, degree, margin) =>
  graph(p, (i) => [i + 1, ...range(degree).map(() => random.integer(p))], margin);

describe("the inverse of a large sparse component", () => {
  it.each([
    ["a band", graph(400, (i) => [i + 1, i + 2, i + 5])],
    ["a star", graph(300, (i) => (i === 0 ? range(300) : []))],
    ["a grid beside single variables", graph(500, (i) => (i < 400 ? [i + 1, i + 20] : []))],
    ["a random graph, whose core takes two tiles", scattered(700, 14)],
  ])("is that of dense Cholesky for %s", (_name, a) => {
    const [found, { inverse, logDet }, b] = [inverseMapOf(a, backend), invert(toDense(a), backend), noise(a.rows, 3)];
    expect(found.logDet).toBeCloseTo(logDet, 8);
    expect(gap(found.times(b).data, backend.multiply(inverse, b).data)).toBeLessThan(1e-10);
    expect(gap(found.diagonal(), inverse.diag())).toBeLessThan(1e-10);
    const [rows, columns] = [
      [7, 299, 0],
      [299, 8, 7, 150],
    ];
    expect(gap(found.block(rows, columns).data, inverse.selection(rows, columns).to1DArray())).toBeLessThan(1e-10);
  });

  it("has the closed form of an autoregression, at an order that no dense matrix has", () => {
    const [p, rho] = [30_000, 0.6];
    const a = graph(p, (i) => [i + 1]);
    a.forEachNonzero((_value, i, j) => a.set(i, j, i !== j ? -rho : i % (p - 1) === 0 ? 1 : 1 + rho * rho));
    const found = inverseMapOf(a, backend, 2 ** 23);
    expect(found.logDet).toBeCloseTo(Math.log(1 - rho * rho), 8);
    expect(gap(found.diagonal(), new Float64Array(p).fill(1 / (1 - rho * rho)))).toBeLessThan(1e-12);
    expect(found.block([20_000], [20_003]).data[0]).toBeCloseTo(rho ** 3 / (1 - rho * rho), 12);
  });

  it("solves by iteration where the factor would not fit, and says so when that is needed", () => {
    const [a, b] = [scattered(700, 14), noise(700, 6)];
    const found = inverseMapOf(a, backend, 2 ** 19);
    expect(gap(mapOf(a, backend).times(found.times(b)).data, b.data)).toBeLessThan(1e-10);
    expect(() => found.logDet).toThrow(/Cholesky factor of [\d,]+ linked variables.*memoryLimit/s);
  });

  it.each([2 ** 19, 2 ** 30])("is undefined for an indefinite matrix, within %i bytes", (limit) => {
    const a = scattered(700, 14);
    const least = extremeEigenvalues(a, backend).smallest;
    for (let j = 0; j < a.rows; j++) a.set(j, j, a.get(j, j) - 1.001 * least);
    expect(inverseMapOf(a, backend, limit)).toBeUndefined();
  });
});

describe("factors and a residual", () => {
  const p = 120;
  const crowded = Float64Array.from({ length: p }, (_, j) => 1 + 1e-4 * j);

  it("give the least of crowded eigenvalues, in unlike units too", () => {
    const a = new LowRankMatrix(noise(5, p), crowded);
    for (const units of [undefined, crowded.map((_, j) => 10 ** ((j % 7) - 3))]) {
      const [found, expected] = [
        lowRankExtremes(a, units, backend),
        extremeEigenvalues(whole(units ? a.scaled(units) : a), backend),
      ];
      expect(found.smallest / expected.smallest).toBeCloseTo(1, 8);
      expect(found.largest / expected.largest).toBeCloseTo(1, 8);
    }
  });

  it.each([2 ** 30, 8 * p * p - 1])(
    "have an inverse where a factor makes up for the residual, within %i bytes",
    (limit) => {
      const residual = scattered(p, 2);
      const { values, vectors } = backend.eigen(toDense(residual), (_value, k) => k < 2);
      const a = new LowRankMatrix(vectors, residual).shifted(new Float64Array(p).fill(-(values[0] + values[1]) / 2));
      expect(lowRankDefiniteness(a, backend, limit)).toBe("positive-definite");
      const b = noise(p, 2);
      expect(gap(mapOf(a, backend).times(inverseMapOf(a, backend, limit).times(b)).data, b.data)).toBeLessThan(1e-9);
      if (limit > 8 * p * p) expect(inverseMapOf(a, backend).logDet).toBeCloseTo(invert(whole(a), backend).logDet, 8);
    },
  );

  const lowered = new LowRankMatrix(noise(4, p), scattered(p, 2, 0)).shifted(new Float64Array(p).fill(-0.4));
  const singular = new LowRankMatrix(noise(9, p), new Float64Array(p));
  const mixed = new LowRankMatrix(noise(3, p), new Float64Array(p).fill(2), Float64Array.of(1, -0.1, 3));
  it.each([
    [lowered, { by: "fspd" }, true],
    [lowered, { by: "fspd", target: "infinity", floor: 0.5 }, true],
    [singular, { by: "fspd", unitFree: true, target: "unit-diagonal", floor: 0.3 }, true],
    [singular, { by: "clip", unitFree: true, floor: 0.3 }, true],
    [mixed, { by: "clip", floor: 0.1 }, true],
    [mixed, { by: "clip", floor: 3 }, true],
    [new LowRankMatrix(noise(5, p), crowded), { by: "clip" }, true],
    [lowered, { by: "clip" }, false],
  ])("are repaired as the whole matrix is (%#)", (a, request, stays) => {
    const dense = DenseMatrix.symmetric(p, (i, j) => a.get(i, j));
    const [found, expected] = [repairStored(a, request, backend), repairMatrix(dense, request, backend)];
    expect(found.matrix instanceof LowRankMatrix).toBe(stays);
    expect(found.repair.changed).toBe(expected.repair.changed);
    expect(gap(whole(found.matrix).data, expected.matrix.data)).toBeLessThan(1e-8);
    if (stays) expect(lowRankDefiniteness(found.matrix, backend)).toBe("positive-definite");
    const fitted = { variables: range(p).map(String), estimates: "covariance", matrix: dense, options: {} };
    const [ours, theirs] = [[], []];
    warnOfRepair({ ...fitted, lowRank: a }, found, (_code, message) => ours.push(message));
    warnOfRepair(fitted, expected, (_code, message) => theirs.push(message));
    expect(ours).toEqual(theirs);
  });

  it("are not expanded for `clip` beyond the memory", () => {
    expect(() => repairStored(lowered, { by: "clip" }, backend, 8 * p * p)).toThrow(/Clipping.*fspd/s);
  });
});

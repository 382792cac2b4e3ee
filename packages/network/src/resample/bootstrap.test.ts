import { createRandom, DenseMatrix, defineEstimator, NumericalError } from "@covarium/core";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { bootstrapNetwork } from "./bootstrap.js";
import { drawRows } from "./draw.js";

/** Two variables with the correlation 0.6, and a third of noise. A row has the correlation `memory` with the last. */
function table(n, memory = 0, seed = 1) {
  const random = createRandom(seed);
  let noise = [0, 0, 0];
  return Array.from({ length: n }, () => {
    noise = noise.map((last) => memory * last + Math.sqrt(1 - memory ** 2) * random.normal());
    return [noise[0], 0.6 * noise[0] + 0.8 * noise[1], noise[2]];
  });
}

const widthOf = ({ edges: [edge] }) => edge.bootstrapUpper - edge.bootstrapLower;

/** Keeps the correlations above 0.3, once `look` has seen the problem. */
const cutting = (look = () => {}, more = {}) =>
  defineEstimator({
    id: "cut",
    summary: "A hard threshold",
    citation: "None",
    needs: "moments",
    estimates: "covariance",
    guarantees: ["sparse"],
    options: z.object({ lambda: z.number().optional() }),
    solve({ pilot }) {
      look(pilot);
      return {
        matrix: DenseMatrix.symmetric(pilot.rows, (i, j) => (i === j || pilot.get(i, j) > 0.3 ? pilot.get(i, j) : 0)),
      };
    },
    ...more,
  });

describe("bootstrapNetwork", () => {
  it("gives a strong edge about Fisher's interval, and keeps the test's own", async () => {
    const [edge] = (await bootstrapNetwork(table(400), { replicates: 200 })).edges;
    expect(edge.frequency).toBe(1);
    expect(Math.abs(edge.bootstrapLower - edge.lower)).toBeLessThan(0.025);
    expect(Math.abs(edge.bootstrapUpper - edge.upper)).toBeLessThan(0.025);
  });

  it("learns nothing from copies of a subject's row", async () => {
    const [rows, request] = [table(80), { method: cutting(), replicates: 100 }];
    const copied = rows.flatMap((row, subject) => Array(4).fill({ a: row[0], b: row[1], c: row[2], subject }));
    const whole = await bootstrapNetwork(copied, { ...request, options: { foldBy: "subject" } });
    expect(whole.bootstrap.unit).toBe("groups");
    expect(widthOf(whole)).toBeCloseTo(widthOf(await bootstrapNetwork(rows, request)), 10);
  });

  it("draws blocks of autocorrelated rows, and nears Bartlett's variance", async () => {
    const network = await bootstrapNetwork(table(2000, 0.8), { method: cutting(), replicates: 200 });
    const expected = (3.92 * 0.64 * Math.sqrt(1.64 / 0.36)) / Math.sqrt(2000);
    expect(network.bootstrap.unit).toBe("blocks");
    expect(Math.abs(widthOf(network) / expected - 1)).toBeLessThan(0.25);
  });

  it("keeps the copies of a row in one fold", async () => {
    // Each variable is 1 in one row alone, so its mean is positive in both parts of a fold only if that row is in both.
    const rows = Array.from({ length: 20 }, (_, i) => Array.from({ length: 20 }, (_, j) => Number(i === j)));
    let [folds, leaks] = [0, 0];
    const frobeniusCurve = (train, test, candidates) => {
      folds++;
      leaks += train.location.filter((mean, j) => mean > 1e-9 && test.location[j] > 1e-9).length;
      return candidates.map(() => 0);
    };
    const method = cutting(undefined, { tuning: { grids: { lambda: () => ({ values: [2, 1] }) }, frobeniusCurve } });
    const options = { dropConstant: true, standardize: false };
    await bootstrapNetwork(rows, { method, options, replicates: 10, blockLength: 1 });
    expect([folds >= 55, leaks]).toEqual([true, 0]);
  });

  it("gives all the copies of a row in overlapping blocks one origin", () => {
    const { rows, origins } = drawRows({ n: 103, blockLength: 7 }, createRandom(1), true);
    expect(rows).toHaveLength(103);
    expect(new Set(rows.map((row, k) => `${row} ${origins[k]}`)).size).toBe(new Set(rows).size);
  });

  it("counts the replicates that fail, and refuses to go on if most do", async () => {
    const failing = (fails) => {
      let calls = 0;
      return cutting(() => {
        if (fails(calls++)) throw new NumericalError("singular", "It broke.", "");
      });
    };
    const run = (fails) => bootstrapNetwork(table(100), { method: failing(fails), replicates: 40 });
    const { bootstrap, warnings, edges } = await run((call) => call >= 10 && call < 15);
    expect([bootstrap.failed, edges[0].frequency]).toEqual([5, 1]);
    expect(warnings.find(({ code }) => code === "replicates-failed").message).toMatch(/5 failed.*It broke/);
    await expect(run((call) => call >= 10)).rejects.toThrow(/too many.*It broke/);
  });

  it("does not take the copies of a row for repeats to be cleaned away", async () => {
    const run = (options) => bootstrapNetwork(table(300), { method: cutting(), replicates: 60, options });
    expect(widthOf(await run({ clean: "rows" })) / widthOf(await run({}))).toBeGreaterThan(0.9);
  });
});

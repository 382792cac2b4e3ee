import { describe, expect, it } from "vitest";
import { normals } from "../../../test/support/matrices.js";
import { diagnoseSeries } from "./chain-diagnostics.js";

function autoregression(phi, length, seed, mean = 0) {
  const normal = normals(seed);
  let x = normal();
  return Float64Array.from({ length }, () => {
    x = phi * x + Math.sqrt(1 - phi * phi) * normal();
    return mean + x;
  });
}

describe("the diagnostics of chains", () => {
  it.each([0, 0.5, 0.9])("give an autoregression with coefficient %d its effective size", (phi) => {
    const { rHat, effectiveSampleSize } = diagnoseSeries([1, 2, 3, 4].map((seed) => autoregression(phi, 20_000, seed)));
    expect(Math.abs(effectiveSampleSize / ((80_000 * (1 - phi)) / (1 + phi)) - 1)).toBeLessThan(0.1);
    expect(rHat).toBeCloseTo(1, 2);
  });

  it("see through chains that are each steady but apart", () => {
    const { rHat, effectiveSampleSize } = diagnoseSeries(
      [0, 0, 3, 3].map((mean, k) => autoregression(0, 2000, k + 1, mean)),
    );
    expect(rHat).toBeCloseTo(2, 1);
    expect(effectiveSampleSize).toBeLessThan(5);
  });

  it("find nothing wrong with a constant", () => {
    expect(diagnoseSeries([new Float64Array(8), new Float64Array(8)])).toEqual({ rHat: 1, effectiveSampleSize: 16 });
  });
});

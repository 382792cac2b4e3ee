import { describe, expect, it, vi } from "vitest";
import { blas } from "../../../test/support/backends.js";
import { csv, runCommand } from "../../../test/support/cli.js";
import { banded, distance, flat, gaussian } from "../../../test/support/matrices.js";
import { loadBlas } from "./index.js";
import { firstFault } from "./self-test.js";
import { withThreads } from "./threads.js";

it("says what to install when there is no library", () => {
  vi.stubEnv("COVARIUM_BLAS", "no-such-library");
  expect(loadBlas).toThrow(/no-such-library.*Install OpenBLAS/s);
  vi.unstubAllEnvs();
});

describe.skipIf(!blas)("the BLAS backend", () => {
  it("is caught by its self-test when an operation is slightly wrong", () => {
    expect(firstFault(blas)).toBeUndefined();
    expect(firstFault({ ...blas, eigenvalues: (a) => blas.eigenvalues(a).map((value) => value * (1 + 1e-7)) })).toBe(
      "eigenvalues",
    );
  });

  it("raises the library's threads for a large operation alone, even one that fails", () => {
    const counts = [];
    const threaded = withThreads(
      blas,
      (count) => counts.push(count),
      () => 4,
    );
    threaded.gram(flat(gaussian(40, 40)));
    expect(counts).toEqual([]);
    const invalid = { rows: 500, columns: 500, data: new Float64Array(500 * 500).fill(Number.NaN) };
    expect(() => threaded.eigen(invalid)).toThrow(/NaN/);
    expect(counts).toEqual([4, 1]);
  });

  it("agrees on two threads to rounding, and to the bit while the executor has work", () => {
    const executor = { busy: true };
    const threaded = loadBlas({ threads: 2, executor });
    const s = blas.gram(flat(gaussian(30, 500)));
    const alone = blas.eigenvalues(s);
    expect(threaded.eigenvalues(s)).toEqual(alone);
    executor.busy = false;
    expect(distance([[...threaded.eigenvalues(s)]], [[...alone]])).toBeLessThan(1e-13 * alone[499]);
  });

  it("gives the default backend's fit, and for a small one the same bits on any number of threads", () => {
    const input = csv(banded(20, 40, 8));
    const fitted = (flags) =>
      JSON.parse(runCommand(`fit - --method pd-l1 --floor 0.1 --json ${flags}`, { input }).stdout).matrix;
    const one = fitted("--backend blas --threads 1");
    expect(distance(one, fitted("--backend blas --threads 2"))).toBe(0);
    const difference = distance(one, fitted("--backend wasm"));
    expect(difference).toBeGreaterThan(0);
    expect(difference).toBeLessThan(1e-6);
  });
});

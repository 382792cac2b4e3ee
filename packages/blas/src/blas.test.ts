import { describe, expect, it, vi } from "vitest";
import { blas } from "../../../test/support/backends.js";
import { csv, runCommand } from "../../../test/support/cli.js";
import { banded, distance } from "../../../test/support/matrices.js";
import { loadBlas } from "./index.js";
import { firstFault } from "./self-test.js";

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

  it("gives the default backend's fit, and the same bits on any number of threads", () => {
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

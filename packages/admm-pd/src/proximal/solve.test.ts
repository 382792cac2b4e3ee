import { DenseMatrix, defineEstimator, fit } from "@covarium/core";
import { l1 } from "@covarium/solvers";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { banded, distance, eigenvaluesOf } from "../../../../test/support/matrices.js";
import { hasShared, referenceCase } from "../../../../test/support/shared.js";
import { solveProximal } from "./solve.js";

/** The solver's own result on the correlation matrix of some rows. */
async function solve(rows, entries, floor, maxIterations = 1000) {
  const estimator = defineEstimator({
    id: "probe",
    needs: "moments",
    estimates: "covariance",
    guarantees: [],
    options: z.object({}),
    async solve({ pilot }, _options, context) {
      const problem = { target: pilot, entries: { penalty: l1, ...entries(pilot) }, floor };
      const solution = await solveProximal(problem, { solver: "anderson", tolerance: 1e-10, maxIterations }, context);
      return { ...solution, details: solution };
    },
  });
  return (await fit(estimator, rows)).details;
}

it("keeps a pinned diagonal, the zeros and the floor after an early stop", async () => {
  const { matrix, convergence } = await solve(banded(15, 30, 8), () => ({ lambda: 0.1, unitDiagonal: true }), 0.2, 2);
  expect(convergence.converged).toBe(false);
  expect(new Set(matrix.diag())).toEqual(new Set([1]));
  expect(matrix.data).toContain(0);
  expect(eigenvaluesOf(matrix)[0]).toBeCloseTo(0.2, 12);
});

describe.skipIf(!hasShared)("the solver agrees with an interior-point solver", () => {
  it.each([
    ["unit_diagonal", 11],
    ["adaptive", 29],
    ["nonnegative", 40],
  ])("on the %s variant", async (variant, zeros) => {
    const { rows, params, expected, tolerance, objectiveValue } = referenceCase(`pd_l1_${variant}__srbct_7x15`);
    const entries = (s) => ({
      ...params,
      weights: params.weights && DenseMatrix.symmetric(s.rows, (i, j) => 1 / Math.abs(s.get(i, j))),
    });
    const { matrix, convergence } = await solve(rows, entries, params.epsilon);
    expect(convergence.converged).toBe(true);
    expect(distance(matrix, expected.covariance)).toBeLessThan(tolerance);
    expect(convergence.certificate.objective / objectiveValue).toBeCloseTo(1, 8);
    expect(matrix.data.filter((value) => value === 0)).toHaveLength(2 * zeros);
  });
});

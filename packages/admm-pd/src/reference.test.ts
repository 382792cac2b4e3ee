import { fit } from "@covarium/core";
import { describe, expect, it } from "vitest";
import { correlationOf, covarianceOf, distance, ml, table } from "../../../test/support/matrices.js";
import { hasShared, referenceCase } from "../../../test/support/shared.js";
import { ec2, logBarrier, nearestCorrelation, nonnegative, pdL1, pdNonconvex, sec, sparseLcm } from "./index.js";

const inputOf = ({ rows, input }) => ({
  kind: "covariance",
  matrix: input.matrix === "cor" ? correlationOf(rows) : covarianceOf(rows),
});

describe.skipIf(!hasShared)("outside implementations", () => {
  it.each([
    ["pd_l1", pdL1, {}, 11],
    ["pd_l1_floor", pdL1, {}, 18],
    ["pd_l1_unit_diagonal", ec2, {}, 11],
    ["pd_l1_unit_diagonal", sec, {}, 11],
    ["pd_l1_unit_diagonal", pdNonconvex, { penalty: "l1" }, 11],
    ["pd_l1_unit_diagonal", sparseLcm, { weightSource: "identity" }, 11],
    ["pd_l1_adaptive", ec2, { adaptive: "pilot" }, 29],
    ["pd_l1_adaptive", sec, { adaptive: true }, 29],
    ["pd_l1_nonnegative", nonnegative, { penalty: "l1", tau: 0 }, 40],
  ])("an interior-point solver agrees on %s (%#)", async (id, estimator, options, zeros) => {
    const reference = referenceCase(`${id}__srbct_7x15`);
    const { params, expected, tolerance, objectiveValue } = reference;
    const settings = { lambda: params.lambda, floor: params.epsilon, standardize: false, ...options };
    const { covariance, diagnostics } = await fit(estimator, inputOf(reference), settings);
    expect(distance(covariance, expected.covariance)).toBeLessThan(tolerance);
    expect(diagnostics.certificate.objective / objectiveValue).toBeCloseTo(1, 8);
    expect(105 - diagnostics.nonzeroPairs).toBe(zeros);
  });

  it.each([
    "log_barrier__sonar_111x20",
    "log_barrier__sp500_120x24",
    "log_barrier__srbct_21x40",
    "log_barrier_rescaled__srbct_21x40",
  ])("PDSCE agrees on %s", async (id) => {
    const reference = referenceCase(id);
    const { covariance, diagnostics } = await fit(logBarrier, inputOf(reference), reference.params);
    expect(distance(covariance, reference.expected.covariance)).toBeLessThan(reference.tolerance);
    if (reference.objectiveValue !== null)
      expect(diagnostics.certificate.objective / reference.objectiveValue).toBeCloseTo(1, 9);
  });

  it.each(["sonar_111x20", "srbct_21x40"])("Matrix::nearPD agrees on %s", async (data) => {
    const { rows, params, expected, tolerance } = referenceCase(`nearest_correlation__${data}`);
    const r = correlationOf(rows);
    const matrix = ml(
      table(r.rows, r.rows, (i, j) => (Math.abs(r.get(i, j)) >= params.hardThreshold ? r.get(i, j) : 0)),
    );
    const { covariance } = await fit(nearestCorrelation, { kind: "covariance", matrix }, { floor: 0 });
    expect(distance(covariance, expected.covariance)).toBeLessThan(tolerance);
  });
});

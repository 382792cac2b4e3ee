import { describe, expect, it } from "vitest";
import { registry } from "../plugins.js";
import { workloadOf } from "./workload.js";

const idsWhere = (holds) => registry.estimators.flatMap((estimator) => (holds(estimator) ? estimator.id : [])).sort();

describe("the workload of a fit", () => {
  it("repays threads from 40 variables for ensembles and chains, from 2,000 for the robust methods, and otherwise from 100", () => {
    const worthThreads = (p) => idsWhere((estimator) => !workloadOf(estimator, {}, p).brief);
    const many = idsWhere(
      ({ id, ownOptions }) => (ownOptions.includes("orders") && id !== "vecchia") || ownOptions.includes("chains"),
    );
    expect(many).toHaveLength(7);
    const most = idsWhere(({ id }) => !["min-cov-det", "cell-mcd", "tyler", "student-t"].includes(id));
    expect([39, 40, 99, 100, 2000].map(worthThreads)).toEqual([[], many, many, most, idsWhere(() => true)]);
  });

  it("is light for the fits that go by tiles", () => {
    const light = (options) => idsWhere((estimator) => workloadOf(estimator, options, 5000).variables === 1000);
    const entrywise = ["adaptive-threshold", "banding", "tapering", "threshold"];
    expect(light({})).toEqual(entrywise);
    expect(light({ lambda: [0.1, 0.2] })).toEqual(entrywise);
    expect(light({ lambda: 0.5 })).toEqual([...entrywise, "ec2", "glasso", "pd-l1"].sort());
  });

  it("follows an estimator's cost, and is the default if that fails", () => {
    const withCost = (cost) => workloadOf({ ...registry.get("sample"), cost }, { parts: 2000 }, 3000, 50);
    const cost = ({ parts }, { p, n }) => ({ threadsFrom: 2 * parts, dense: n > p });
    expect(withCost(cost)).toEqual({ variables: 1000, brief: true });
    for (const faulty of [() => null.length, () => ({ dense: 0 }), () => "much", 7])
      expect(withCost(faulty)).toEqual({ variables: 3000, brief: false });
  });
});

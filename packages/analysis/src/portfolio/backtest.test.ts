import * as core from "@covarium/core";
import { Matrix, solve } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { toyEstimators } from "../../../../test/support/estimators.js";
import { banded, covarianceOf, distance, ml } from "../../../../test/support/matrices.js";
import { backtest } from "./backtest.js";

const { plain, shrink } = toyEstimators(core);
const returns = (n, seed = 1) => banded(n, 4, 2, seed).map((row) => row.map((x, j) => 0.02 * (j + 1) * x));
const total = (values) => values.reduce((a, b) => a + b, 0);
const options = { lookback: 20, rebalance: 7 };

describe("backtest", () => {
  it.each([false, true])("agrees with an account kept in money (expanding: %s)", async (expanding) => {
    const rows = returns(50);
    const { strategies, starts } = await backtest([plain], rows, { ...options, expanding, periodsPerYear: 52 });
    let money = [1, 0, 0, 0];
    const [earned, trades] = [[], []];
    for (let i = 20; i < 50; i++) {
      const wealth = total(money);
      if ((i - 20) % 7 === 0) {
        const x = solve(covarianceOf(rows.slice(expanding ? 0 : i - 20, i)), Matrix.ones(4, 1));
        const wanted = x.mul(wealth / x.sum()).to1DArray();
        if (i > 20) trades.push(total(wanted.map((amount, j) => Math.abs(amount - money[j]))) / wealth);
        money = wanted;
      }
      money = money.map((amount, j) => amount * (1 + rows[i][j]));
      earned.push(total(money) / wealth - 1);
    }
    const risk = Math.sqrt(52 * covarianceOf(earned.map((y) => [y])).get(0, 0));
    expect(starts).toEqual([20, 27, 34, 41, 48]);
    expect(distance([strategies[0].returns], [earned])).toBeLessThan(1e-13);
    expect(strategies[0].risk).toBeCloseTo(risk, 12);
    expect(strategies[0].sharpe).toBeCloseTo((52 * total(earned)) / 30 / risk, 11);
    expect(strategies[0].turnover).toBeCloseTo(total(trades) / 4, 12);
  });

  it("never looks ahead, even to tune, and uses the last row that it may", async () => {
    const [rows, other] = [returns(50), returns(50, 2)];
    const weightsOf = async (cut) => {
      const altered = rows.map((row, i) => (i < cut ? row : other[i]));
      return (await backtest([shrink], altered, { ...options, maxGross: 1.1 })).strategies[0].weights.to2DArray();
    };
    const weights = await weightsOf(50);
    for (const [period, start] of [20, 27, 34, 41, 48].entries()) {
      expect((await weightsOf(start)).slice(0, period + 1)).toEqual(weights.slice(0, period + 1));
      expect((await weightsOf(start - 1))[period]).not.toEqual(weights[period]);
    }
  });

  it("earns the mean across assets with equal weights, from log returns too", async () => {
    const rows = returns(30);
    const logs = rows.map((row) => row.map(Math.log1p));
    const { strategies } = await backtest([plain], logs, { lookback: 20, rebalance: 1, logReturns: true });
    expect(strategies.map(({ label }) => label)).toEqual(["toy", "equal weights"]);
    expect(distance([strategies[1].returns], [ml(rows.slice(20)).mean("row")])).toBeLessThan(1e-15);
  });

  it("reports a period that failed, and trades nothing then", async () => {
    const rows = returns(40).map((row, i) => (i >= 10 && i < 20 ? [row[0], row[0], row[2], row[3]] : row));
    const {
      strategies: [{ failures, weights, returns: earned }],
      warnings,
    } = await backtest([plain], rows, { lookback: 10, rebalance: 10 });
    expect(failures).toMatchObject([{ period: 1, code: "not-positive-definite" }]);
    expect(warnings[0].message).toContain("1 of 3 periods");
    const growth = (values) => values.reduce((product, r) => product * (1 + r), 1);
    const drifted = (weights.get(0, 2) * growth(rows.slice(10, 20).map((row) => row[2]))) / growth(earned.slice(0, 10));
    expect(weights.get(1, 2)).toBeCloseTo(drifted, 13);
    await expect(backtest([plain], rows, { lookback: 3 })).rejects.toBeInstanceOf(core.NumericalError);
  });

  it("buys an asset only once it has a history", async () => {
    const rows = returns(60).map((row, i) => (i < 25 ? [null, ...row.slice(1)] : row));
    await expect(backtest([plain], rows, options)).rejects.toMatchObject({ code: "missing-values" });
    const { strategies, warnings } = await backtest([{ method: plain, options: { missing: "drop-rows" } }], rows, {
      lookback: 20,
      rebalance: 20,
    });
    for (const { weights } of strategies) expect(weights.getColumn(0).map((w) => w === 0)).toEqual([true, false]);
    expect(warnings.map(({ code }) => code)).toEqual(["returns-missing", "assets-left-out", "rows-dropped"]);
  });

  it("refuses percentages, too few rows and wrong options", async () => {
    const percentages = ml(returns(30)).mul(100);
    await expect(backtest([plain], percentages, options)).rejects.toMatchObject({ code: "bad-return" });
    await expect(backtest([plain], returns(21), options)).rejects.toMatchObject({ code: "too-few-rows" });
    await expect(backtest([{ method: plain, options: { lambda: 1 } }], returns(30), options)).rejects.toMatchObject({
      code: "unknown-option",
    });
  });
});

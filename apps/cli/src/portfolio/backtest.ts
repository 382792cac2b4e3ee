import { type Backtest, type BacktestOptions, backtest } from "@covarium/analysis";
import { CovariumError, UsageError } from "@covarium/core";
import { loadOptions } from "../fit/option-files.js";
import { givesFactors, wideWorkload } from "../fit/workload.js";
import { refuse } from "../messages.js";
import { readObservations, withSideColumns } from "../reading.js";
import { interruptSignal, runWithFlags } from "../running.js";
import { aligned } from "../tables.js";
import type { Request } from "../using/flags.js";
import { checkOutputs, deliver } from "../using/outputs.js";
import { count, describeTable, percent } from "../wording.js";
import { describeBounds } from "./weights.js";

/** With fewer assets the periods end sooner than threads can start. */
const THREADS_FROM = 50;

function tableOf({ strategies }: Backtest): string {
  return aligned([
    ["", "risk", "return", "Sharpe", "turnover", "gross"],
    ...strategies.map(({ label, risk, meanReturn, sharpe, turnover, gross }) => [
      label,
      percent(risk, 2),
      percent(meanReturn, 2),
      sharpe.toFixed(2),
      percent(turnover),
      gross.toFixed(2),
    ]),
  ]);
}

export async function runBacktest(request: Request, settings: BacktestOptions): Promise<void> {
  const { file, estimator, given, flags } = request;
  const prices = flags.input === "prices";
  if (prices && settings.logReturns)
    refuse("`logReturns` describes a file of returns.", "For prices, choose with `returns`.");
  await checkOutputs(request);
  const data = await readObservations(file, flags).catch((error: unknown) => {
    if (!(error instanceof CovariumError && error.code.startsWith("saved-"))) throw error;
    throw new UsageError(
      "wrong-input",
      error.problem,
      "A backtest fits again in every period, so give it the returns.",
    );
  });
  const options = await loadOptions(estimator, withSideColumns(given, data), data.variables);
  const method = { method: estimator, options, label: estimator.id };
  const logReturns = prices ? flags.returns !== "simple" : settings.logReturns;
  const variables = data.variables.length;
  const signal = interruptSignal();
  const n = settings.expanding ? data.rows.rows : (settings.lookback ?? 252);
  const workload = givesFactors(estimator, options, variables, n)
    ? wideWorkload(n)
    : { variables, brief: variables < THREADS_FROM };
  const result = await runWithFlags(flags, workload, signal, (run) =>
    backtest([method], data, { ...settings, logReturns }, run),
  );

  const { strategies, starts, warnings } = result;
  const { lookback, rebalance, expanding, periodsPerYear } = result.options;
  const labels = data.labels?.slice(lookback);
  const names = strategies[0].returns.map((_, i) => labels?.[i] ?? lookback + i + 1);
  const window = expanding ? "all the rows" : `the ${lookback} rows`;
  await deliver(request, signal, {
    lines: [
      ["Read", describeTable(data)],
      ["Portfolio", describeBounds(settings)],
      [
        "Backtest",
        `${count(starts.length, "period")} of ${count(rebalance, "row")}, each fitted to ${window} before it`,
      ],
      [
        "Held",
        `${labels ? "" : "rows "}${names[0]} to ${names.at(-1)}, as ${logReturns ? "log" : "simple"} returns, without costs`,
      ],
      ["Table", `risk and return for a year of ${periodsPerYear} rows; turnover for each rebalance`],
    ],
    more: tableOf(result),
    result: { format: "covarium-backtest", version: 1, ...result, labels },
    table: {
      content: "the returns",
      header: [labels ? "date" : "row", ...strategies.map(({ label }) => label)],
      cells: names.map((name, i) => [name, ...strategies.map(({ returns }) => returns[i])]),
    },
    warnings,
    report: { backtest: { ...result, labels }, notices: data.notices },
  });
}

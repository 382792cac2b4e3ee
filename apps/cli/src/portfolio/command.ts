import { type Command, Option } from "commander";
import { flagName } from "../messages.js";
import { addGroup, addSharedFlags, numberFlag } from "../using/flags.js";

/** A backtest fits many times, so its default is a closed form. */
const BACKTEST_METHOD = "nonlinear-shrinkage";

const EXAMPLES = `
Examples:
  covarium portfolio returns.csv --long-only --out weights.csv
  covarium portfolio returns.csv --backtest --max-gross 1.6 --report backtest.html`;

export function configure(command: Command, args: readonly string[]): void {
  command
    .argument("<file>", "Returns with a column for each asset, oldest first, or a saved estimate")
    .addHelpText("after", EXAMPLES);
  const readBounds = addGroup(command, "Bounds, at most one:", [
    new Option("--long-only", "Hold no short positions").conflicts(["maxGross", "maxSquaredNorm"]),
    numberFlag("--max-gross <number>", "Bound the sum of the absolute weights; 1.6 is a 130/30 portfolio", 1).conflicts(
      "maxSquaredNorm",
    ),
    numberFlag(
      "--max-squared-norm <number>",
      "Bound the sum of the squared weights; 0.02 spreads them over 50 assets or more",
    ),
  ]);
  const readBacktest = addGroup(command, "Backtest:", [
    new Option("--backtest", "Roll the portfolio through the rows, and measure it out of sample against equal weights"),
    numberFlag("--lookback <rows>", "The rows that each fit sees (default: 252)"),
    numberFlag("--rebalance <rows>", "The rows for which each portfolio is held (default: 21)"),
    new Option("--expanding", "Fit all earlier rows, starting from --lookback of them"),
    numberFlag("--periods-per-year <number>", "The rows in a year (default: 252)"),
    new Option("--log-returns", "The rows are log returns, not simple ones"),
  ]);
  const rolling = args.includes("--backtest");
  const readRequest = addSharedFlags(command, args, {
    defaultMethod: rolling ? BACKTEST_METHOD : "auto",
    defaultHelp: `auto, or ${BACKTEST_METHOD} in a backtest`,
    table: "the weights, or a backtest's returns,",
    threadsFor: "tuning and periods",
    takesMatrix: !rolling,
  });
  command.action(async () => {
    const { backtest, ...options } = readBacktest();
    if (backtest) return (await import("./backtest.js")).runBacktest(readRequest(), { ...readBounds(), ...options });
    const [idle] = Object.keys(options);
    if (idle) command.error(`error: --${flagName(idle)} is for a backtest. Add --backtest.`);
    await (await import("./weights.js")).runWeights(readRequest(), readBounds());
  });
}

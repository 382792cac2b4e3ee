import { describeOptions, type Estimator } from "@covarium/core";
import { networkSchema } from "@covarium/network/internal";
import type { Command } from "commander";
import { addFlags } from "../flags.js";
import { addMethodFlags, findValue } from "../method-flags.js";
import { registry } from "../plugins.js";
import { addMatrixFlags, addReadingFlags } from "../reading.js";
import { addReportFlag } from "../reporting.js";
import { addRunFlags, countFlag } from "../running.js";
import type { NetworkFlags } from "./result.js";

const MORE_HELP = `
It chooses the test from the shape of the data, allows for gaps, ordinal answers, counts, groups and hidden factors, and says what it did.

Examples:
  covarium network answers.csv --out-edges edges.csv --figure network.png
  covarium network counts.tsv --transpose --drop-constant --out-edges genes.graphml --out-nodes genes.csv
  covarium network answers.csv --method glasso --tune ebic --bootstrap 1000 --out-edges edges.csv
  covarium network answers.csv --between sex --out-differences differences.csv`;

function addTestFlags(command: Command): () => Record<string, unknown> {
  const options = describeOptions({ schema: networkSchema, ownOptions: Object.keys(networkSchema.shape) });
  // As common options, those that name columns are read as names.
  return addFlags(
    command,
    options.map((option) => ({ ...option, common: true })),
    "Testing:",
  );
}

export function configure(command: Command, args: readonly string[]): void {
  command
    .argument("<file>", "CSV, TSV, xlsx, Parquet, .npy or JSON, which may be gzipped; - is standard input")
    .showHelpAfterError("To see the options: covarium network --help")
    .addHelpText("after", MORE_HELP);
  const id = findValue(args, "--method");
  const method = id === undefined ? undefined : registry.get(id);
  const readTestOptions = method ? undefined : addTestFlags(command);
  command
    .optionsGroup("Resampling:")
    .option("--method <id>", "Take the edges of a sparse method, untested; --method ID --help lists its options")
    .addOption(
      countFlag("--bootstrap <count>", "Give each edge a frequency and an interval, from so many replicates", 2),
    )
    .option("--between <column>", "Test whether the network differs between the groups of this column")
    .addOption(countFlag("--permutations <count>", "For --between (default: 1000)", 19))
    .addOption(
      countFlag("--block-length <rows>", "Consecutive rows to keep together (default: from their autocorrelation)", 1),
    )
    .option("--time-ordered", "The rows are a time series, oldest first (default: as found)")
    .option("--no-time-ordered", "The rows are independent, even if each resembles the last");
  addReadingFlags(command, { covariance: "a covariance or correlation matrix", moments: "saved moments" });
  addMatrixFlags(command)
    .optionsGroup("Writing:")
    .option(
      "--out-edges <file>",
      "Write the links with their intervals and p-values, as .csv, .tsv, .xlsx or .graphml; - is CSV on standard output",
    )
    .option("--out-nodes <file>", "Write each variable's centralities and community, as a table")
    .option("--out-differences <file>", "Write how each pair differs between the groups of --between, as a table")
    .option("--json", "Print the whole network on standard output");
  addReportFlag(command)
    .optionsGroup("Drawing:")
    .option("--figure <file>", "Draw the network as .svg or .png")
    .option(
      "--node-groups <file>",
      "Colour the nodes by a file with a variable and its group on each line (default: by community)",
    )
    .option("--out-layout <file>", "Write the places of the nodes, as a table")
    .option("--layout <file>", "Put the nodes where a table with the columns variable, x and y has them");
  addRunFlags(command, "regressions, paths, replicates and permutations");
  // A method's flags come last, so that one whose name is taken can be renamed.
  const readOptions = readTestOptions ?? addMethodFlags(command, method as Estimator, args);
  command.action(async (file: string, flags: NetworkFlags) =>
    (await import("./run.js")).runNetwork(file, flags, readOptions(), method),
  );
}

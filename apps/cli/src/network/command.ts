import { describeOptions } from "@covarium/core";
import { networkSchema } from "@covarium/network/internal";
import type { Command } from "commander";
import { addFlags } from "../flags.js";
import { addMatrixFlags, addReadingFlags } from "../reading.js";
import { addReportFlag } from "../reporting.js";
import { addRunFlags } from "../running.js";
import type { NetworkFlags } from "./result.js";

const MORE_HELP = `
It chooses the test from the shape of the data, allows for gaps, ordinal answers, counts, groups and hidden factors, and says what it did.

Examples:
  covarium network answers.csv --out-edges edges.csv --figure network.png
  covarium network counts.tsv --transpose --drop-constant --out-edges genes.graphml --out-nodes genes.csv`;

export function configure(command: Command): void {
  command
    .argument("<file>", "CSV, TSV, xlsx, Parquet, .npy or JSON, which may be gzipped; - is standard input")
    .showHelpAfterError("To see the options: covarium network --help")
    .addHelpText("after", MORE_HELP);
  const options = describeOptions({ schema: networkSchema, ownOptions: Object.keys(networkSchema.shape) });
  const readOptions = addFlags(
    command,
    // As common options, those that name columns are read as names.
    options.map((option) => ({ ...option, common: true })),
    "Testing:",
  );
  addReadingFlags(command, { covariance: "a covariance or correlation matrix", moments: "saved moments" });
  addMatrixFlags(command)
    .optionsGroup("Writing:")
    .option(
      "--out-edges <file>",
      "Write the links with their intervals and p-values, as .csv, .tsv, .xlsx or .graphml; - is CSV on standard output",
    )
    .option("--out-nodes <file>", "Write each variable's centralities and community, as a table")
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
  addRunFlags(command, "the nodes' regressions and paths");
  command.action(async (file: string, flags: NetworkFlags) =>
    (await import("./run.js")).runNetwork(file, flags, readOptions()),
  );
}

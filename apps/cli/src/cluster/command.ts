import { type Command, Option } from "commander";
import { countFlag } from "../running.js";
import { addGroup, addSharedFlags, numberFlag } from "../using/flags.js";

export function configure(command: Command, args: readonly string[]): void {
  command
    .argument("<file>", "Observations in rows, or a saved estimate")
    .addHelpText("after", "\nExample:\n  covarium cluster data.csv --clusters 8 --out clusters.csv");
  const readOptions = addGroup(command, "Clustering, by average linkage:", [
    new Option("--distance <name>", "1 - |r| or 1 - r, for a correlation r (default: absolute)").choices([
      "absolute",
      "signed",
    ]),
    countFlag(
      "--clusters <count>",
      "Cut the tree into this many (default: the cut of greatest modularity)",
      1,
    ).conflicts("height"),
    numberFlag("--height <distance>", "Or join the clusters whose mean distance is at most this"),
  ]);
  const readRequest = addSharedFlags(command, args, {
    defaultMethod: "auto",
    table: "each variable's cluster",
    threadsFor: "tuning",
    takesMatrix: true,
  });
  command.action(async () => (await import("./run.js")).runCluster(readRequest(), readOptions()));
}

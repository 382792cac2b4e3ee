import { describeDesign, measureNames } from "@covarium/simulate";
import { type Command, Option } from "commander";
import { addFlags } from "../flags.js";
import { parseMethods } from "../method-groups.js";
import { addRunFlags, countFlag } from "../running.js";
import type { DrawFlags } from "./draw.js";
import type { StudyFlags } from "./study.js";

const DRAW_FLAGS = ["out", "out-truth", "matrix", "replicate"];
const STUDY_FLAGS = ["replicates", "measures", "compare", "json", "threads", "queue"];

const MORE_HELP = `
Methods of a study:
  --method <id> [flags]   A method to fit to every data set, with any flags that it has in
                          covarium fit, and --label <text> to name its row. Repeat it for more.
                          A method's flag before the first --method goes to all of them.

Examples:
  covarium simulate --truth hub --p 50 --n 100 --out data.csv --out-truth truth.csv
  covarium simulate --method sample --method threshold --rule scad --method pd-l1`;

function addOwnFlags(command: Command): void {
  const matrices = ["covariance", "precision"];
  command
    .optionsGroup("One data set, without --method:")
    .option("--out <file>", "Write the observations as .csv or .tsv (default: CSV on standard output)")
    .option("--out-truth <file>", "Write the true matrix too")
    .addOption(new Option("--matrix <name>", "The matrix for --out-truth (default: covariance)").choices(matrices))
    .addOption(countFlag("--replicate <number>", "Draw the data that a study uses for this replicate (default: 1)", 1))
    .optionsGroup("A study, with --method:")
    .addOption(countFlag("--replicates <count>", "The number of data sets (default: 20)", 1))
    .option(
      "--measures <names>",
      `Any of ${measureNames.join(", ")} (default: the first two and the two rates)`,
      (text, earlier: string[] = []) => [...earlier, ...text.split(",").map((name) => name.trim())],
    )
    .addOption(
      new Option("--compare <matrix>", "The matrix to measure (default: the one that the truth defines)").choices([
        ...matrices,
        "correlation",
        "standardized",
      ]),
    )
    .option("--json", "Print every replicate's results as JSON");
  addRunFlags(command, "the replicates");
}

export function configure(command: Command): void {
  // The methods' flags mean something only in their order, so they are left over here and parsed method by method.
  command
    .usage("[options] [--method <id> [flags]]...")
    .allowUnknownOption()
    .allowExcessArguments()
    .showHelpAfterError("To see the options: covarium simulate --help")
    .addHelpText("after", MORE_HELP);
  const readDesign = addFlags(command, describeDesign(), "The data:");
  addOwnFlags(command);
  command.action(async (flags: DrawFlags & StudyFlags) => {
    const methods = parseMethods(command.args, command);
    const drawing = methods.length === 0;
    if (drawing && command.args.length > 0) command.error(`error: unknown option '${command.args[0]}'`);
    const idle = command.options.find(
      (option) =>
        (drawing ? STUDY_FLAGS : DRAW_FLAGS).includes(option.name()) &&
        command.getOptionValue(option.attributeName()) !== undefined,
    );
    if (idle) {
      const cure = drawing ? "a study. Add --method" : "one data set. Leave out --method, or keep a study with --json";
      command.error(`error: ${idle.long} is for ${cure}.`);
    }
    if (drawing) await (await import("./draw.js")).runDraw(readDesign(), flags);
    else await (await import("./study.js")).runStudyCommand(readDesign(), methods, flags);
  });
}

import { type Command, Option } from "commander";

export interface ManyFlags {
  readonly outDir?: string;
  readonly outFormat?: "csv" | "tsv" | "xlsx" | "npy" | "mtx" | "json";
  readonly groupMean?: "plain" | "tangent";
}

export function addManyFlags(command: Command): void {
  command
    .argument("[more...]", "Further files, each fitted by itself with the same flags; they need --out-dir")
    .optionsGroup("Many files:")
    .option("--out-dir <folder>", "Write the result of each file here, named after it")
    .addOption(
      new Option("--out-format <name>", "The format of those results (default: csv)").choices([
        "csv",
        "tsv",
        "xlsx",
        "npy",
        "mtx",
        "json",
      ]),
    )
    .addOption(
      new Option(
        "--group-mean <space>",
        "Also write the mean of the matrices: of their entries, or the geometric mean with each file's tangent embedding",
      ).choices(["plain", "tangent"]),
    );
}

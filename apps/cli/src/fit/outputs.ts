import { stat } from "node:fs/promises";
import { UsageError } from "@covarium/core";
import { checkDestination, type WriteOptions } from "@covarium/io";

export interface OutputFlags {
  readonly out?: string;
  readonly json?: boolean;
  readonly matrix?: "covariance" | "precision" | "correlation" | "partial-correlation";
}

export interface Output extends WriteOptions {
  readonly path: string;
  /** What it holds, in words. */
  readonly content: string;
}

export async function isSameFile(a: string, b: string): Promise<boolean> {
  const [first, second] = await Promise.all([a, b].map((path) => stat(path, { bigint: true }).catch(() => undefined)));
  return first !== undefined && first.ino === second?.ino && first.dev === second.dev;
}

/** What to write where. It is settled before the fit, so that a slip in a path does not cost the result. */
export async function planOutputs(input: string, { out, json, matrix }: OutputFlags): Promise<Output[]> {
  const refuse = (problem: string, cure: string): never => {
    throw new UsageError("bad-option", problem, cure);
  };
  if (json && out === "-")
    refuse("--json and --out - both ask for standard output.", "Choose one, or give --out a file.");
  if (out && (await isSameFile(input, out)))
    refuse(`--out would overwrite the input, ${input}.`, "Choose another name.");
  const format = out === undefined ? undefined : await checkDestination(out);
  if (matrix && (format === undefined || format === "json"))
    refuse("--matrix chooses what a CSV or TSV file holds.", "Add --out with such a file, or --out -.");

  const outputs: Output[] = [];
  if (out !== undefined) {
    const content = format === "json" ? "the estimate" : `the ${(matrix ?? "covariance").replace("-", " ")} matrix`;
    outputs.push({
      path: out,
      format,
      matrix: matrix === "partial-correlation" ? "partialCorrelation" : matrix,
      content,
    });
  }
  if (json) outputs.push({ path: "-", format: "json", content: "the estimate" });
  return outputs;
}

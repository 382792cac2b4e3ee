import { stat } from "node:fs/promises";
import { resolve } from "node:path";
import { type Estimator, UsageError } from "@covarium/core";
import { checkDestination, type WriteOptions } from "@covarium/io";
import { flagName } from "../messages.js";

export interface OutputFlags {
  readonly out?: string;
  readonly json?: boolean;
  readonly matrix?: "covariance" | "precision" | "correlation" | "partial-correlation";
  /** One for each of the estimator's `outputs`. */
  readonly [detail: `out${string}`]: string | undefined;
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

function refuse(problem: string, cure: string): never {
  throw new UsageError("bad-option", problem, cure);
}

/** What to write where. It is settled before the fit, so that a slip in a path does not cost the result. */
export async function planOutputs(estimator: Estimator, input: string, flags: OutputFlags): Promise<Output[]> {
  const { out, json, matrix } = flags;
  const taken = new Map(json ? [["-", "--json"]] : []);
  const claim = async (flag: string, path: string): Promise<Output["format"]> => {
    const place = path === "-" ? path : resolve(path);
    const other = taken.get(place);
    if (other && path === "-")
      refuse(`${other} and ${flag} - both ask for standard output.`, `Choose one, or give ${flag} a file.`);
    if (other) refuse(`${other} and ${flag} both name ${path}.`, "Give each its own file.");
    if (await isSameFile(input, path)) refuse(`${flag} would overwrite the input, ${input}.`, "Choose another name.");
    taken.set(place, path === "-" ? `${flag} -` : flag);
    return checkDestination(path);
  };
  const format = out === undefined ? undefined : await claim("--out", out);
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
  for (const detail of Object.keys(estimator.outputs ?? {})) {
    const [flag, path] = [`--out-${flagName(detail)}`, flags[`out${detail[0].toUpperCase()}${detail.slice(1)}`]];
    if (path === undefined) continue;
    if ((await claim(flag, path)) === "json") refuse(`${flag} writes a table.`, "End the name in .csv or .tsv.");
    outputs.push({ path, detail, content: `the ${flagName(detail).replaceAll("-", " ")}` });
  }
  return outputs;
}

import type { Estimate, Estimator } from "@covarium/core";
import { edgeLimit, MOST_SEARCHED } from "@covarium/core/internal";
import { checkDestination, type WriteOptions, writeEstimate, writeMoments, writeTable } from "@covarium/io";
import { flagName, refuse } from "../messages.js";
import { destinations } from "../paths.js";
import { count } from "../wording.js";
import { detailsOf } from "./details.js";
import { flaggedTable } from "./flagged.js";
import type { InputFile, InputFlags } from "./inputs.js";
import { INTERVALS } from "./intervals.js";

export interface OutputFlags extends Pick<InputFlags, "input" | "log" | "returns" | "confounds"> {
  readonly out?: string;
  readonly json?: boolean;
  readonly clean?: string;
  /** In GiB. */
  readonly memoryLimit?: number;
  readonly matrix?: "covariance" | "precision" | "correlation" | "partial-correlation";
  /** One for each detail that can be written, and those for the moments and the flags. */
  readonly [detail: `out${string}`]: string | undefined;
}

export interface Output extends WriteOptions {
  readonly path: string;
  /** What it holds, in words. */
  readonly content: string;
  /** It holds the moments of the input, and nothing of the estimate. */
  readonly moments?: boolean;
  /** It lists what `clean` set aside. */
  readonly flagged?: boolean;
}

/** The details that are known before the fit to hold names, which the formats of bare numbers cannot. */
const LISTS = ["edges", "order", "groups", "precisions", "groupEdges", "differingEdges"];

/** What to write where. It is settled before the fit, so that a slip in a path does not cost the result. */
export async function planOutputs(estimator: Estimator, input: string, flags: OutputFlags): Promise<Output[]> {
  const { out, json, matrix } = flags;
  const reserve = destinations([input, flags.confounds], json);
  const claim = async (flag: string, path: string): Promise<Output["format"]> => {
    await reserve(flag, path);
    return checkDestination(path);
  };
  const format = out === undefined ? undefined : await claim("--out", out);
  const detailPath = (detail: string): string | undefined => flags[`out${detail[0].toUpperCase()}${detail.slice(1)}`];
  if (matrix && (format === undefined || format === "json") && !INTERVALS.some(detailPath))
    refuse(
      "--matrix chooses what --out holds, unless that is JSON.",
      "Add --out with a file such as m.csv, or --out -.",
    );

  const outputs: Output[] = [];
  if (out !== undefined) {
    const content = format === "json" ? "the estimate" : `the ${(matrix ?? "covariance").replace("-", " ")} matrix`;
    outputs.push({
      path: out,
      format,
      matrix: matrix === "partial-correlation" ? "partialCorrelation" : matrix,
      memoryLimit: flags.memoryLimit && flags.memoryLimit * 2 ** 30,
      content,
    });
  }
  if (json) outputs.push({ path: "-", format: "json", content: "the estimate" });
  for (const [detail, words] of Object.entries(detailsOf(estimator))) {
    const [flag, path] = [`--out-${flagName(detail)}`, detailPath(detail)];
    if (path === undefined) continue;
    const format = await claim(flag, path);
    if (format === "json" || (LISTS.includes(detail) && (format === "npy" || format === "mtx")))
      refuse(`${flag} writes a table.`, "End the name in .csv, .tsv or .xlsx.");
    outputs.push({ path, detail, content: words.split(",")[0] });
  }
  if (flags.outFlags !== undefined) {
    if ((flags.clean ?? estimator.implied?.({ ...flags }).clean ?? "none") === "none")
      refuse("--out-flags lists what --clean sets aside.", "Add --clean cells, or --clean rows.");
    if (!["csv", "tsv", "xlsx"].includes(String(await claim("--out-flags", flags.outFlags))))
      refuse("--out-flags writes a table.", "End the name in .csv, .tsv or .xlsx.");
    outputs.push({ path: flags.outFlags, flagged: true, content: "the flags" });
  }
  if (flags.outMoments !== undefined) {
    if ((await claim("--out-moments", flags.outMoments)) !== "json")
      refuse("--out-moments writes JSON.", "End the name in .json.");
    outputs.push({ path: flags.outMoments, moments: true, content: "the moments" });
  }
  const returns = flags.input === "prices" ? (flags.returns ?? "log") : undefined;
  return flags.log || returns
    ? outputs.map((output) => ({ ...output, reading: { log: flags.log, returns } }))
    : outputs;
}

/** Call it before the fit, so that a failure there does not cost another pass over the file. */
export async function saveMoments(outputs: readonly Output[], input: InputFile, signal: AbortSignal): Promise<void> {
  const output = outputs.find(({ moments }) => moments);
  if (output && input.kind === "moments") await writeMoments(output.path, input.accumulator, { signal });
}

export async function writeOutputs(
  outputs: readonly Output[],
  estimate: Estimate,
  input: InputFile,
  signal: AbortSignal,
): Promise<void> {
  // What the options leave out of the details fails last, so that it costs nothing else.
  const absent = ({ detail }: Output): number =>
    Number(detail !== undefined && detail !== "edges" && Object(estimate.details)[detail] === undefined);
  for (const output of outputs.filter(({ moments }) => !moments).sort((a, b) => absent(a) - absent(b)))
    await (output.flagged
      ? writeTable(output.path, flaggedTable(estimate, input.kind === "observations" ? input : {}), { signal })
      : writeEstimate(output.path, estimate, { ...output, signal }));
}

/** What a list of edges leaves out, if anything. */
export function remarkOnEdges(outputs: readonly Output[], estimate: Estimate): string | undefined {
  const { details, diagnostics, variables } = estimate;
  const most = outputs.some(({ detail }) => detail === "edges") && !Object(details).edges && edgeLimit(estimate);
  if (!most) return undefined;
  const among =
    variables.length > MOST_SEARCHED
      ? ` among the ${count(MOST_SEARCHED, "variable")} that are most correlated with the rest`
      : "";
  return `The factors link all ${count(diagnostics.nonzeroPairs, "pair")}, so the edges are the ${count(most, "strongest correlation")}${among}, strongest first. For the direct links, use covarium network.`;
}

/** Once the input is read, and still before the fit. */
export async function checkOutputSizes(
  outputs: readonly Output[],
  variables: number,
  factored: boolean,
): Promise<void> {
  for (const output of outputs)
    if (!output.detail && !output.moments && !output.flagged)
      await checkDestination(output.path, { ...output, variables, factored });
}

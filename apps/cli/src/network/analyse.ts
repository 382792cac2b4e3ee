// The network that the flags ask for, and the comparison of its groups.
import type { Estimator, Input, RunOptions } from "@covarium/core";
import { bootstrapNetwork, type ComparisonOptions, compareNetworks, inferNetwork } from "@covarium/network";
import { comparisonSchema, fitNetwork, hazardsOf } from "@covarium/network/internal";
import type { InputFile } from "../fit/inputs.js";
import { refuse } from "../messages.js";
import type { AnyNetwork, NetworkFlags } from "./result.js";

type Options = Readonly<Record<string, unknown>>;

export function checkResampling(flags: NetworkFlags): void {
  const { between, bootstrap, input } = flags;
  const idle = (["permutations", "outDifferences"] as const).find((name) => flags[name] !== undefined);
  if (idle && between === undefined)
    refuse(`\`${idle}\` is for a comparison.`, "Add --between COLUMN, or leave it out.");
  if (flags.blockLength !== undefined && (between ?? bootstrap) === undefined)
    refuse("`blockLength` is for resampling.", "Add --bootstrap or --between, or leave it out.");
  const ofRows = (["bootstrap", "between", "timeOrdered"] as const).find((name) => flags[name] !== undefined);
  if (ofRows && input !== "data" && input !== "prices")
    refuse(`\`${ofRows}\` needs the rows, and the input has none.`, "Leave it out, or supply observations.");
}

/**
 * The network of all the rows is that within the groups of --between, whose means would otherwise link the variables.
 * The rows without a label count as one more group.
 */
function withinGroups(input: InputFile, options: Options, { between }: NetworkFlags, tested: boolean) {
  if (between === undefined || input.kind !== "observations") return { input, options };
  const labels = input.covariates?.[between]?.map((label) => `group ${label ?? ""}`) ?? [];
  const named = (options.adjustFor as string[] | undefined)?.filter((name) => name.replace(/:labels$/, "") !== between);
  return {
    input: { ...input, covariates: { ...input.covariates, [between]: labels } },
    // The tests take out labels that shift a mean by themselves, unless they are told which.
    options: tested && !named ? options : { ...options, adjustFor: [...(named ?? []), between] },
  };
}

export async function networkOf(
  file: InputFile,
  given: Options,
  method: Estimator | undefined,
  flags: NetworkFlags,
  run: RunOptions,
): Promise<AnyNetwork> {
  const { input, options } = withinGroups(file, given, flags, !method);
  const request = { replicates: flags.bootstrap, blockLength: flags.blockLength, options };
  if (!method)
    return flags.bootstrap
      ? bootstrapNetwork(input as Input, request, run)
      : inferNetwork(input as Input, options, run);
  const network = flags.bootstrap
    ? await bootstrapNetwork(input as Input, { ...request, method }, run)
    : (await fitNetwork(method, input as Input, options, run)).network;
  const hazards = input.kind === "observations" ? await hazardsOf(input, network.options, flags.log) : [];
  const cured = hazards.map(({ code, message }) => ({ code, message: `${message} ${CURES[code]}` }));
  return { ...network, warnings: [...network.warnings, ...cured] };
}

const CURES: Readonly<Record<string, string>> = {
  counts: 'Use `transform: "clr"` on the values as they were counted.',
  ordinal: 'Use `pilot: "polychoric"`.',
  groups: "Take them out with `adjustFor`.",
};

export function comparisonOf(input: InputFile, options: Options, flags: NetworkFlags, run: RunOptions) {
  const { between, permutations, blockLength } = flags;
  if (between === undefined) return undefined;
  const preparing = Object.entries(options).filter(([name]) => name in comparisonSchema.shape);
  const request = { ...Object.fromEntries(preparing), between, permutations, blockLength };
  return compareNetworks(input as Input, request as ComparisonOptions, run);
}

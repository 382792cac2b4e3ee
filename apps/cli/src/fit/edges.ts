// What the edges of a fit are, and where they would mislead a reader who takes them for a network.
import type { Estimate } from "@covarium/core";
import { doubtOrientation } from "../orientation.js";
import type { Remarks } from "../reading.js";
import { count } from "../wording.js";
import type { InputFile, InputFlags } from "./inputs.js";

const KINDS = {
  covariance:
    "The edges are marginal links, which also join two variables that are related only through others. The weight is their covariance.",
  precision:
    "The edges are direct links. The weight is the entry of the precision matrix, whose sign is opposite to the link's: read the sign from partialCorrelation.",
};

const NETWORK = "covarium network tests each direct link, at a false discovery rate.";

function describeKind({ details, estimates, description }: Estimate): string {
  if (!Object(details).edges) return KINDS[estimates];
  if (description?.factor)
    return "The edges run from earlier variables to those that they help to predict, so they depend on the order. The weight is the coefficient in that regression.";
  return estimates === "covariance"
    ? KINDS.covariance
    : "The edges are direct links, as the method selected and weighed them.";
}

function describeSelection({ details, diagnostics, variables }: Estimate): { text: string; misleads: boolean } {
  const pairs = (variables.length * (variables.length - 1)) / 2;
  const edges: number = Object(details).edges?.length ?? diagnostics.nonzeroPairs;
  if (edges === pairs && pairs > 1)
    return { text: `All ${count(pairs, "pair")} have an edge, so the edges are no selection.`, misleads: true };
  return {
    text:
      edges === 0
        ? "The fit kept no edge, which does not show that there is no link."
        : "No edge was tested, and many may be false.",
    misleads: false,
  };
}

/** For a fit whose edges are `listed`, or that is a sparse precision matrix and so is read as a network. */
export async function reviewEdges(
  estimate: Estimate,
  input: InputFile,
  { listed, transpose, log }: Pick<InputFlags, "transpose" | "log"> & { readonly listed: boolean },
): Promise<Remarks> {
  const { estimates, diagnostics, description, options } = estimate;
  const isNetwork =
    estimates === "precision" && diagnostics.sparsity > 0 && !description?.factor && !description?.choice;
  if (!listed && !isNetwork) return { notices: [] };
  const notices = listed ? [describeKind(estimate)] : [];
  // Neither these inputs nor the arrows of a factor are anything that the other command could test.
  if (description?.factor || input.kind === "ticks" || input.kind === "sketches") return { notices };
  const [{ text, misleads }, warnings] = [describeSelection(estimate), [] as string[]];
  (misleads ? warnings : notices).push(`${text} ${NETWORK}`);
  if (input.kind !== "observations") return { notices, warnings };
  const doubt = !transpose && doubtOrientation(input);
  if (doubt) return { notices, warnings: [doubt, ...warnings] };
  const hazards = await (await import("@covarium/network/internal")).hazardsOf(input, options, log);
  return {
    notices,
    warnings: [...warnings, ...hazards.map(({ message }) => `${message} covarium network allows for that.`)],
  };
}

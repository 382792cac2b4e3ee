import type { Bootstrapped, FittedNetwork, Network, NetworkComparison, NetworkNode } from "@covarium/network";
import type { NetworkFigure } from "@covarium/report";
import type { InputFlags } from "../fit/inputs.js";
import type { ReportFlags } from "../reporting.js";

export interface NetworkFlags extends InputFlags, ReportFlags {
  readonly bootstrap?: number;
  readonly between?: string;
  readonly permutations?: number;
  readonly blockLength?: number;
  readonly timeOrdered?: boolean;
  readonly outDifferences?: string;
  readonly outEdges?: string;
  readonly outNodes?: string;
  readonly json?: boolean;
  readonly figure?: string;
  readonly nodeGroups?: string;
  readonly outLayout?: string;
  readonly layout?: string;
}

export type AnyNetwork = Network | FittedNetwork | Bootstrapped<Network> | Bootstrapped<FittedNetwork>;

/** An edge of any of them. */
export type AnyEdge = FittedNetwork["edges"][number] & Partial<Bootstrapped<Network>["edges"][number]>;

export const signedSize = (edge: AnyEdge): number => edge.partialCorrelation ?? edge.correlation ?? 0;

export const measureOf = (network: AnyNetwork): string =>
  "measure" in network && network.measure === "correlation" ? "Correlation" : "Partial correlation";

/** For the nodes and the figure, which read the signed size of an edge under one name. */
export const graphOf = ({ variables, edges }: AnyNetwork) => ({
  variables,
  edges: edges.map((edge) => ({ ...edge, partialCorrelation: signedSize(edge) })),
});

/** All that the command found. Each part after the network is there only if some output needs it. */
export interface NetworkResult {
  readonly network: AnyNetwork;
  readonly comparison?: NetworkComparison;
  readonly nodes?: readonly NetworkNode[];
  readonly figure?: NetworkFigure;
}

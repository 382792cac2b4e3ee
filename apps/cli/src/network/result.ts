import type { Network, NetworkNode } from "@covarium/network";
import type { NetworkFigure } from "@covarium/report";
import type { InputFlags } from "../fit/inputs.js";
import type { ReportFlags } from "../reporting.js";

export interface NetworkFlags extends InputFlags, ReportFlags {
  readonly outEdges?: string;
  readonly outNodes?: string;
  readonly json?: boolean;
  readonly figure?: string;
  readonly nodeGroups?: string;
  readonly outLayout?: string;
  readonly layout?: string;
}

/** All that the command found. Each part after the network is there only if some output needs it. */
export interface NetworkResult {
  readonly network: Network;
  readonly nodes?: readonly NetworkNode[];
  readonly figure?: NetworkFigure;
}

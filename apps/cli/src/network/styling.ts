// The files that say how to draw: the groups of the nodes, and their places.
import { DataError, listNames } from "@covarium/core";
import { readLabelledGroups, readTable } from "@covarium/io";
import type { NetworkNode } from "@covarium/network";
import type { FigureOptions } from "@covarium/report";
import { refuse, tell } from "../messages.js";
import type { NetworkFlags } from "./result.js";

async function readLayout(path: string): Promise<FigureOptions["layout"]> {
  const cure = "Give it the columns variable, x and y, as --out-layout does.";
  const { rows, text } = await readTable(path, { columns: ["x", "y"], text: ["variable"], keepTotals: true }).catch(
    (error: unknown) => {
      throw Object(error).code === "unknown-column" ? new DataError("bad-names", `${path} is no layout.`, cure) : error;
    },
  );
  return text.variable.map((variable, i) => ({ variable, x: rows.get(i, 0), y: rows.get(i, 1) }));
}

async function readGroups(path: string, variables: readonly string[]): Promise<FigureOptions["groups"]> {
  const groups = await readLabelledGroups(path, variables);
  const listed = new Set(groups.flatMap((group) => group.variables));
  const finding = `${path} does not list ${listNames(variables.filter((name) => !listed.has(name)))}.`;
  if (listed.size === 0) throw new DataError("bad-names", finding, "Put a variable and then its group on each line.");
  if (listed.size < variables.length) tell("note", `${finding} A node without a group is white.`);
  return groups;
}

/** Call it before the work. `drawn` says whether any output has a figure. */
export async function readStyling(
  { nodeGroups, layout }: NetworkFlags,
  variables: readonly string[],
  drawn: boolean,
): Promise<FigureOptions> {
  if (!drawn && (nodeGroups ?? layout) !== undefined)
    refuse(`${layout ? "--layout" : "--node-groups"} is for a figure.`, "Add --figure FILE.svg, or leave it out.");
  return {
    ...(nodeGroups !== undefined && { groups: await readGroups(nodeGroups, variables) }),
    ...(layout !== undefined && { layout: await readLayout(layout) }),
  };
}

/** The nodes without a link belong to none. */
export function communitiesOf(nodes: readonly NetworkNode[]): FigureOptions {
  const members: string[][] = [];
  for (const { variable, community } of nodes.filter(({ degree }) => degree > 0)) {
    members[community - 1] ??= [];
    members[community - 1].push(variable);
  }
  return { groupsTitle: "Community", groups: members.map((variables, k) => ({ label: String(k + 1), variables })) };
}

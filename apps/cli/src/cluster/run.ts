import { type Clustering, type ClusterOptions, clusterVariables } from "@covarium/analysis";
import { listNames } from "@covarium/core";
import { tell } from "../messages.js";
import { interruptSignal } from "../running.js";
import { obtainEstimate } from "../using/estimate.js";
import type { Request } from "../using/flags.js";
import { checkOutputs, deliver } from "../using/outputs.js";
import { count, type Line } from "../wording.js";

const CLUSTERS_SHOWN = 12;
const NAMES_SHOWN = 8;
/** From here the tree takes minutes. */
const SLOW_FROM = 30_000;

function describe({ clusters, modularity }: Clustering, { clusters: asked, height }: ClusterOptions): Line[] {
  const alone = clusters.filter((members) => members.length === 1).flat();
  const groups = clusters.slice(0, clusters.length - alone.length);
  const chosen = asked === undefined && height === undefined ? ", the greatest of any cut" : "";
  return [
    ["Clusters", `${clusters.length}, by average linkage; modularity ${Number(modularity.toFixed(3)) + 0}${chosen}`],
    ...groups
      .slice(0, CLUSTERS_SHOWN)
      .map(
        (members, k): Line => [
          `  ${k + 1}`,
          `${count(members.length, "variable")}: ${listNames(members, NAMES_SHOWN)}`,
        ],
      ),
    [
      "  …",
      groups.length > CLUSTERS_SHOWN &&
        `${groups.length - CLUSTERS_SHOWN} more, of at most ${groups[CLUSTERS_SHOWN].length} variables`,
    ],
    ["Alone", alone.length > 0 && listNames(alone, NAMES_SHOWN)],
  ];
}

export async function runCluster(request: Request, options: ClusterOptions): Promise<void> {
  await checkOutputs(request);
  const signal = interruptSignal();
  const { lines, ...content } = await obtainEstimate(request, signal);
  const p = content.estimate.variables.length;
  if (p > SLOW_FROM)
    tell(
      "note",
      `Clustering compares all ${count((p * (p - 1)) / 2, "pair")}, which takes long. To take fewer variables, fit with --columns.`,
    );
  const clustering = clusterVariables(content.estimate, options);
  const place = new Map(clustering.order.map((name, k) => [name, k + 1]));
  const cells = clustering.variables.map((name, j) => [name, clustering.labels[j] + 1, place.get(name) as number]);
  await deliver(request, signal, {
    lines: [...lines, ...describe(clustering, options)],
    result: { format: "covarium-clusters", version: 1, method: content.estimate.method, options, ...clustering },
    table: { content: "the clusters", header: ["variable", "cluster", "leaf"], cells },
    warnings: content.estimate.warnings,
    report: content,
  });
}

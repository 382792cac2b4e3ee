import { definePlugin } from "@covarium/core";
import { permutationTask } from "./between/permute.js";
import { neighborsTask, pairsTask } from "./edges/nodewise.js";
import { betweennessTask } from "./graph/betweenness.js";
import { bootstrapTask } from "./resample/replicate.js";

export { type ComparisonOptions, compareNetworks, type NetworkComparison } from "./between/compare.js";
export type { Network, NetworkEdge } from "./contract/network.js";
export type { NetworkOptions } from "./contract/options.js";
export { inferNetwork } from "./edges/infer.js";
export { toGraphML } from "./graph/graphml.js";
export { measureNodes, type NetworkNode } from "./graph/nodes.js";
export { type BootstrapOptions, type Bootstrapped, bootstrapNetwork } from "./resample/bootstrap.js";
export type { FittedNetwork } from "./resample/fitted.js";

/** It has no estimators. Threads and the queue's workers load it to find its tasks. */
export default definePlugin({
  name: "@covarium/network",
  estimators: [],
  tasks: [neighborsTask, pairsTask, betweennessTask, bootstrapTask, permutationTask],
});

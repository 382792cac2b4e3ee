import { definePlugin } from "@covarium/core";
import { neighborsTask, pairsTask } from "./edges/nodewise.js";

export type { Network, NetworkEdge } from "./contract/network.js";
export type { NetworkOptions } from "./contract/options.js";
export { inferNetwork } from "./edges/infer.js";

/** It has no estimators. Threads and the queue's workers load it to find its tasks. */
export default definePlugin({ name: "@covarium/network", estimators: [], tasks: [neighborsTask, pairsTask] });

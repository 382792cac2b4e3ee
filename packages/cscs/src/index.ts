import { definePlugin } from "@covarium/core";
import { cscs } from "./cscs.js";
import { hsc } from "./hsc.js";
import { orderSearch } from "./order-search.js";
import { insertionTask } from "./orders/insertion.js";
import { rrcf } from "./rrcf.js";
import * as smooth from "./smooth/index.js";

export type { LearnedOrderDetails } from "./orders/learner.js";
export * from "./smooth/index.js";
export { cscs, hsc, orderSearch, rrcf };

export default definePlugin({
  name: "@covarium/cscs",
  estimators: [cscs, hsc, rrcf, orderSearch, ...Object.values(smooth)],
  tasks: [insertionTask],
});

import { definePlugin } from "@covarium/core";
import { pdL1 } from "./pd-l1.js";

export type { MultiplierBlock, ProximalDetails } from "./proximal/solve.js";
export { pdL1 };

export default definePlugin({ name: "@covarium/admm-pd", estimators: [pdL1] });

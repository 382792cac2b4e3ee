import { definePlugin } from "@covarium/core";
import { nercome, nercomeTask } from "./splitting/nercome.js";

export type { SplitDetails } from "./splitting/sizes.js";
export { nercome };

export default definePlugin({ name: "@covarium/shrinkage", estimators: [nercome], tasks: [nercomeTask] });

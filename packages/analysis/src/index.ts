import { definePlugin } from "@covarium/core";
import { auto } from "./choosing/auto.js";
import { foldTask } from "./choosing/fold.js";
import { tasks } from "./using.js";

export type { AutoDetails } from "./choosing/auto.js";
export {
  type ComparedMethod,
  type CompareOptions,
  type Comparison,
  type ComparisonRow,
  compare,
} from "./choosing/compare.js";
export * from "./public.js";
export { auto };

export default definePlugin({ name: "@covarium/analysis", estimators: [auto], tasks: [foldTask, ...tasks] });

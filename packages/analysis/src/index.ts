import { definePlugin } from "@covarium/core";
import { foldTask } from "./choosing/fold.js";
import { tasks } from "./using.js";

export {
  type ComparedMethod,
  type CompareOptions,
  type Comparison,
  type ComparisonRow,
  compare,
} from "./choosing/compare.js";
export * from "./public.js";

export default definePlugin({ name: "@covarium/analysis", estimators: [], tasks: [foldTask, ...tasks] });

import { definePlugin } from "@covarium/core";
import * as smooth from "./smooth/index.js";

export * from "./smooth/index.js";

export default definePlugin({
  name: "@covarium/cscs",
  estimators: [...Object.values(smooth as Record<string, never>)],
});

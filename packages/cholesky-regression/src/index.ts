import { definePlugin } from "@covarium/core";
import * as structured from "./structured/index.js";

export * from "./structured/index.js";

export default definePlugin({
  name: "@covarium/cholesky-regression",
  estimators: [...Object.values(structured as Record<string, never>)],
});

import { definePlugin } from "@covarium/core";

export default definePlugin({ name: "@covarium/cholesky-ensemble", estimators: [] });

import { definePlugin } from "@covarium/core";

export default definePlugin({ name: "@covarium/laplace-graph", estimators: [] });

import { definePlugin } from "@covarium/core";

export default definePlugin({ name: "@covarium/shrinkage", estimators: [] });

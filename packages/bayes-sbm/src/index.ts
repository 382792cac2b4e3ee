import { definePlugin } from "@covarium/core";

export default definePlugin({ name: "@covarium/bayes-sbm", estimators: [] });

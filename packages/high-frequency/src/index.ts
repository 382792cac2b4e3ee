import { definePlugin } from "@covarium/core";

export default definePlugin({ name: "@covarium/high-frequency", estimators: [] });

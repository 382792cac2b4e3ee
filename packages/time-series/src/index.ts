import { definePlugin } from "@covarium/core";

export default definePlugin({ name: "@covarium/time-series", estimators: [] });

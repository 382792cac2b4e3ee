import { definePlugin } from "@covarium/core";

export default definePlugin({ name: "@covarium/sparse-precision", estimators: [] });

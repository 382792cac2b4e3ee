import { definePlugin, type Plugin } from "@covarium/core";
import { tyler } from "./tyler.js";

export { tyler };

const plugin: Plugin = definePlugin({ name: "covarium-tyler", estimators: [tyler] });

export default plugin;

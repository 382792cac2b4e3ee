// For the command line. It may change in any release.
export { networkSchema } from "./contract/options.js";
export { hazardsOf } from "./review/hazards.js";
export { comparisonSchema } from "./between/compare.js";
export { fitNetwork } from "./resample/fitted.js";

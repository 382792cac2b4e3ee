// For the command line. It may change in any release.

export { comparisonSchema } from "./between/compare.js";
export { networkSchema } from "./contract/options.js";
export { fitNetwork } from "./resample/fitted.js";
export { hazardsOf } from "./review/hazards.js";

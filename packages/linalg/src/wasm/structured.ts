export { type BlockRegression, withBlockRegressions } from "./structured/block-regression.js";
export { type NestedLevels, type NestedRowFit, type NestedSettings, withNestedRows } from "./structured/nested-rows.js";

export { Anderson } from "./anderson.js";
export { adaptiveLasso, l0, l1, lq, mcp, type Penalty, type PiecewisePenalty, scad } from "./penalties.js";
export { applyThresholding, type Thresholding, type ThresholdRule } from "./rules.js";
export { thresholdCurve } from "./threshold-curve.js";
export { combine, dot } from "./vector.js";

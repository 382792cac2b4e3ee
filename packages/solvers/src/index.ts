export { Anderson } from "./anderson.js";
export {
  adaptiveLasso,
  applyRule,
  applyRuleInPlace,
  l0,
  l1,
  mcp,
  type Penalty,
  scad,
  type ThresholdRule,
} from "./penalties.js";
export { combine, dot } from "./vector.js";

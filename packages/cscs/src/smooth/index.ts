export type { SmoothPenalty } from "./penalties.js";
export type { SmoothCholeskyDetails } from "./solve.js";

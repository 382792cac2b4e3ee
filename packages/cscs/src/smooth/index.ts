export type { SmoothPenalty } from "./penalties.js";
export { smoothCholesky } from "./smooth-cholesky.js";
export type { SmoothCholeskyDetails } from "./solve.js";

export type { BlockCholeskyDetails } from "./block-cholesky/assemble.js";
export { blockCholesky } from "./block-cholesky/estimator.js";
export { nestedLasso } from "./nested-lasso/estimator.js";

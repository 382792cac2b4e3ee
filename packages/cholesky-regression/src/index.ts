import { definePlugin } from "@covarium/core";
import { equiAngular, equiSparse, huangLasso } from "./balanced/estimators.js";
import { bandedCholeskyCovariance, bandedCholeskyPrecision } from "./banded/estimators.js";
import { choleskyCovariance, choleskyPrecision } from "./single-order.js";
import * as structured from "./structured/index.js";

export type { CholeskyDetails, DirectedEdge } from "@covarium/solvers";
export type { HuangDetails } from "./balanced/estimators.js";
export type { PathDetails } from "./balanced/solve.js";
export { createOnlineEstimator, type OnlineEstimator, type OnlineRow, type OnlineSettings } from "./online/online.js";
export type { RegressionDetails } from "./single-order.js";
export * from "./structured/index.js";
export {
  bandedCholeskyCovariance,
  bandedCholeskyPrecision,
  choleskyCovariance,
  choleskyPrecision,
  equiAngular,
  equiSparse,
  huangLasso,
};

export default definePlugin({
  name: "@covarium/cholesky-regression",
  estimators: [
    choleskyCovariance,
    choleskyPrecision,
    bandedCholeskyCovariance,
    bandedCholeskyPrecision,
    equiAngular,
    equiSparse,
    huangLasso,
    ...(Object.values(structured) as never[]),
  ],
});

import { definePlugin } from "@covarium/core";
import { ensembleCovariance } from "./covariance.js";
import { orderTask } from "./orders.js";
import { ensemblePrecision } from "./precision.js";

export type { EnsembleCovarianceDetails } from "./covariance.js";
export type { EnsemblePrecisionDetails } from "./precision.js";
export { ensembleCovariance, ensemblePrecision };

export default definePlugin({
  name: "@covarium/cholesky-ensemble",
  estimators: [ensembleCovariance, ensemblePrecision],
  tasks: [orderTask],
});

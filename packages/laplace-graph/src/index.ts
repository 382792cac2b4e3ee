import { definePlugin } from "@covarium/core";
import { covarianceGraph } from "./covariance-graph.js";
import { covarianceLasso } from "./covariance-lasso.js";
import { laplaceGraph } from "./laplace-graph.js";
import { segmentTask } from "./search/chain.js";

export type { Edge } from "@covarium/solvers";
export type { CovarianceGraphDetails } from "./covariance-graph.js";
export type { CovarianceLassoDetails } from "./covariance-lasso.js";
export type { LaplaceGraphDetails, ScoredGraph } from "./laplace-graph.js";
export { covarianceGraph, covarianceLasso, laplaceGraph };

export default definePlugin({
  name: "@covarium/laplace-graph",
  estimators: [laplaceGraph, covarianceGraph, covarianceLasso],
  tasks: [segmentTask],
});

export type { ClassifierOptions } from "./classify/labelled.js";
export { type Classifier, type Predictions, trainClassifier } from "./classify/train.js";
export { type ClassifierValidation, type ValidationOptions, validateClassifier } from "./classify/validate.js";
export { type Clustering, type ClusterOptions, clusterVariables } from "./cluster.js";
export {
  conditionalForecast,
  type DistanceOptions,
  type Forecast,
  logLikelihoods,
  mahalanobisDistances,
} from "./distances.js";
export { type Backtest, type BacktestOptions, backtest, type Strategy } from "./portfolio/backtest.js";
export { minimumVariance, type Portfolio, type PortfolioOptions } from "./portfolio/minimum-variance.js";

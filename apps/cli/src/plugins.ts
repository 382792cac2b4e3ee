import admmPd from "@covarium/admm-pd";
import analysis from "@covarium/analysis";
import bayesSbm from "@covarium/bayes-sbm";
import choleskyEnsemble from "@covarium/cholesky-ensemble";
import choleskyRegression from "@covarium/cholesky-regression";
import { createRegistry } from "@covarium/core";
import cscs from "@covarium/cscs";
import highFrequency from "@covarium/high-frequency";
import laplaceGraph from "@covarium/laplace-graph";
import shrinkage from "@covarium/shrinkage";
import sparsePrecision from "@covarium/sparse-precision";
import thresholding from "@covarium/thresholding";
import timeSeries from "@covarium/time-series";

const plugins = [
  analysis,
  thresholding,
  admmPd,
  sparsePrecision,
  choleskyRegression,
  choleskyEnsemble,
  cscs,
  bayesSbm,
  laplaceGraph,
  shrinkage,
  highFrequency,
  timeSeries,
];

export const registry = createRegistry(...plugins);

/** Where threads find the same plugins, each named after its package, and the task of a simulation study. */
export function pluginUrls(): string[] {
  return [...plugins.map(({ name }) => name), "@covarium/simulate"].map((name) => import.meta.resolve(name));
}

import admmPd from "@covarium/admm-pd";
import analysis from "@covarium/analysis";
import bayesSbm from "@covarium/bayes-sbm";
import choleskyEnsemble from "@covarium/cholesky-ensemble";
import choleskyRegression from "@covarium/cholesky-regression";
import { createRegistry, type Estimator, type Plugin } from "@covarium/core";
import cscs from "@covarium/cscs";
import highFrequency from "@covarium/high-frequency";
import laplaceGraph from "@covarium/laplace-graph";
import shrinkage from "@covarium/shrinkage";
import sparsePrecision from "@covarium/sparse-precision";
import thresholding from "@covarium/thresholding";
import timeSeries from "@covarium/time-series";

interface AddedPlugin {
  /** As the user gave it. */
  readonly module: string;
  readonly url: string;
  readonly plugin: Plugin;
}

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

const added: AddedPlugin[] = [];

/** The built-in methods and, once `addPlugins` has run, those of --plugin. */
export let registry = createRegistry(...plugins);

/** Call it before a command is configured, since the flags depend on the methods. */
export async function addPlugins(modules: readonly string[]): Promise<void> {
  const { loadPlugin, locatePlugin } = await import("./plugin/load.js");
  for (const module of modules) {
    const url = locatePlugin(module);
    if (added.some((earlier) => earlier.url === url)) continue;
    const others = [...plugins, ...added.map(({ plugin }) => plugin)];
    const plugin = await loadPlugin(url, module, others);
    registry = createRegistry(...others, plugin);
    added.push({ module, url, plugin });
  }
}

export const addedEstimators = (): Estimator[] => added.flatMap(({ plugin }) => plugin.estimators);

/** What threads load: the same plugins, each named after its package, and the task of a simulation study. */
export const THREAD_PACKAGES = [...plugins.map(({ name }) => name), "@covarium/simulate"];

export function pluginUrls(): string[] {
  const loader = import.meta.resolve("./plugin/thread.js");
  return [
    ...THREAD_PACKAGES.map((name) => import.meta.resolve(name)),
    ...added.map(({ module, url }) => `${loader}?${new URLSearchParams({ module, url })}`),
  ];
}

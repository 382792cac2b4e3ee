import admmPd from "@covarium/admm-pd";
import { createRegistry } from "@covarium/core";
import sparsePrecision from "@covarium/sparse-precision";
import thresholding from "@covarium/thresholding";

const plugins = [thresholding, admmPd, sparsePrecision];

export const registry = createRegistry(...plugins);

/** Where threads find the same plugins, each named after its package, and the task of a simulation study. */
export function pluginUrls(): string[] {
  return [...plugins.map(({ name }) => name), "@covarium/simulate"].map((name) => import.meta.resolve(name));
}

import admmPd from "@covarium/admm-pd";
import { createRegistry } from "@covarium/core";
import sparsePrecision from "@covarium/sparse-precision";
import thresholding from "@covarium/thresholding";

const plugins = [thresholding, admmPd, sparsePrecision];

export const registry = createRegistry(...plugins);

/** Where threads find the same plugins. Each built-in plugin is named after its package. */
export function pluginUrls(): string[] {
  return plugins.map(({ name }) => import.meta.resolve(name));
}

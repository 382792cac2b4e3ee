import admmPd from "@covarium/admm-pd";
import { createRegistry } from "@covarium/core";
import thresholding from "@covarium/thresholding";

const plugins = [thresholding, admmPd];

export const registry = createRegistry(...plugins);

/** Where threads find the same plugins. Each built-in plugin is named after its package. */
export function pluginUrls(): string[] {
  return plugins.map(({ name }) => import.meta.resolve(name));
}

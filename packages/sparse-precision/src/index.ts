import { definePlugin } from "@covarium/core";
import { clime } from "./clime.js";
import { glasso } from "./glasso.js";
import { jointGlasso } from "./joint-glasso.js";
import { latentGlasso } from "./latent-glasso.js";
import { neighborhood } from "./neighborhood.js";
import { vecchia } from "./vecchia.js";

export type { ClimeDetails } from "./clime/solve.js";
export type { GlassoDetails } from "./glasso/solve.js";
export type { JointGlassoDetails } from "./joint/details.js";
export type { LatentGlassoDetails } from "./latent/details.js";
export type { NeighborhoodDetails } from "./neighborhood.js";
export { clime, glasso, jointGlasso, latentGlasso, neighborhood, vecchia };

export default definePlugin({
  name: "@covarium/sparse-precision",
  estimators: [glasso, latentGlasso, jointGlasso, clime, neighborhood, vecchia],
});

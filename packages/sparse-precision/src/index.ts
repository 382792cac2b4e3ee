import { definePlugin } from "@covarium/core";
import { clime } from "./clime.js";
import { glasso } from "./glasso.js";

export type { ClimeDetails } from "./clime/solve.js";
export type { GlassoDetails } from "./glasso/solve.js";
export { clime, glasso };

export default definePlugin({ name: "@covarium/sparse-precision", estimators: [glasso, clime] });

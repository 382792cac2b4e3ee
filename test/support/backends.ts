import { loadBlas } from "../../packages/blas/dist/index.js";

function loadIfPresent() {
  try {
    return loadBlas();
  } catch (error) {
    if (error.code !== "no-blas") throw error;
  }
}

/** Undefined on a machine without one. */
export const blas = loadIfPresent();

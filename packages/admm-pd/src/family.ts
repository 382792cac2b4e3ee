// What the estimators of this package have in common.
import type { Guarantee } from "@covarium/core";

const EQUIVARIANT: readonly Guarantee[] = ["certified", "permutation-equivariant", "scale-equivariant"];

export const sparseDefinite = {
  needs: "moments",
  estimates: "covariance",
  guarantees: ["positive-definite", "sparse", ...EQUIVARIANT],
} as const;

/** For a method that takes `floor: 0`. */
export const semidefinite = { ...sparseDefinite, guarantees: ["positive-semidefinite", ...EQUIVARIANT] } as const;

/** A tight bound, or a penalty close to hard thresholding, can take a thousand iterations and more. */
export const iterative = { tolerance: 1e-9, maxIterations: 5000 } as const;

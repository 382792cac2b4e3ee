import { defineEstimator } from "@covarium/core";
import { z } from "zod";

/** The pilot itself: the sample covariance, or a robust stand-in. One Gram product for the sample. */
export const sample = defineEstimator({
  id: "sample",
  summary: "The sample covariance, or a robust pilot, with no regularisation",
  citation: "Avella-Medina, Battey, Fan and Li (2018), for the robust pilots",
  needs: "moments",
  estimates: "covariance",
  guarantees: ["permutation-equivariant", "scale-equivariant"],
  options: z.object({}),
  defaults: { standardize: false },
  solve: ({ pilot }) => ({ matrix: pilot }),
});

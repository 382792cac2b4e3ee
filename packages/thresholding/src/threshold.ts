import { defineEstimator, descendingGrid, largestOffDiagonal, penaltyLevel } from "@covarium/core";
import { applyThresholding } from "@covarium/solvers";
import { thresholdCurve } from "@covarium/solvers/internal";
import { z } from "zod";
import { ruleOptions, thresholdingOf } from "./rules.js";

/** Sets to zero every entry of size at most λ, and shrinks the rest by the rule. O(p²); the result may be indefinite. */
export const threshold = defineEstimator({
  id: "threshold",
  summary: "Sparse covariance by one threshold for all entries",
  citation: "Bickel and Levina (2008); Rothman, Levina and Zhu (2009)",
  needs: "moments",
  estimates: "covariance",
  guarantees: ["sparse", "permutation-equivariant", "scale-equivariant"],
  options: z.object({ lambda: penaltyLevel.describe("The threshold: larger is sparser"), ...ruleOptions.shape }),
  tuning: {
    grids: { lambda: ({ pilot }, _options, size) => descendingGrid(largestOffDiagonal(pilot), size) },
    frobeniusCurve: (train, test, candidates, options) =>
      thresholdCurve(
        thresholdingOf(options),
        train.pilot,
        test.pilot,
        candidates.map(({ lambda }) => lambda),
      ),
  },
  solve: ({ pilot }, options) => ({ matrix: applyThresholding(thresholdingOf(options), pilot, options.lambda) }),
});

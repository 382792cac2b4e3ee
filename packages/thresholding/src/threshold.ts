import { defineEstimator, descendingGrid, largestOffDiagonal, penaltyLevel, SparseMatrix } from "@covarium/core";
import { applyThresholding } from "@covarium/solvers";
import { applyRule, thresholdCurve } from "@covarium/solvers/internal";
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
  tiled: {
    async solve(problem, options) {
      const { rule, penalizeDiagonal } = thresholdingOf(options);
      const { lambda } = options;
      const large = await problem.above(rule.pieces[0].from * lambda);
      const matrix = SparseMatrix.fromEntries(large.rows, large.columns, (emit) =>
        large.forEachNonzero((value, i, j) =>
          emit(i === j && !penalizeDiagonal ? value : applyRule(rule, value, lambda), i, j),
        ),
      );
      return { matrix };
    },
    tuning: {
      grid: async (problem, _options, size) => descendingGrid(await problem.largestOffDiagonal(), size),
      frobeniusCurve: (train, test, lambdas, options) =>
        thresholdCurve(thresholdingOf(options, train), train.pilot, test.pilot, lambdas),
    },
  },
});

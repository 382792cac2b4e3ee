import {
  type Backend,
  DenseMatrix,
  defineEstimator,
  eigenvalueFloor,
  type Grid,
  geometricGrid,
  largestOffDiagonal,
  penaltyLevel,
  resolveFloor,
  type Sketches,
} from "@covarium/core";
import { z } from "zod";
import { sparseDefinite } from "./family.js";
import { anyPenaltyOptions, penaltyOf } from "./options/penalty.js";
import { kroneckerLoss, type QuadraticLoss, sandwich } from "./weighted/losses.js";
import { solveWeighted } from "./weighted/solve.js";

/** The multiple of I whose sketches have the observed total variance. */
function guessOf({ pilot, projection }: Sketches): DenseMatrix {
  const variance = pilot.trace() / projection.norm() ** 2;
  return DenseMatrix.symmetric(projection.columns, (i, j) => (i === j ? variance : 0));
}

/** ½‖Y − AXAᵀ‖² has G = AᵀA and C = AᵀYA. */
function lossOf({ pilot, projection }: Sketches, backend: Backend): QuadraticLoss {
  const p = projection.columns;
  const { values, vectors } = backend.eigen(
    backend.gram(projection),
    (value, k, all) => k >= p - projection.rows && value > 4 * p * Number.EPSILON * all[p - 1],
  );
  return kroneckerLoss(values, vectors, sandwich(projection, pilot, backend), backend);
}

/** About the least λ that leaves the fit diagonal: the largest gradient off the diagonal, at the guess. */
function largestUseful(problem: Sketches, backend: Backend): number {
  const { pilot, projection } = problem;
  const fitted = DenseMatrix.wrap(sandwich(projection, guessOf(problem), backend, true));
  return largestOffDiagonal(DenseMatrix.wrap(sandwich(projection, fitted.sub(pilot), backend)));
}

/** The mean square length of A's columns. Its square is about the loss's curvature along one entry. */
const gainOf = ({ projection }: Sketches): number => projection.norm() ** 2 / projection.columns;

/** The threshold of l0 is the root of the curvature from that of l1, and the other penalties lie between. */
function lambdaGrid(
  problem: Sketches,
  { penalty }: { penalty: string },
  size: number | undefined,
  backend: Backend,
): Grid {
  const gain = penalty === "l1" ? 1 : gainOf(problem);
  const top = 2 * largestUseful(problem, backend) * Math.max(1, 1 / gain);
  return geometricGrid(top, 0.002 * Math.min(gain, 1 / gain), size ?? 25);
}

/**
 * The covariance X of variables x that are seen only as y = Ax, from the covariance Y of those sketches:
 * minimise ½‖Y − AXAᵀ‖² + Σ_{i≠j} p(Xᵢⱼ; λ) subject to X ⪰ floor·I.
 * An iteration takes four products of O(p²m) and, where the floor binds, a partial eigendecomposition.
 */
export const pdSketch = defineEstimator({
  id: "pd-sketch",
  summary: "Sparse, positive definite covariance from compressed observations",
  citation: "Wen, Yang, Liu and Qiu (2016)",
  ...sparseDefinite,
  needs: "sketches",
  guarantees: ["positive-definite", "sparse", "certified"],
  options: z.object({ lambda: penaltyLevel, floor: eigenvalueFloor, ...anyPenaltyOptions("l1") }),
  defaults: { center: false, tolerance: 1e-8, maxIterations: 10_000 },
  tuning: {
    grids: { lambda: lambdaGrid },
    search: "refine",
    tolerance: 1e-4,
  },
  async solve(problem, options, context) {
    const length = Math.sqrt(gainOf(problem));
    if (options.penalty !== "l1" && (length > 1.25 || length < 0.8)) {
      const cause = `The columns of the projection have a typical length of ${length.toPrecision(3)}, and \`penalty: "${options.penalty}"\` is shaped for length 1.`;
      context.warn("projection-scale", `${cause} Divide the projection and the sketches by that length.`);
    }
    const guess = guessOf(problem);
    const floor = resolveFloor(options.floor, guess);
    const entries = { penalty: penaltyOf(options), lambda: options.lambda };
    const terms = { loss: lossOf(problem, context.backend), entries, floor, guess, variables: problem.variables };
    return {
      ...(await solveWeighted({ ...terms, certificate: "kkt-residual" }, options, context)),
      resolved: { floor },
    };
  },
});

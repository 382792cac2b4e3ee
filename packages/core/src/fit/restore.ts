// An estimate from what was saved of it.
import { wasmBackend } from "@covarium/linalg";
import type { StoredMatrix } from "../matrix/linear-map.js";
import { LowRankMatrix } from "../matrix/low-rank.js";
import { lowRankDefiniteness } from "../matrix/low-rank-spectrum.js";
import { definitenessOf } from "../matrix/spectrum.js";
import { mapEntries } from "../matrix/symmetric.js";
import { createSession } from "../run/session.js";
import { createEstimate, type Estimate } from "./estimate.js";
import { withMatrix } from "./factored.js";

type Derived = "covariance" | "precision" | "correlation" | "partialCorrelation" | "operator" | "lowRank";

/** `matrix` is the one that was estimated, in the data's units. It and every other field come back as they are given. */
export function restoreEstimate(saved: Omit<Estimate, Derived> & { readonly matrix: StoredMatrix }): Estimate {
  const { matrix: inUnits, scale, estimates, diagnostics, warnings, reviewed, reading } = saved;
  const matrix =
    inUnits instanceof LowRankMatrix
      ? scale
        ? inUnits.scaled(scale.map((unit) => 1 / unit))
        : inUnits
      : mapEntries(inUnits, (value, i, j) => {
          const unit = scale ? scale[i] * scale[j] : 1;
          return estimates === "covariance" ? value / unit : value * unit;
        });
  const definiteness = diagnostics.positiveDefinite
    ? "positive-definite"
    : matrix instanceof LowRankMatrix
      ? lowRankDefiniteness(matrix, wasmBackend)
      : definitenessOf(matrix, wasmBackend);
  const session = { ...createSession({}), registry: undefined };
  const fitted = withMatrix({ ...saved, convergence: undefined, repair: undefined }, matrix, session);
  return Object.assign(
    createEstimate(fitted, definiteness, warnings, session, inUnits),
    { diagnostics },
    reviewed && { reviewed },
    reading && { reading },
  );
}

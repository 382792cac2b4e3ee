// A penalised Gaussian likelihood rises without bound once a regression can fit its variable exactly, since the
// penalty on that fit is finite. Only a local solution has meaning then, and an iteration may slide away from it.
import { listNames, NumericalError, type SolveContext } from "@covarium/core";
import type { Arranged } from "@covarium/solvers/internal";
import { COLLAPSED } from "./family.js";

export function collapsed(variable: string, regressors: string, cure: string): NumericalError {
  const problem =
    `The fit collapsed: ${regressors} predict ${listNames([variable])} exactly, so its innovation variance falls to ` +
    "zero and the objective has no lower bound.";
  return new NumericalError("exact-fit", problem, cure, { variables: [variable] });
}

/**
 * One repeated variable collapses every fit but those that are penalised almost to a diagonal, which is all that
 * tuning can then choose. `regressorsOf` gives the first position that a variable is regressed on, and the one after its last.
 */
export function warnOfRepeats(
  { pilot, variables }: Arranged,
  regressorsOf: (j: number) => readonly [number, number],
  warn: SolveContext["warn"],
): void {
  const deviations = pilot.diag().map(Math.sqrt);
  const repeats = variables.filter((_, j) => {
    const [from, to] = regressorsOf(j);
    for (let k = from; k < to; k++) {
      if ((pilot.get(j, k) / (deviations[j] * deviations[k])) ** 2 >= 1 - COLLAPSED) return true;
    }
    return false;
  });
  if (repeats.length === 0) return;
  warn(
    "duplicate-columns",
    `An earlier variable determines ${listNames(repeats)}, so a fit with a weaker penalty may collapse. Remove the repeats.`,
  );
}

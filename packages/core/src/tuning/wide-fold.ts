// The folds of a wide table. What a fit is scored against is held as factors, and so nothing is p x p.
import type { Backend } from "@covarium/linalg";
import { dot } from "@covarium/linalg/internal";
import type { Estimator } from "../contract/estimator.js";
import type { Moments } from "../contract/solution.js";
import { formPilot } from "../data/form-pilot.js";
import type { Pilot } from "../data/pilot.js";
import type { SamplePilot } from "../data/sample-pilot.js";
import { inverseMapOf, transposed } from "../matrix/linear-map.js";
import { LowRankMatrix, squaredDistance, stacked } from "../matrix/low-rank.js";
import type { Session } from "../run/session.js";
import { type Fold, foldPilots, inUnitsOf, type TuningJob } from "./prepare-fold.js";

export type WideFold = Fold<{ readonly pilot: LowRankMatrix }>;

/** The residual is zero, but for a constant variable at unit diagonal. */
function factored(pilot: Pilot): LowRankMatrix {
  const empty = pilot.variances.map((variance, j) => (pilot.scale?.[j] === 0 ? variance : 0));
  return new LowRankMatrix((pilot as SamplePilot).unitRoot(), empty);
}

/** The second moments of the test rows about the training centre, on the training scale. */
function aboutTraining({ location, scale }: Pilot["facts"] & Pick<Pilot, "scale">, test: Pilot): LowRankMatrix {
  const shift = (test.facts.location as Float64Array).map((centre, j) => centre - (location?.[j] ?? 0));
  const rows = stacked(factored(test).factors, { rows: 1, columns: shift.length, data: shift });
  const scatter = new LowRankMatrix(rows, new Float64Array(shift.length));
  return scale ? scatter.scaled(scale.map((unit) => unit && 1 / unit)) : scatter;
}

export async function wideFold(
  job: TuningJob,
  fold: number,
  estimator: Estimator,
  session: Session,
): Promise<WideFold> {
  const { source, options, settings, scale } = job;
  const problemOf = (pilot: Pilot): Moments => pilot.wideMoments(estimator) as unknown as Moments;
  if (settings.by !== "cv" || source.kind !== "observations") {
    const all = await formPilot(source, options, session);
    return { train: problemOf(all), test: { pilot: factored(all) } };
  }
  const pilots = await foldPilots(source, fold, settings, options, session);
  const train = problemOf(pilots.train);
  if (settings.loss === "likelihood")
    return { train, test: { pilot: aboutTraining(train, await pilots.test({ standardize: false, ddof: 0 })) } };
  const test = await pilots.test();
  if (settings.loss === "frobenius" || !scale) return { train, test: { pilot: factored(test) } };
  return { train, test: { pilot: factored(test).scaled(inUnitsOf(scale, test)) }, rescale: inUnitsOf(scale, train) };
}

/** The loss that tuning gives the same matrices in dense storage. */
export function wideLoss(fit: LowRankMatrix, loss: string, { test, rescale }: WideFold, backend: Backend): number {
  if (loss !== "likelihood") return squaredDistance(rescale ? fit.scaled(rescale) : fit, test.pilot, backend);
  const inverse = inverseMapOf(fit, backend);
  if (!inverse) return Number.POSITIVE_INFINITY;
  const rows = transposed(test.pilot.factors);
  return dot(rows.data, inverse.times(rows).data) + inverse.logDet;
}

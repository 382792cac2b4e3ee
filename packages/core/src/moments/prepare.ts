// Centre, standardise and form the pilot: everything that is learned from the data before an estimator sees them.
import type { Dense } from "@covarium/linalg";
import { DenseMatrix } from "../matrix/dense.js";
import { toUnitDiagonal } from "../matrix/symmetric.js";
import type { CommonOptions } from "../options/common.js";
import type { Session } from "../run/session.js";
import type { Moments } from "../solution.js";
import { type RobustPilot, robustColumns } from "./columns.js";
import { huberPilot } from "./huber.js";
import { medianOfMeansPilot } from "./median-of-means.js";
import { kendallPilot, spearmanPilot } from "./rank.js";

/** Observations or a matrix, as plain data. */
export type MomentSource = {
  readonly variables: readonly string[];
  readonly n: number | undefined;
  readonly projection?: Dense;
} & (
  | { readonly kind: "observations"; readonly rows: Dense; readonly timeOrdered?: boolean }
  | { readonly kind: "covariance"; readonly matrix: Dense }
);

type Settings = Pick<CommonOptions, "center" | "standardize" | "ddof" | "pilot" | "seed">;

/** A pilot in the data's units. */
interface Pilot {
  readonly matrix: DenseMatrix;
  readonly location?: Float64Array;
}

const robustPilots: Record<Exclude<Settings["pilot"], "sample">, RobustPilot> = {
  huber: huberPilot,
  rank: kendallPilot,
  spearman: spearmanPilot,
  "median-of-means": medianOfMeansPilot,
};

/** The rows less `location` and over `scale`. */
function shifted({ rows: n, columns: p, data }: Dense, location: Float64Array, scale?: Float64Array): DenseMatrix {
  const result = new Float64Array(n * p);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < p; j++) result[i * p + j] = (data[i * p + j] - location[j]) / (scale?.[j] || 1);
  }
  return new DenseMatrix(n, p, result);
}

/** Summed about the first row: a large mean then costs no digits, and a constant column has exactly its value. */
function columnMeans({ rows: n, columns: p, data }: Dense): Float64Array {
  const sums = new Float64Array(p);
  for (let i = 1; i < n; i++) for (let j = 0; j < p; j++) sums[j] += data[i * p + j] - data[j];
  return sums.map((sum, j) => data[j] + sum / n);
}

function samplePilot(rows: Dense, { center, ddof }: Settings, { backend }: Session): Pilot {
  const location = center ? columnMeans(rows) : new Float64Array(rows.columns);
  const matrix = DenseMatrix.wrap(backend.gram(shifted(rows, location)));
  const divisor = rows.rows - ddof;
  for (let k = 0; k < matrix.data.length; k++) matrix.data[k] /= divisor;
  return { matrix, location };
}

async function robustPilot(
  rows: Dense,
  form: RobustPilot,
  { center, seed }: Settings,
  session: Session,
): Promise<Pilot> {
  const { columns, location, scale } = robustColumns(rows, center);
  const { matrix, shift } = await form(columns, {
    center,
    seed,
    backend: session.backend,
    advance(completed, total) {
      session.report({ stage: "preparing", completed, total });
      return session.checkpoint();
    },
  });
  return {
    matrix: DenseMatrix.symmetric(rows.columns, (i, j) => matrix.get(i, j) * (scale[i] * scale[j])),
    location: location.map((centre, j) => centre + (shift?.[j] ?? 0) * scale[j]),
  };
}

/**
 * A variable without variance is not refused here, since a fold can have one where the whole table has none. Its
 * scale is 0 and its correlations are 0.
 */
export async function prepareMoments(source: MomentSource, settings: Settings, session: Session): Promise<Moments> {
  const { matrix, location }: Pilot =
    source.kind === "covariance"
      ? { matrix: DenseMatrix.wrap(source.matrix) }
      : settings.pilot === "sample"
        ? samplePilot(source.rows, settings, session)
        : await robustPilot(source.rows, robustPilots[settings.pilot], settings, session);
  const scale = settings.standardize
    ? Float64Array.from(matrix.diag(), (variance) => Math.sqrt(Math.max(variance, 0)))
    : undefined;
  let observations: DenseMatrix | undefined;
  return {
    variables: source.variables,
    n: source.n,
    pilot: scale ? toUnitDiagonal(matrix) : matrix,
    location,
    scale,
    ...(source.kind === "observations" && source.timeOrdered && { timeOrdered: true }),
    ...(source.projection && { projection: DenseMatrix.wrap(source.projection) }),
    get observations() {
      if (source.kind === "observations" && location) observations ??= shifted(source.rows, location, scale);
      return observations;
    },
  };
}

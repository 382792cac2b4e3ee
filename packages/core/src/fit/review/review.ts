// Every fit looks at its data and at its answer, and names what it finds with a cure. Nothing here changes a value.

import type { Backend } from "@covarium/linalg";
import { dot } from "@covarium/linalg/internal";
import { listNames } from "../../base/errors.js";
import { createRandom } from "../../base/random.js";
import { formatNumber } from "../../base/words.js";
import type { CheckedInput } from "../../contract/inputs.js";
import type { Sample } from "../../data/input/sample.js";
import { combinedWeights } from "../../data/input/weights.js";
import type { Pilot } from "../../data/pilot.js";
import { spreadOver } from "../../data/pilots/profile.js";
import { shifted } from "../../data/pilots/sample.js";
import { summedPilot } from "../../data/pilots/sums.js";
import { CellScreen } from "../../data/screen/cells.js";
import { DenseMatrix, rowOf, selectRows } from "../../matrix/dense.js";
import { LowRankMatrix } from "../../matrix/low-rank.js";
import { type SymmetricMatrix, toUnitDiagonal } from "../../matrix/symmetric.js";
import { reviewAnswer } from "./answer.js";
import { reviewCodes, reviewCovariates } from "./codes.js";
import { FEW_ROWS, nearlySingular, nullSpace, reviewColumns, warnOfRank } from "./columns.js";
import type { Evidence } from "./evidence.js";
import { reviewAutocorrelation, reviewRepeats } from "./order.js";
import type { Answer } from "./subject.js";
import { columnsOf, type Review } from "./subject.js";
import { reviewValues } from "./values.js";

const PROBES = 40;
const MOST_VARIABLES = 1000;

/** By the power method, which is quick exactly when one direction stands out. */
function leadingPair(a: DenseMatrix): { value: number; vector: Float64Array } | undefined {
  const p = a.rows;
  let [value, image]: [number, Float64Array] = [0, Float64Array.from({ length: p }, createRandom(0, "leading").normal)];
  for (let step = 1; ; step++) {
    const [last, length] = [value, Math.sqrt(dot(image, image))];
    const vector = image.map((entry) => entry / length);
    image = vector.map((_, i) => dot(rowOf(a, i), vector));
    value = dot(vector, image);
    if (!(value - last > 1e-3 * value) || step === 20) return value > 0 ? { value, vector } : undefined;
  }
}

/** Of XᵀX. For wide rows it comes from that of XXᵀ. */
function leadingPairOfRows(x: DenseMatrix, backend: Backend): ReturnType<typeof leadingPair> {
  const wide = x.rows < x.columns;
  const pair = leadingPair(DenseMatrix.wrap(backend.gram(x, { of: wide ? "rows" : "columns" })));
  if (!pair || !wide) return pair;
  const { data } = backend.multiply({ rows: 1, columns: x.rows, data: pair.vector }, x);
  return { ...pair, vector: data.map((entry) => entry / Math.sqrt(pair.value)) };
}

/** Complete rows, spread through those that count the most. */
export function probesOf(sample: Sample, location: Float64Array, without = new Set<number>()): DenseMatrix | undefined {
  const weights = combinedWeights(sample);
  const usable = [...Array(sample.n).keys()].filter(
    (i) =>
      !without.has(i) &&
      (!weights || weights[i] >= 0.25) &&
      !(sample.incomplete && rowOf(sample.rows, i).includes(Number.NaN)),
  );
  const chosen = spreadOver(usable.length, PROBES).map((k) => usable[k]);
  return chosen.length < 5 ? undefined : shifted(selectRows(sample.rows, chosen), location);
}

function reviewSample(sample: Sample, pilot: Pilot | undefined, review: Review): Evidence {
  const { options, fitted, backend } = review;
  const screen = new CellScreen(sample.rows, backend, { quick: true, weights: combinedWeights(sample) });
  const { profiles } = screen;
  // Codes and repeats are known by their values as they were given.
  const given = sample.origin?.sample ?? sample;
  const raw = given === sample ? screen : new CellScreen(given.rows, backend, { quick: true });
  if ((sample.origin?.recipe.clean ?? "auto") === "auto") reviewCodes(given, raw, review);
  reviewValues(sample, screen, review);
  reviewCovariates(given, review);
  reviewRepeats(given, raw, review);
  const independence = reviewAutocorrelation(sample, profiles, review);
  const columns = columnsOf(sample, profiles, screen.scan, (fitted?.options ?? options).center);
  const some = columns.standardized(FEW_ROWS);
  // A wild row makes all the columns look alike, and repeats lower their rank.
  if (!review.has("outlying-rows", "repeated-rows")) {
    const formed = options.pilot === "sample" && !sample.incomplete ? pilot?.formed : undefined;
    reviewColumns({ sample, profiles, columns, some, pilot: formed }, review);
  }
  const n = fitted?.n ?? sample.n;
  const pair = leadingPairOfRows(some, backend);
  const leading = pair && { ...pair, n: Math.min(n * independence, (n * some.rows) / sample.n) };
  const resisted = new Set(fitted?.options.pilot === "sample" ? [] : screen.suspects().map(({ i }) => i));
  const probes = probesOf(sample, fitted?.location ?? columns.means, resisted);
  return { n, deviations: columns.deviations, leading, probes, hasRows: true };
}

/** Names the entry that lies furthest beyond what its variances allow. */
function impossibleEntry(matrix: SymmetricMatrix, variables: readonly string[]): string | undefined {
  const deviations = matrix.diag().map(Math.sqrt);
  let [worst, pair, count] = [0, [0, 0], 0];
  matrix.forEachNonzero((value, i, j) => {
    const correlation = value / (deviations[i] * deviations[j]);
    if (i >= j || !(Math.abs(correlation) > 1 + 1e-6) || !Number.isFinite(correlation)) return;
    count++;
    if (Math.abs(correlation) > Math.abs(worst)) [worst, pair] = [correlation, [i, j]];
  });
  const [a, b] = pair.map((j) => listNames([variables[j]]));
  const others = count > 1 ? `, as do ${(count - 1).toLocaleString("en")} more` : "";
  return count === 0
    ? undefined
    : `${a} and ${b} have a correlation of ${formatNumber(worst, 4)}, which lies beyond ±1${others}`;
}

function reviewMatrix(matrix: DenseMatrix, { variables, n }: CheckedInput, review: Review): Evidence {
  const { backend, warn } = review;
  const p = matrix.rows;
  const impossible = impossibleEntry(matrix, variables);
  if (impossible)
    warn("impossible-correlation", `In the matrix supplied, ${impossible}. No data can give that, so check the entry.`);
  const correlations = toUnitDiagonal(matrix);
  const small = p <= MOST_VARIABLES && !impossible;
  const factor = small ? backend.cholesky(correlations, 1e-9) : undefined;
  const space =
    factor && n !== undefined && n >= p + 6 && nearlySingular(matrix, n, backend)
      ? nullSpace(correlations, n, backend)
      : undefined;
  if (space?.rows) warnOfRank(space, variables, review);
  const deviations = Float64Array.from(matrix.diag(), Math.sqrt);
  // Random signs on the rows of the factor give rows with this covariance.
  const random = createRandom(0, "probes");
  const signs =
    factor &&
    new DenseMatrix(
      PROBES,
      p,
      Float64Array.from({ length: PROBES * p }, () => 2 * random.integer(2) - 1),
    );
  const probes =
    factor &&
    signs &&
    shifted(
      backend.multiply(signs, factor),
      new Float64Array(p),
      deviations.map((value) => 1 / value),
    );
  const pair = impossible ? undefined : leadingPair(correlations);
  const leading = pair && n !== undefined ? { ...pair, n } : undefined;
  return { n, deviations, leading, probes, hasRows: false };
}

/** The findings about the data, and what the checks of an answer need of them. */
export function reviewData(input: CheckedInput, pilot: Pilot | undefined, review: Review): Evidence | undefined {
  if (input.kind === "observations") return reviewSample(input as Sample, pilot, review);
  if (input.kind === "covariance") return reviewMatrix(input.matrix, input, review);
  if (input.kind !== "moments") return undefined;
  const { center } = review.fitted?.options ?? review.options;
  return reviewMatrix(summedPilot(input.origin, input.parts, { center, ddof: 0 }).matrix, input, review);
}

export async function reviewFit(
  fitted: Answer,
  evidence: Evidence | undefined,
  positiveDefinite: boolean,
  review: Review,
): Promise<void> {
  const { estimates, matrix, variables, options } = fitted;
  const impossible =
    !positiveDefinite &&
    estimates === "covariance" &&
    !(matrix instanceof LowRankMatrix) &&
    impossibleEntry(matrix, variables);
  if (impossible && !review.has("impossible-correlation")) {
    const cure =
      options.missing === "pairwise" && options.pilot === "sample"
        ? 'Their covariance and their variances come from different rows, which `missing: "em"` avoids.'
        : 'Use `repair: "clip"`.';
    review.warn("impossible-correlation", `In the estimate, ${impossible}. ${cure}`);
  }
  if (evidence) await reviewAnswer(fitted, evidence, positiveDefinite, review);
}

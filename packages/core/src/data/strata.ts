// The pilot of each group of rows that `groupBy` names.
import { DataError, listNames } from "../base/errors.js";
import type { AnyOptions } from "../contract/options/common.js";
import type { Stratum } from "../contract/solution.js";
import { DenseMatrix } from "../matrix/dense.js";
import type { Session } from "../run/session.js";
import { LEAST_ROWS } from "./folds.js";
import { formPilot } from "./form-pilot.js";
import { selectSample } from "./input/sample.js";
import type { MomentSource, Pilot, RowSource } from "./pilot.js";

/** Under this share of the whole table's variance, that of a group is the rounding of its mean. */
const NO_VARIANCE = 1e-20;
/** A robust pilot of fewer held-out rows would be no more than noise. */
const LEAST_FOR_ROBUST = 5;

interface Part {
  readonly label: string;
  readonly rows: RowSource;
}

/** Each group's own centring stands for the degree of freedom that its mean took. They share the others. */
function partsOf(source: MomentSource, center: boolean): Part[] | undefined {
  if (source.kind !== "observations" || !source.strata) return undefined;
  const { values, levels = [] } = source.strata;
  const members = levels.map((): number[] => []);
  for (const [i, code] of values.entries()) members[code].push(i);
  const present = [...levels.keys()].filter((code) => members[code].length > 0);
  const taken = Math.max((source.taken ?? 0) - (center ? present.length - 1 : 0), 0);
  return present.map((code) => ({
    label: levels[code],
    rows: { ...selectSample(source, members[code]), taken: (taken * members[code].length) / source.n },
  }));
}

/** On the scale of `whole`, and about `centre` if there is one. An entry that these rows cannot show is that of `whole`. */
async function formStratum(
  { label, rows }: Part,
  whole: Pilot,
  options: AnyOptions,
  session: Session,
  centre?: Float64Array,
): Promise<Stratum & { readonly location: Float64Array; readonly flat: readonly number[] }> {
  const own = await formPilot(rows, { ...options, standardize: false }, session);
  const [matrix, pooled, location] = [own.dense(), whole.dense(), own.facts.location as Float64Array];
  const shift = location.map((mean, j) => (centre ? mean - centre[j] : 0));
  const unit = (j: number): number => whole.scale?.[j] || 1;
  const entry = (i: number, j: number): number => (matrix.get(i, j) + shift[i] * shift[j]) / (unit(i) * unit(j));
  const flat = [...location.keys()].filter((j) => !(entry(j, j) > NO_VARIANCE * pooled.get(j, j)));
  const pilot = DenseMatrix.symmetric(matrix.rows, (i, j) => (Number.isFinite(entry(i, j)) ? entry(i, j) : 0));
  for (const j of flat) pilot.set(j, j, pooled.get(j, j));
  return { label, n: own.facts.n as number, pilot, location, flat };
}

/** Undefined unless the rows have labels. */
export async function strataOf(whole: Pilot, options: AnyOptions, session: Session): Promise<Stratum[] | undefined> {
  const parts = partsOf(whole.source, options.center);
  if (!parts) return undefined;
  const strata: Stratum[] = [];
  for (const part of parts) {
    const group = `group ${listNames([part.label])} of \`groupBy\``;
    if (part.rows.n < LEAST_ROWS) {
      const cure = "A covariance needs at least two. Name a column of labels that more rows share, or remove the row.";
      throw new DataError("too-few-rows", `The ${group} has one row.`, cure);
    }
    const { label, n, pilot, flat } = await formStratum(part, whole, options, session);
    const variables = flat.map((j) => whole.source.variables[j]);
    if (variables.length > 0) {
      const problem = `In the ${group} there is no variance in ${listNames(variables)}.`;
      throw new DataError("constant-column", problem, `Remove ${flat.length > 1 ? "them" : "it"}.`, { variables });
    }
    strata.push({ label, n, pilot });
  }
  return strata;
}

/** The held-out rows of a group are measured from the centre of its training rows. */
export async function strataOfFold(
  training: Pilot,
  heldOut: MomentSource,
  options: AnyOptions,
  session: Session,
): Promise<{ train: Stratum[]; test: Stratum[] } | undefined> {
  const parts = partsOf(training.source, options.center)?.filter(({ rows }) => rows.n >= LEAST_ROWS);
  if (!parts) return undefined;
  const [train, test] = [[] as Awaited<ReturnType<typeof formStratum>>[], [] as Stratum[]];
  for (const part of parts) train.push(await formStratum(part, training, options, session));
  for (const part of partsOf(heldOut, options.center) ?? []) {
    const centre = train.find(({ label }) => label === part.label)?.location ?? training.facts.location;
    const pilot = part.rows.n < LEAST_FOR_ROBUST ? "sample" : options.pilot;
    test.push(await formStratum(part, training, { ...options, pilot, missing: "pairwise", ddof: 0 }, session, centre));
  }
  return { train, test };
}

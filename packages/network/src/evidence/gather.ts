// From an input to the evidence for its tests: which test suits it, and what must be allowed for.

import { type Backend, DataError, type Dense, formatCount, type Input } from "@covarium/core";
import {
  combinedWeights,
  dot,
  formPilot,
  type RowSource,
  refuseOption,
  requireMemory,
  sum,
  transposed,
} from "@covarium/core/internal";
import type { Network } from "../contract/network.js";
import type { Requested, Resolved } from "../contract/options.js";
import { type Accepted, accept, type Context, policyOf } from "./accept.js";
import { eachRow, mapRows, standardized, unit } from "./columns.js";
import { clusterDependence, serialDependence } from "./dependence.js";
import { blockOf, type Evidence, type Gaps, typicalRows } from "./evidence.js";
import { countFactors, type FactorProblem, withoutFactors } from "./factors.js";
import { coarsenessOf } from "./kinds.js";
import { normalScores, rowSizes, type Tamed, tamed } from "./tails.js";

/** From here, holding all the other variables fixed costs under a twentieth of the degrees of freedom. */
const ROWS_PER_VARIABLE = 20;
/** With fewer variables a common factor cannot be told from their links, and is left in. */
const FEWEST_FOR_FACTORS = 15;
/** The variance of a robust correlation of normal data over that of Pearson's. */
const ROBUST_VARIANCE = {
  rank: Math.PI ** 2 / 9,
  spearman: Math.PI ** 2 / 9,
  huber: 1.05,
  "median-of-means": Math.PI / 2,
};

/** Evidence in the making. `columns` has a centred and weighted row for each variable, with NaN in a gap. */
interface Draft extends Omit<Evidence, "vectors"> {
  readonly columns: Dense;
  /** For log-ratios, the loadings of the factor that they have lost. */
  readonly alike?: Float64Array;
}

const rounded = (rows: number): string => Math.round(rows).toLocaleString("en");

/** A row for each variable, whose products are the matrix without its negative eigenvalues. */
function rootOf(matrix: Dense, backend: Backend): Dense {
  const { values, vectors } = backend.eigen(matrix, (value) => value > 1e-12);
  return transposed(mapRows(vectors, (vector, k) => vector.map((entry) => entry * Math.sqrt(values[k]))));
}

async function correlationsOf(
  source: Parameters<typeof formPilot>[0],
  options: Requested,
  context: Context,
): Promise<Dense> {
  requireMemory(context, 6, source.variables.length, 'Use fewer variables, or rows with `pilot: "sample"`.');
  const { rows, columns, data } = (await formPilot(source, policyOf(options), context)).dense();
  if (!data.some(Number.isNaN)) return { rows, columns, data };
  throw new DataError(
    "bad-variance",
    `The ${options.pilot} pilot finds no variance in some column.`,
    "Use another `pilot`.",
  );
}

function gapsOf(columns: Dense, weights: Float64Array | undefined, em: boolean): Gaps {
  const total = weights ? sum(weights) : columns.columns;
  const present = mapRows(columns, (column) =>
    column.map((value, t) => (Number.isNaN(value) ? 0 : Math.sqrt((weights?.[t] ?? 1) / total))),
  );
  return { present, em, odds: Float64Array.from(eachRow(present), (row) => Math.max(1 / dot(row, row) - 1, 0)) };
}

function dependenceOf(
  columns: Dense,
  { groups, timeOrdered }: RowSource,
  n: number,
  context: Context,
): Dense | undefined {
  const serial = !groups && timeOrdered !== false;
  const dependence = groups ? clusterDependence(columns, groups) : serial ? serialDependence(columns) : undefined;
  if (!dependence) return undefined;
  const worth = typicalRows({ vectors: columns, n, dependence });
  const effect = `so the tests count ${rounded(n)} rows as about ${rounded(worth)}`;
  if (groups) context.note("clustered-rows", `The rows of one group resemble each other, ${effect}.`);
  else if (10 * worth > n) context.note("autocorrelated-rows", `Each row resembles the last, ${effect}.`);
  else
    context.warn(
      "autocorrelated-rows",
      `Each row is much like the last, ${effect}, which may still be too many. If they are levels in time order, use their changes.`,
    );
  return dependence;
}

async function draftOfRows({ input, options }: Accepted, em: boolean, context: Context): Promise<Draft> {
  const sample = input as RowSource;
  const { pilot = "sample", transform, robust } = options;
  const weights = combinedWeights(sample);
  const given = transposed(sample.rows);
  const { columns, efficiency }: Tamed =
    pilot === "sample" && robust
      ? await tamed(given, sample.variables, context)
      : { columns: pilot === "sample" ? given : await normalScores(given, () => true), efficiency: 1 };
  await context.checkpoint();
  const standard = mapRows(columns, (column) => standardized(column, weights));
  const { heavy, inflation } = rowSizes(standard, context.backend);
  const rows = efficiency * ((weights ? sum(weights) : sample.n) - (sample.taken ?? 0));
  const n = heavy && robust && pilot !== "polychoric" ? rows / inflation : rows;
  if (n < rows)
    context.note(
      "heavy-tails",
      `Some rows are larger than others, so the tests count ${rounded(rows)} as ${rounded(n)}.`,
    );

  const source = pilot === "sample" ? { ...sample, rows: transposed(standard) } : sample;
  const matrix =
    pilot !== "sample" || em
      ? await correlationsOf(source, { ...options, missing: em ? "em" : "pairwise" }, context)
      : undefined;
  const coarseness =
    pilot === "polychoric"
      ? await coarsenessOf(transposed(sample.unadjusted?.rows ?? sample.rows))
      : pilot === "sample"
        ? undefined
        : new Float64Array(given.rows).fill(Math.sqrt(ROBUST_VARIANCE[pilot]) - 1);
  const relative = transform === "clr" || transform === "log-cpm";
  return {
    columns: weights
      ? mapRows(standard, (column) => column.map((value, t) => value * Math.sqrt(weights[t])))
      : standard,
    n,
    matrix,
    coarseness,
    gaps: sample.incomplete ? gapsOf(columns, weights, em) : undefined,
    dependence: dependenceOf(standard, sample, n, context),
    alike: relative ? Float64Array.from(eachRow(given), inverseDeviation) : undefined,
  };
}

function inverseDeviation(column: Float64Array): number {
  const values = column.filter((value) => !Number.isNaN(value));
  return values.length / dot(values, standardized(values));
}

async function chooseFactors(problem: FactorProblem, { factors, pilot }: Requested, context: Context): Promise<number> {
  const [{ columns, n }, { note, warn }] = [problem, context];
  const p = columns.rows;
  const most = Math.floor(Math.min(p, n) / 3);
  if (factors !== undefined) {
    if (factors > most)
      refuseOption(`These data cannot show ${formatCount(factors, "factor")}.`, `Set \`factors\` to at most ${most}.`);
    if (factors > 0)
      note(
        "hidden-factors",
        `The links are those that are left once ${formatCount(factors, "factor")} ${factors > 1 ? "are" : "is"} out.`,
      );
    return factors;
  }
  const count = await countFactors(problem, context);
  if (count === 0) return 0;
  const finding = `${count > 1 ? `${count} hidden factors move` : "A hidden factor moves"} most of the variables`;
  // What the items of a questionnaire share is what its network is meant to show.
  if (p < FEWEST_FOR_FACTORS || pilot === "polychoric") {
    warn(
      "hidden-factors",
      `${finding}, and may be the cause of some links. To see those that are left, use \`factors: ${count}\`.`,
    );
    return 0;
  }
  note(
    "hidden-factors",
    `${finding}, and would link them all. The links are those that are left; \`factors: 0\` keeps all.`,
  );
  return count;
}

function evidenceOf(draft: Draft, problem: FactorProblem, factors: number, backend: Backend): Evidence {
  const { columns, alike, ...rest } = draft;
  if (factors === 0 && !alike) return { ...rest, vectors: mapRows(columns, unit) };
  // A root's rows have the length 1, as if standardised, so the known loadings keep their ratios.
  const vectors = withoutFactors(
    { ...problem, columns: draft.matrix ? rootOf(draft.matrix, backend) : columns },
    factors,
    backend,
  );
  return { ...rest, vectors, matrix: draft.matrix && backend.gram(vectors, { of: "rows" }), n: draft.n - factors };
}

/** Undefined if some variable is all but determined by the others. */
function precisionOf(evidence: Evidence, context: Context): Dense | undefined {
  const [{ backend }, p] = [context, evidence.vectors.rows];
  requireMemory(context, 4, p, 'Use `test: "nodewise"`.');
  const factor = backend.cholesky(blockOf(evidence, [...Array(p).keys()], backend));
  const precision = factor && backend.choleskyInverse(factor);
  return precision?.data.every((value) => value < 1e8) ? precision : undefined;
}

export async function gatherEvidence(
  given: Input,
  requested: Requested,
  context: Context,
): Promise<Pick<Network, "variables" | "n" | "preparation"> & { evidence: Evidence; options: Resolved }> {
  const accepted = await accept(given, requested, context);
  const { input, options, preparation } = accepted;
  const { variables, n } = input;
  const p = variables.length;
  const incomplete = input.kind === "observations" && input.incomplete;
  const long = requested.test ? requested.test === "exact" : p === 2 || n >= ROWS_PER_VARIABLE * p;
  const em = Boolean(incomplete) && long && options.pilot === "sample" && (requested.missing ?? "em") === "em";
  const matrix = input.kind === "observations" ? undefined : await correlationsOf(input as never, options, context);
  const draft = matrix
    ? { columns: rootOf(matrix, context.backend), matrix, n }
    : await draftOfRows(accepted, em, context);
  await context.checkpoint();
  // The tests read only the products of the variables, and a long table has a far shorter root.
  if (!draft.gaps && draft.columns.columns > 2 * p)
    Object.assign(draft, {
      columns: rootOf(context.backend.gram(mapRows(draft.columns, unit), { of: "rows" }), context.backend),
    });
  const problem = { ...draft, n: typicalRows({ ...draft, vectors: draft.columns }) };
  const factors = await chooseFactors(problem, options, context);
  const evidence = evidenceOf(draft, problem, factors, context.backend);
  await context.checkpoint();
  if (incomplete) {
    const { data } = input.rows;
    const how = em ? "EM took their expectations" : "Each correlation uses the rows that have both of its variables";
    const count = `${data.filter(Number.isNaN).length.toLocaleString("en")} of ${data.length.toLocaleString("en")}`;
    context.note(
      "missing-values",
      `${count} values are missing. ${how}, which assumes that they are missing ${em ? "" : "completely "}at random, and each test counts only the rows that its pair is worth.`,
    );
  }

  const enough = typicalRows(evidence) >= (requested.test || p === 2 ? p + 2 : 2 * p);
  const precision = long && enough ? precisionOf(evidence, context) : undefined;
  if (requested.test === "exact" && !precision)
    throw new DataError(
      enough ? "singular" : "too-few-rows",
      enough
        ? "The correlations have no inverse, as when some variables determine another, and the exact test needs it."
        : `The exact test of ${p} variables needs ${p + 2} rows, and these are worth ${rounded(typicalRows(evidence))}.`,
      'Use `test: "nodewise"`, or fewer variables.',
    );
  return {
    variables,
    n,
    ...(preparation && { preparation }),
    evidence: { ...evidence, precision },
    options: {
      ...options,
      ...(incomplete && { missing: em ? "em" : "pairwise" }),
      test: precision ? "exact" : "nodewise",
      factors,
    },
  };
}

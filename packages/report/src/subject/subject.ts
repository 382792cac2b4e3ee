// The estimate and the plain sample matrix on one footing: as correlations, which do not depend on units.
import {
  type Backend,
  connectedComponents,
  DenseMatrix,
  type Description,
  defineEstimator,
  denseBlock,
  type Estimate,
  fit,
  type Input,
  type LowRankMatrix,
  NumericalError,
  type SymmetricMatrix,
} from "@covarium/core";
import {
  averageLinkage,
  checkInput,
  correlationsOf,
  createSession,
  describeFit,
  fitUnreviewed,
  mostLinked,
  PREPARATION_OPTIONS,
  prepareInput,
  refuseOption,
} from "@covarium/core/internal";
import { z } from "zod";
import type { ReportOptions } from "./content.js";
import { FIRST_RELEASE } from "./first-release.js";

/** Clustering and eigenvalues cost p² and p³, so a larger estimate is drawn for this many of its variables. */
export const MOST_DRAWN = 2500;

export interface Correlations {
  /** Of the variables drawn. */
  readonly matrix: DenseMatrix;
  /** Descending. One that is within rounding of zero is exactly 0. */
  readonly eigenvalues: Float64Array;
}

export interface Subject {
  readonly estimate: Estimate;
  readonly description: Description;
  /** The id of the method that made the matrix, also where another chose it. */
  readonly method: string;
  /** The positions of the variables drawn, increasing. */
  readonly drawn: readonly number[];
  /** Positions in `drawn`, with related variables side by side. */
  readonly order: readonly number[];
  /** Absent for a precision with no inverse, and where a variance is not positive. */
  readonly after?: Correlations;
  /** Absent without data, and for ticks and sketches. */
  readonly before?: Correlations;
  readonly beforeName: "Raw data" | "Prepared data" | "Matrix supplied";
  /** What the data show, for an estimate that did not look at them itself. Absent if they could not all be checked. */
  readonly findings?: Pick<Estimate, "warnings" | "reviewed">;
  /** The estimated matrix at unit diagonal, for every variable: correlations, or partial correlations. Factors cannot list theirs. */
  readonly links?: Pick<SymmetricMatrix, "get"> & Partial<Pick<SymmetricMatrix, "forEachNonzero">>;
  readonly backend: Backend;
}

/** Hands back what the pipeline prepares, so that gaps, weights and running moments count as they did in the fit. */
const plain = defineEstimator({
  id: "plain",
  summary: "The sample covariance",
  citation: "",
  needs: "moments",
  estimates: "covariance",
  guarantees: [],
  options: z.object({}),
  solve: ({ pilot, observations }) => ({ matrix: pilot, details: { observations } }),
});

function unlessIndefinite(matrix: () => SymmetricMatrix): SymmetricMatrix | undefined {
  try {
    return matrix();
  } catch (error) {
    if (error instanceof NumericalError) return undefined;
    throw error;
  }
}

/** `rows` has the matrix as its Gram matrix, up to a factor. With few rows, theirs is smaller and has the same spectrum. */
function withEigenvalues(matrix: DenseMatrix, backend: Backend, rows?: DenseMatrix): Correlations {
  const p = matrix.rows;
  const values = new Float64Array(p);
  if (rows && rows.rows < p) values.set(backend.eigenvalues(backend.gram(rows, { of: "rows" })));
  else
    values.set(connectedComponents(matrix).flatMap((members) => [...backend.eigenvalues(denseBlock(matrix, members))]));
  const factor =
    p /
    values
      .sort()
      .reverse()
      .reduce((sum, value) => sum + value);
  const noise = 4 * (p + 4) * Number.EPSILON * values[0];
  return { matrix, eigenvalues: values.map((value) => (Math.abs(value) > noise ? value * factor : 0)) };
}

/** All the variables or, of too many, those with the strongest links. */
function chooseDrawn(p: number, links: SymmetricMatrix | undefined): number[] {
  const all = Array.from({ length: p }, (_, j) => j);
  if (p <= MOST_DRAWN) return all;
  const strengths = new Float64Array(p);
  links?.forEachNonzero((value, i) => {
    strengths[i] += value * value;
  });
  return all
    .sort((a, b) => strengths[b] - strengths[a])
    .slice(0, MOST_DRAWN)
    .sort((a, b) => a - b);
}

/** `main` is the block of `links` that is drawn, and `correlations` that of the correlations. */
interface View extends Pick<Subject, "links" | "drawn"> {
  main(): DenseMatrix | undefined;
  correlations(): DenseMatrix | undefined;
}

function viewOfMatrix(estimate: Estimate): View {
  const links = unlessIndefinite(() =>
    estimate.estimates === "covariance" ? estimate.correlation : estimate.partialCorrelation,
  );
  const drawn = chooseDrawn(estimate.variables.length, links);
  const blockOf = (matrix: SymmetricMatrix | undefined): DenseMatrix | undefined => matrix && denseBlock(matrix, drawn);
  return {
    links,
    drawn,
    main: () => blockOf(links),
    correlations: () => blockOf(unlessIndefinite(() => estimate.correlation)),
  };
}

/** It forms no more than the block that is drawn. */
function viewOfFactors(lowRank: LowRankMatrix, backend: Backend): View {
  const [drawn, variances] = [mostLinked(lowRank, MOST_DRAWN, backend), lowRank.diag()];
  if (!variances.every((variance) => variance > 0))
    return { drawn, main: () => undefined, correlations: () => undefined };
  const block = (): DenseMatrix => {
    const all = [...drawn.keys()];
    const matrix = correlationsOf(lowRank, drawn).block(all, all, backend);
    for (const k of all) matrix.set(k, k, 1);
    return matrix;
  };
  const get = (i: number, j: number): number =>
    lowRank.block([i], [j], backend).data[0] / Math.sqrt(variances[i] * variances[j]);
  return { links: { get }, drawn, main: block, correlations: block };
}

async function sampleOf(
  data: Input,
  { options, variables, preparation, reviewed }: Estimate,
  { forecast }: Description,
  drawn: readonly number[],
  run: Pick<ReportOptions, "signal"> & { readonly backend: Backend },
): Promise<Pick<Subject, "before" | "findings">> {
  const kind = Reflect.get(data, "kind");
  if (kind === "ticks" || kind === "sketches") return {};
  const { center = true, rowWeights } = options;
  // In a model of a series the half-life is the method itself, and the sample to set it against has none.
  const halfLife = forecast ? undefined : options.halfLife;
  const missing = options.missing === "drop-rows" ? "drop-rows" : "pairwise";
  // A method may have an option of its own by one of these names, and then leaves no preparation.
  const asked = PREPARATION_OPTIONS.filter((name) => preparation ?? name === "foldBy").map((name) => [
    name,
    options[name],
  ]);
  // Bad cells become gaps only where they did in the fit.
  const cleaning = { missing: options.missing ?? missing, pilot: "sample" as const };
  const policy = { center, missing, rowWeights, halfLife, ...Object.fromEntries(asked) };
  const quiet = { ...createSession(run), warn: () => {} };
  const { input } = await prepareInput(checkInput(data, policy, quiet.warn), { ...policy, ...cleaning }, quiet);
  const dropped = new Set(preparation?.dropped);
  const known = input.variables.filter((name) => !dropped.has(name));
  if (known.length !== variables.length || known.some((name, j) => name !== variables[j]))
    refuseOption("The variables of `data` are not those of the estimate.", "Pass the input that was fitted.");
  // A wrapped method prepared the rows by options that are not the estimate's, so they cannot be had again.
  if (input.variables.length > known.length || (preparation?.steps.length && !options.transform && !options.adjustFor))
    return {};
  const looks = !reviewed && drawn.length === variables.length;
  const fitPlain = (sample: Input, settings: Record<string, unknown>): Promise<Estimate> =>
    looks ? (fit(plain, sample, settings, run) as Promise<Estimate>) : fitUnreviewed(plain, sample, settings, run);
  if (input.kind !== "observations") {
    const whole = await fitPlain(input, input.kind === "moments" ? { center } : {});
    return {
      before: withEigenvalues(denseBlock(whole.correlation, drawn), run.backend),
      findings: looks ? whole : undefined,
    };
  }
  const rows = new DenseMatrix(input.n, drawn.length);
  for (let i = 0; i < input.n; i++) for (let k = 0; k < drawn.length; k++) rows.set(i, k, input.rows.get(i, drawn[k]));
  const sample = await fitPlain({ ...input, rows, variables: drawn.map((j) => variables[j]) }, { center, missing });
  const correlation = unlessIndefinite(() => sample.correlation);
  const { observations } = Object(sample.details);
  return {
    before: correlation && withEigenvalues(denseBlock(correlation, [...drawn.keys()]), run.backend, observations),
    findings: looks ? sample : undefined,
  };
}

export async function examine(estimate: Estimate, data: Input | undefined, options: ReportOptions): Promise<Subject> {
  const { signal } = options;
  const { backend, checkpoint } = createSession({ signal, backend: options.backend });
  const description = estimate.description ?? describeFit(estimate, options.registry, FIRST_RELEASE);
  const view = estimate.lowRank ? viewOfFactors(estimate.lowRank, backend) : viewOfMatrix(estimate);
  const { links, drawn } = view;
  const { before, findings } = data ? await sampleOf(data, estimate, description, drawn, { signal, backend }) : {};
  await checkpoint();
  const correlation = view.correlations();
  const after = correlation && withEigenvalues(correlation, backend);
  await checkpoint();

  const main = after?.matrix ?? view.main();
  // A sparse estimate ties most pairs at zero. The sample breaks those ties.
  const distance = (i: number, j: number): number =>
    1 - (main?.get(i, j) ?? 0) - 0.01 * (before?.matrix.get(i, j) ?? 0);
  return {
    estimate,
    description,
    method:
      (description.choice?.parts?.length ?? 0) > 1 ? estimate.method : (description.choice?.method ?? estimate.method),
    drawn,
    order: averageLinkage(drawn.length, distance).order,
    after,
    before,
    beforeName:
      Object(data).kind === "covariance" ? "Matrix supplied" : estimate.preparation ? "Prepared data" : "Raw data",
    findings,
    links,
    backend,
  };
}

/** The largest eigenvalue over the smallest, and Infinity unless that is positive. */
export function conditionOf({ eigenvalues }: Correlations): number {
  const smallest = eigenvalues[eigenvalues.length - 1];
  return smallest > 0 ? eigenvalues[0] / smallest : Number.POSITIVE_INFINITY;
}

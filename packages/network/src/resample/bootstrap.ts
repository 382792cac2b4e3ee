import {
  DataError,
  type Estimator,
  formatCount,
  type Input,
  type ObservationsInput,
  type Preparation,
  type RunOptions,
  type Warning,
} from "@covarium/core";
import {
  classify,
  createSession,
  parseOptions,
  prepareInput,
  type RowSource,
  refuseOption,
  requireBytes,
  type Session,
  withoutEstimators,
} from "@covarium/core/internal";
import { z } from "zod";
import type { Network } from "../contract/network.js";
import type { NetworkOptions } from "../contract/options.js";
import { inferNetwork } from "../edges/infer.js";
import { blockLengthOf, FEWEST_BLOCKS } from "./blocks.js";
import type { Scheme } from "./draw.js";
import { type FittedEdge, type FittedNetwork, fitNetwork } from "./fitted.js";
import { type Frame, frameOf, membersOf, type Options, readingPolicy, sampleOf } from "./frame.js";
import { type BootstrapJob, bootstrapTask, placer } from "./replicate.js";

const schema = z.strictObject({
  replicates: z.int().min(2).max(1e6).default(1000),
  blockLength: z.int().min(1).optional(),
  method: z.custom<Estimator>().optional(),
  options: z.custom<Options>().default({}),
});

export interface BootstrapOptions {
  /** The default is 1,000. */
  readonly replicates?: number;
  /** The consecutive rows that are drawn together. The default is 1, unless the rows are a time series. */
  readonly blockLength?: number;
}

export interface EdgeStability {
  /** The share of the replicates that selected the edge. */
  readonly frequency: number;
  /** The 2.5% and 97.5% points of its signed size, which is 0 in a replicate that did not select it. They are no test. */
  readonly bootstrapLower: number;
  readonly bootstrapUpper: number;
}

export interface BootstrapSummary {
  readonly replicates: number;
  /** Those that gave no network, and count in no frequency or interval. */
  readonly failed: number;
  readonly unit: "rows" | "blocks" | "groups";
  readonly blockLength: number;
  /** The pairs without an edge that a tenth of the replicates or more selected, the most frequent first. */
  readonly others: readonly { readonly from: string; readonly to: string; readonly frequency: number }[];
}

export type Bootstrapped<Kind extends Network | FittedNetwork> = Omit<Kind, "edges"> & {
  readonly edges: readonly (Kind["edges"][number] & EdgeStability)[];
  readonly bootstrap: BootstrapSummary;
};

const LEAST_FREQUENCY = 0.1;
/** With fewer, an end of an interval rests on under five replicates. */
const ENOUGH_REPLICATES = 200;
/** With fewer subjects or blocks, intervals are clearly too narrow. */
const ENOUGH_UNITS = 20;
const MOST_TASKS = 200;

async function schemeOf(sample: RowSource, options: Options, given: number | undefined, session: Session) {
  const { n, groups, timeOrdered } = sample;
  if (groups) {
    if (given !== undefined) refuseOption("The groups of `foldBy` are drawn whole.", "Leave out `blockLength`.");
    const subjects = membersOf(groups);
    if (subjects.length > 1) return { n, subjects, blockLength: 1 };
    throw new DataError("too-few-rows", "`foldBy` finds one group of rows.", "Name a column with more values.");
  }
  const longest = Math.max(Math.floor(n / FEWEST_BLOCKS), 1);
  if (given !== undefined && given > longest)
    refuseOption(
      `Blocks of ${given} of ${n} rows leave too few to draw.`,
      `Set \`blockLength\` to at most ${longest}.`,
    );
  if (given !== undefined) return { n, blockLength: given };
  // Rows that are sorted by a covariate resemble each other only until it is taken out.
  const { input } = await prepareInput(sample as never, readingPolicy(options), { ...session, warn() {} });
  return { n, blockLength: blockLengthOf((input as RowSource).rows, timeOrdered) };
}

/** `clean: "rows"` would leave out the copies of a row as repeats, so each row keeps the weight that it got in the whole table. */
function withRowsCleaned(frame: Frame, { rowNumbers }: RowSource, preparation: Preparation | undefined): Frame {
  if (!preparation?.flaggedRows.length) return frame;
  const factors = new Map(preparation.flaggedRows.map(({ row, weight }) => [row, weight]));
  const weights = Float64Array.from(
    frame.positions,
    (position, i) => (frame.weights?.[i] ?? 1) * (factors.get(rowNumbers?.[position] ?? position + 1) ?? 1),
  );
  return { ...frame, weights };
}

function quantile(sorted: Float64Array, share: number): number {
  const place = share * (sorted.length - 1);
  const below = sorted[Math.floor(place)];
  return below + (place % 1) * (sorted[Math.ceil(place)] - below);
}

/** How often each pair was selected, and the sizes of the `edges` in the replicates that did not fail. */
async function tally(job: BootstrapJob, edges: readonly FittedEdge[], replicates: number, session: Session) {
  const { variables } = job.frame;
  const pairs = (variables.length * (variables.length - 1)) / 2;
  const cure = "Use fewer replicates, or a sparser network.";
  requireBytes(session.memoryLimit, 4 * pairs + 8 * edges.length * replicates, "Keeping every replicate", cure);
  const placeOf = placer(variables);
  const sizes = new Map(edges.map((edge) => [placeOf(edge), new Float64Array(replicates)]));
  const [counts, failures] = [new Uint32Array(pairs), [] as string[]];
  const batch = Math.ceil(replicates / MOST_TASKS);
  const inputs = Array.from({ length: Math.ceil(replicates / batch) }, (_, k) =>
    Array.from({ length: Math.min(batch, replicates - k * batch) }, (_, step) => k * batch + step),
  );
  let [kept, unconverged] = [0, 0];
  session.report({ stage: "simulating", completed: 0, total: replicates });
  for await (const part of session.executor.run({ task: bootstrapTask, shared: job, inputs }, session)) {
    for (const replicate of part) {
      if ("failure" in replicate) {
        failures.push(replicate.failure);
        continue;
      }
      for (const [k, place] of replicate.places.entries()) {
        counts[place]++;
        const values = sizes.get(place);
        if (values) values[kept] = replicate.sizes[k];
      }
      unconverged += Number(!replicate.converged);
      kept++;
    }
    session.report({ stage: "simulating", completed: kept + failures.length, total: replicates });
    await session.checkpoint();
  }
  const failed = `Of ${formatCount(replicates, "replicate")}, ${failures.length} failed`;
  if (kept < 2 || 2 * kept < replicates)
    throw new DataError("bootstrap-failed", `${failed}, too many for the rest to stand for the data.`, failures[0]);
  if (failures.length > 0)
    session.warn(
      "replicates-failed",
      `${failed}. The frequencies and intervals are of the rest, and may be too sure. The first failure: ${failures[0]}`,
    );
  if (unconverged > 0)
    session.warn("not-converged", `The solver did not converge in ${formatCount(unconverged, "replicate")}.`);

  const others: BootstrapSummary["others"][number][] = [];
  for (let j = 1, place = 0; j < variables.length; j++)
    for (let i = 0; i < j; i++, place++)
      if (counts[place] / kept >= LEAST_FREQUENCY && !sizes.has(place))
        others.push({ from: variables[i], to: variables[j], frequency: counts[place] / kept });
  const stable = edges.map((edge) => {
    const sorted = (sizes.get(placeOf(edge)) as Float64Array).subarray(0, kept).sort();
    const [bootstrapLower, bootstrapUpper] = [quantile(sorted, 0.025), quantile(sorted, 0.975)];
    return { ...edge, frequency: counts[placeOf(edge)] / kept, bootstrapLower, bootstrapUpper };
  });
  return { edges: stable, failed: failures.length, others: others.sort((a, b) => b.frequency - a.frequency) };
}

function describeScheme({ n, subjects, blockLength }: Scheme, replicates: number, { warn }: Session): Warning {
  const units = subjects?.length ?? Math.ceil(n / blockLength);
  const drawn = subjects
    ? formatCount(units, "whole group")
    : blockLength > 1
      ? `${formatCount(units, "block")} of ${blockLength} consecutive rows`
      : formatCount(n, "row");
  if (units < ENOUGH_UNITS) warn("few-units", `With only ${drawn} to draw, the bootstrap's intervals are too narrow.`);
  if (replicates < ENOUGH_REPLICATES)
    warn("few-replicates", `With ${replicates} replicates the ends of an interval are rough. To publish, use 1,000.`);
  const message = `Each of ${formatCount(replicates, "replicate")} drew ${drawn} with replacement, and selected its edges anew. The intervals show how much an edge varies, and are no test of it.`;
  return { code: "bootstrap", message };
}

/**
 * A network, with how often each edge is selected and how much it varies when the rows are drawn again (Epskamp, Borsboom
 * and Fried 2018). The edges are those of a sparse `method` with its `options`, or else those of `inferNetwork` with its.
 */
export function bootstrapNetwork(
  input: Input,
  request?: BootstrapOptions & { readonly method?: undefined; readonly options?: NetworkOptions },
  run?: RunOptions,
): Promise<Bootstrapped<Network>>;
export function bootstrapNetwork<Given, Resolved, Details>(
  input: Input,
  request: BootstrapOptions & {
    readonly method: Estimator<Given, Resolved, Details>;
    readonly options?: NoInfer<Given>;
  },
  run?: RunOptions,
): Promise<Bootstrapped<FittedNetwork>>;
export async function bootstrapNetwork(input: Input, request: object = {}, run: RunOptions = {}): Promise<unknown> {
  const { replicates, blockLength, method, options: given } = parseOptions("The bootstrap", schema, request);
  try {
    const fitted = method && (await fitNetwork(method, input, given, run));
    const network = fitted?.network ?? (await inferNetwork(input, given, run));
    const estimators = method ? [method] : [];
    const options = withoutEstimators(fitted?.options ?? network.options, estimators) as Options;
    const session = createSession(run, estimators);
    const sample = sampleOf(input, options, "The bootstrap");
    const scheme: Scheme = await schemeOf(sample, options, blockLength, session);
    const side = Object.entries((input as ObservationsInput).covariates ?? {}).filter(
      ([name]) => name === options.groupBy,
    );
    const job = {
      frame: { ...withRowsCleaned(frameOf(sample), sample, network.preparation), side: Object.fromEntries(side) },
      scheme,
      method: method?.id,
      options: { ...options, ...(options.clean === "rows" && { clean: "cells" }) },
      splitsRows: fitted?.splitsRows ?? false,
      seed: network.options.seed,
      memoryLimit: session.memoryLimit,
    };
    const note = describeScheme(scheme, replicates, session);
    const { edges, failed, others } = await tally(job, network.edges, replicates, session);
    const unit = scheme.subjects ? "groups" : scheme.blockLength > 1 ? "blocks" : "rows";
    return {
      ...network,
      edges,
      notes: [...network.notes, note],
      warnings: [...network.warnings, ...session.warnings],
      bootstrap: { replicates, failed, unit, blockLength: scheme.blockLength, others },
    };
  } catch (error) {
    throw classify(error);
  }
}

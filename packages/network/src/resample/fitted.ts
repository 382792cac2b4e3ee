// The network of a sparse estimate, whose edges were selected and not tested.

import {
  type Estimate,
  type Estimator,
  fit,
  formatNumber,
  type Input,
  type Preparation,
  type RunOptions,
  UsageError,
  type Warning,
} from "@covarium/core";
import type { Options } from "./frame.js";

export interface FittedEdge {
  readonly from: string;
  readonly to: string;
  readonly weight: number;
  /** If the method's zeros are in the precision matrix. */
  readonly partialCorrelation?: number;
  /** In its place, if they are in the covariance matrix. */
  readonly correlation?: number;
}

export interface FittedNetwork {
  readonly method: string;
  /** The field that holds the signed size of an edge. */
  readonly measure: "partialCorrelation" | "correlation";
  readonly variables: readonly string[];
  readonly n: number | undefined;
  /** By decreasing weight. */
  readonly edges: readonly FittedEdge[];
  readonly notes: readonly Warning[];
  readonly warnings: readonly Warning[];
  readonly options: Estimate["options"];
  readonly preparation?: Preparation;
}

/** A sampler's mean has no zeros, so it lists its edges. The list of a Cholesky method is of arrows, which are no links. */
function listedBy(estimate: Estimate): readonly FittedEdge[] | undefined {
  const { edges } = Object(estimate.details);
  return Array.isArray(edges) && !estimate.description?.factor ? edges : undefined;
}

export function edgesOf(estimate: Estimate): Pick<FittedNetwork, "measure" | "edges"> {
  const { variables, estimates } = estimate;
  const measure = estimates === "precision" ? "partialCorrelation" : "correlation";
  const [matrix, listed] = [estimate[measure], listedBy(estimate)];
  const edges: FittedEdge[] = [];
  const add = (size: number, i: number, j: number): void => {
    if (i < j && size !== 0)
      edges.push({ from: variables[i], to: variables[j], weight: Math.abs(size), [measure]: size });
  };
  const places = new Map(variables.map((name, j) => [name, j]));
  if (!listed) matrix.forEachNonzero(add);
  for (const edge of listed ?? []) {
    const [i, j] = [edge.from, edge.to].map((name) => places.get(name) as number).sort((a, b) => a - b);
    add(edge[measure] ?? matrix.get(i, j), i, j);
  }
  return { measure, edges };
}

function describeTuning({ tuning }: Estimate): string {
  if (!tuning) return "";
  const values = Object.entries(tuning.best.values).map(([name, value]) => `${name} ${formatNumber(value)}`);
  return `, at ${values.join(" and ")} as chosen by ${tuning.by}`;
}

/** Gaps need no option, if the method can start from pairwise correlations. `options` are those that it was given in the end. */
export async function fitNetwork(
  method: Estimator,
  input: Input,
  given: Options,
  run: RunOptions,
): Promise<{ network: FittedNetwork; options: Options; splitsRows: boolean }> {
  let options = given;
  const estimate = (await fit(method, input, options, run).catch((error: unknown) => {
    if (Object(error).code !== "missing-values" || given.missing !== undefined) throw error;
    options = { ...given, missing: "pairwise" };
    return fit(method, input, options, run);
  })) as Estimate;
  if (!method.guarantees.includes("sparse") && !listedBy(estimate) && estimate.diagnostics.sparsity === 0)
    throw new UsageError(
      "not-sparse",
      `${method.id} links every pair, so it selects no network.`,
      'Use a sparse method, such as `method: "glasso"`, or leave out `method` to test the edges.',
    );
  const { variables, n, warnings, preparation, tuning } = estimate;
  const { measure, edges } = edgesOf(estimate);
  const kind =
    measure === "correlation"
      ? " They are marginal links, which also join two variables that are related only through others."
      : "";
  const message = `The edges are those that ${method.id} kept${describeTuning(estimate)}.${kind} None was tested, so they have no confidence interval or p-value, and many may be false.`;
  const network = {
    method: method.id,
    measure,
    variables,
    n,
    edges: edges.toSorted((a, b) => b.weight - a.weight),
    notes: [{ code: "method", message }],
    warnings,
    options: estimate.options,
    ...(preparation && { preparation }),
  };
  return { network, options, splitsRows: tuning?.by !== "bic" && tuning?.by !== "ebic" };
}

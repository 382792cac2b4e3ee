// The pairs of variables that an estimate links, on a scale without units.
import { MOST_SEARCHED, strongestCorrelations, strongestOf } from "@covarium/core/internal";
import type { Link } from "../graph/geometry.js";
import type { Subject } from "./subject.js";

export interface Links {
  readonly kind: "correlation" | "partial correlation" | "effect";
  /** The method chose them. Otherwise they are the nonzero entries. */
  readonly selected: boolean;
  readonly total: number;
  /** The variables that were searched, if not all: those that are most correlated with the rest. */
  readonly among?: number;
  /** Strongest first. */
  readonly strongest: readonly Link[];
}

/** The standard deviations by which `to` moves for one of `from`, if the method has a Cholesky factor. */
export function effectsOf({ estimate, description }: Subject): ((from: number, to: number) => number) | undefined {
  if (!description.factor || !estimate.diagnostics.positiveDefinite) return undefined;
  const { of, matrix, variances } = description.factor;
  const spreads = (estimate.lowRank ?? estimate.covariance).diag().map(Math.sqrt);
  // T holds minus the coefficients of variables, and L the coefficients of innovations.
  const causes = of === "precision" ? spreads.map((spread) => -spread) : variances.map(Math.sqrt);
  return (from, to) => (from === to ? 0 : (matrix.get(to, from) * causes[from]) / spreads[to] + 0);
}

export function linksOf(subject: Subject, most: number): Links | undefined {
  const { estimate, description, links, backend } = subject;
  const { factor, edges } = description;
  const effect = effectsOf(subject);
  if (effect) {
    const found = strongestOf(most, (emit) =>
      factor?.matrix.forEachNonzero((_value, to, from) => to !== from && emit(effect(from, to), from, to)),
    );
    return { kind: "effect", selected: false, ...found };
  }
  if (!links) return undefined;
  if (!edges && estimate.lowRank) {
    const strongest = strongestCorrelations(estimate.lowRank, most, backend);
    const among = estimate.variables.length > MOST_SEARCHED ? MOST_SEARCHED : undefined;
    return { kind: "correlation", selected: false, total: estimate.diagnostics.nonzeroPairs, strongest, among };
  }
  const found = strongestOf(most, (emit) => {
    if (!edges) return links.forEachNonzero?.((value, i, j) => i < j && emit(value, i, j));
    const positions = new Map(estimate.variables.map((name, j) => [name, j]));
    for (const edge of edges) {
      const [from, to] = [positions.get(edge.from), positions.get(edge.to)];
      if (from !== undefined && to !== undefined) emit(links.get(from, to), from, to);
    }
  });
  const kind = estimate.estimates === "covariance" ? "correlation" : "partial correlation";
  return { kind, selected: edges !== undefined, ...found };
}

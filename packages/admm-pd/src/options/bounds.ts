// Options on the eigenvalues, and their defaults.
import { type DenseMatrix, eigenvalueFloor, type Grid, UsageError } from "@covarium/core";
import { z } from "zod";
import { between, type SpectralTerm } from "../spectrum/terms.js";

const FLOOR = "The least eigenvalue allowed, on the scale where the problem is solved";

/** The `floor` of a method whose paper has its own default. */
export function floorOption(fallback: string): typeof eigenvalueFloor {
  return eigenvalueFloor.describe(`${FLOOR} (${fallback})`);
}

export const semidefiniteFloor = z
  .number()
  .min(0)
  .optional()
  .describe(`${FLOOR}; 0 allows a singular estimate (default: 1e-5 of the mean variance)`);

export const eigenvalueCeiling = z.number().positive().optional().describe("The greatest eigenvalue allowed");

export function boundsOf(floor: number, ceiling: number | undefined): SpectralTerm {
  if (ceiling === undefined || ceiling >= floor) return between(floor, ceiling);
  throw new UsageError(
    "infeasible",
    `\`ceiling: ${ceiling}\` is below \`floor: ${floor}\`.`,
    "Raise the one or lower the other.",
  );
}

export const meanVariance = (pilot: DenseMatrix): number => pilot.trace() / pilot.rows;

/** A pinned diagonal caps the floor at this. */
export const leastVariance = (pilot: DenseMatrix): number => Math.min(...pilot.diag());

/** The grid of a second option, which is tuned along with `lambda`. One value of `lambda` asks for one fit. */
export function withLambda(options: object, name: string, grid: Grid, unit: number): Grid | undefined {
  const given = options as Record<string, unknown>;
  if (typeof given.lambda === "number" && given[name] === undefined) return undefined;
  const scaled = (values: readonly number[] = []): number[] => values.map((value) => value * unit);
  const { values, before, after, start = values[0] } = grid;
  return { values: scaled(values), before: scaled(before), after: scaled(after), start: start * unit };
}

import type { DenseMatrix, RunOptions } from "@covarium/core";
import { createSession, parseOptions, requireMemory } from "@covarium/core/internal";
import { z } from "zod";
import { type Design, designSchema, type ResolvedDesign, resolveDesign } from "./design.js";
import { drawRows } from "./rows.js";
import { createPopulation, type Truth } from "./truth.js";

/** Observations that `fit` takes as they are, and the truth behind them. */
export interface SimulatedData {
  readonly kind: "observations";
  readonly rows: DenseMatrix;
  /** V1, V2, … */
  readonly variables: readonly string[];
  readonly truth: Truth;
  /** With every default that applies filled in. */
  readonly design: ResolvedDesign;
}

const drawSchema = designSchema.extend({ replicate: z.int().min(1).default(1) });

/** The truth, its inverse and factor, and the copies that make them. */
const TRUTH_MATRICES = 8;
/** The white rows and the coloured ones, each here and in the backend. */
const TABLES = 4;

export function requireRoom({ n, p }: ResolvedDesign, session: ReturnType<typeof createSession>): void {
  requireMemory(session, TRUTH_MATRICES + (TABLES * n) / p, p, "Lower `p` or `n`.");
}

/** Draws one data set. It is the one that a study of the same design uses for this `replicate`, counted from 1. */
export function drawData(
  design: Design & { readonly replicate?: number } = {},
  run: Pick<RunOptions, "backend" | "memoryLimit"> = {},
): SimulatedData {
  const { replicate, ...given } = parseOptions("A simulation", drawSchema, design);
  const resolved = resolveDesign(given);
  const session = createSession(run);
  requireRoom(resolved, session);
  const population = createPopulation(resolved, replicate, session.backend);
  const rows = drawRows(resolved, population, replicate, session.backend);
  const variables = Array.from({ length: resolved.p }, (_, j) => `V${j + 1}`);
  return { kind: "observations", rows, variables, truth: population.truth, design: resolved };
}

import { onlyWith } from "@covarium/core";
import { l0, l1, lq, mcp, type Penalty, scad } from "@covarium/solvers";
import { mcpShape, scadShape } from "@covarium/solvers/internal";
import { z } from "zod";

const penaltyShapes = {
  a: scadShape("penalty"),
  gamma: mcpShape("penalty"),
  q: onlyWith("penalty", ["lq"], z.number().gt(0).lt(1).default(0.5).describe("For lq: the power")),
};

const PENALTY = "How entries are shrunk; all but l1 spare the large ones";

/** The penalties that leave the objective convex once the squared loss is added. */
export const convexPenalty = z.enum(["l1", "mcp", "scad"]);

export function convexPenaltyOptions(fallback: z.output<typeof convexPenalty>) {
  return { penalty: convexPenalty.default(fallback).describe(PENALTY), a: penaltyShapes.a, gamma: penaltyShapes.gamma };
}

const anyPenalty = z.enum(["scad", "hard", "l0", "lq", "mcp", "l1"]);

export function anyPenaltyOptions(fallback: z.output<typeof anyPenalty>) {
  return { penalty: anyPenalty.default(fallback).describe(PENALTY), ...penaltyShapes };
}

export interface PenaltyChoice {
  readonly penalty: z.output<typeof anyPenalty>;
  readonly a: number;
  readonly gamma: number;
  readonly q?: number;
}

export function penaltyOf({ penalty, a, gamma, q = 0.5 }: PenaltyChoice): Penalty {
  return { l1, l0, scad: scad(a), mcp: mcp(gamma), hard: mcp(1), lq: lq(q) }[penalty];
}

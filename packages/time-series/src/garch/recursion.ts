// One series whose variance follows a GARCH(1,1) recursion.

/** `log` and `symmetric-log` are recursions in the logarithm of the variance, and `standard` in the variance. */
export type GarchKind = "log" | "symmetric-log" | "standard";

/**
 * The recursion x ← omega + alpha·f(e) + beta·x, for the series e over its root mean square. Either x is the variance and
 * f(e) = e², or both are the logarithms of those. It starts at variance 1.
 */
export interface GarchFit {
  /** In the data's units. */
  readonly meanSquare: number;
  readonly omega: number;
  /** The alpha after a positive and after a negative shock. */
  readonly alphaUp: number;
  readonly alphaDown: number;
  readonly beta: number;
  /** The shock that returns of exactly zero leave once they are centred, in the data's units. */
  readonly zero: number;
  /** x for the row after the last. */
  readonly next: number;
}

/** E log η² for a standard normal η. */
export const MEAN_LOG_SQUARE = -1.2703628454614782;

/**
 * Whether a shock is zero, or would be but for centring. Its logarithm then says nothing of the variance, and is replaced
 * by its expectation (Sucarrat and Escribano 2013). A floor in its place would drag alpha toward zero.
 */
export function isGap(shock: number, { meanSquare, zero }: Pick<GarchFit, "meanSquare" | "zero">): boolean {
  const square = shock * shock;
  return square < 1e-8 * meanSquare || (square < 0.01 * meanSquare && (shock - zero) ** 2 < 1e-20 * meanSquare);
}

export const firstState = (kind: GarchKind): number => (kind === "standard" ? 1 : 0);

/** x after this shock. */
export function nextState(kind: GarchKind, fit: Omit<GarchFit, "next">, x: number, shock: number): number {
  const { omega, alphaUp, alphaDown, beta, meanSquare } = fit;
  const square = (shock * shock) / meanSquare;
  if (kind === "standard") return omega + alphaUp * square + beta * x;
  if (isGap(shock, fit)) return omega + ((alphaUp + alphaDown) / 2) * (x + MEAN_LOG_SQUARE) + beta * x;
  return omega + (shock > 0 ? alphaUp : alphaDown) * Math.log(square) + beta * x;
}

export const varianceOf = (kind: GarchKind, { meanSquare }: GarchFit, x: number): number =>
  meanSquare * (kind === "standard" ? x : Math.exp(x));

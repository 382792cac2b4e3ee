/** The upper tail of a share of variance: the chance that `terms` regressors leave no more than `left` of pure noise. */
export type ShareTail = (left: number, terms: number, freedom: number) => number;

/** The F test, which with one term is the two-sided t test. Its code is loaded on first use. */
export async function loadShareTail(): Promise<ShareTail> {
  const { default: betainc } = await import("@stdlib/math-base-special-betainc");
  return (left, terms, freedom) => betainc(Math.max(0, Math.min(left, 1)), freedom / 2, terms / 2);
}

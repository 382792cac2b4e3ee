/** Enough of Laplace's continued fraction for all the digits from z = 0.67, the quantile of a quarter, upward. */
const TERMS = 1000;

/** The upper tail of the standard normal law over its density. */
function millsRatio(z: number): number {
  let rest = z;
  for (let k = TERMS; k > 0; k--) rest = z + k / rest;
  return 1 / rest;
}

/** The z with P(Z > z) = tail ≤ 1/4. The log of the tail is concave, so Newton's method falls to it from above. */
function upperQuantile(logTail: number): number {
  let z = Math.sqrt(-2 * logTail);
  for (let step = z; step > 1e-9; z -= step) {
    const ratio = millsRatio(z);
    step = ratio * (logTail + (z * z + Math.log(2 * Math.PI)) / 2 - Math.log(ratio));
  }
  return z;
}

/** The level 2z/√n of a row with `earlier` candidate parents, for z the upper α/(2p·earlier) normal quantile. */
export function quantileLevel(alpha: number, n: number, p: number, earlier: number): number {
  return (2 / Math.sqrt(n)) * upperQuantile(Math.log(alpha) - Math.log(2 * p * earlier));
}

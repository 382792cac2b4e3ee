import type { DenseMatrix } from "@covarium/core";
import type { Thresholding } from "./rules.js";

/**
 * ‖T_λ(train) − test‖² for every λ in one pass, O(p²·log(grid)). While an entry stays on one piece of the rule its
 * error is e − b·u, with u = λ^(1 + eta) and e, b fixed. So the loss is a quadratic in u, and each entry changes the
 * coefficients only where it enters a piece: running sums of those changes give the curve.
 */
export function thresholdCurve(
  { rule, penalizeDiagonal, scales }: Thresholding,
  train: DenseMatrix,
  test: DenseMatrix,
  lambdas: readonly number[],
): number[] {
  const { pieces, eta } = rule;
  const descending = Float64Array.from(new Set(lambdas)).sort().reverse();
  const count = descending.length;
  // Measuring λ against its largest value keeps the powers in range whatever the units.
  const top = descending[0] || 1;
  const [constant, linear, quadratic] = [0, 1, 2].map(() => new Float64Array(count));

  for (let i = 0; i < train.rows; i++) {
    for (let j = i; j < train.rows; j++) {
      const copies = i === j ? 1 : 2;
      const scale = i === j && !penalizeDiagonal ? 0 : (scales?.get(i, j) ?? 1);
      const size = Math.abs(train.get(i, j));
      const goal = train.get(i, j) < 0 ? -test.get(i, j) : test.get(i, j);
      let [e, b, entry] = [-goal, 0, 0];
      constant[0] += copies * e * e;
      for (let k = 0; k < pieces.length; k++) {
        const { from, slope, shift } = pieces[k];
        for (let end = count; entry < end; ) {
          const middle = (entry + end) >> 1;
          if (size > from * (descending[middle] * scale)) end = middle;
          else entry = middle + 1;
        }
        if (entry === count) break;
        const nextE = slope * size - goal;
        const nextB =
          descending[entry] === 0 ? 0 : shift * top * scale * (eta === 0 ? 1 : ((top * scale) / size) ** eta);
        constant[entry] += copies * (nextE * nextE - e * e);
        linear[entry] += copies * (nextE * nextB - e * b);
        quadratic[entry] += copies * (nextB * nextB - b * b);
        e = nextE;
        b = nextB;
      }
    }
  }

  const losses = new Map<number, number>();
  let [ee, eb, bb] = [0, 0, 0];
  for (const [k, lambda] of descending.entries()) {
    [ee, eb, bb] = [ee + constant[k], eb + linear[k], bb + quadratic[k]];
    const u = (lambda / top) ** (1 + eta);
    losses.set(lambda, ee - 2 * u * eb + u * u * bb);
  }
  return lambdas.map((lambda) => losses.get(lambda) as number);
}

import type { DenseMatrix } from "@covarium/core";
import type { Thresholding } from "./rules.js";

const CELLS = 4096;

/** For each of the even cells of [0, 1], how many of the descending levels lie wholly above it. */
function levelsAbove(descending: Float64Array, top: number): Int32Array {
  const counts = new Int32Array(CELLS);
  for (let cell = CELLS - 1, k = 0; cell >= 0; cell--) {
    while (k < descending.length && descending[k] / top > (cell + 1.001) / CELLS) k++;
    counts[cell] = k;
  }
  return counts;
}

/**
 * ‖T_λ(train) − test‖² for every λ in one pass, O(p²). While an entry stays on one piece of the rule its
 * error is e − b·u, with u = λ^(1 + eta) and e, b fixed. So the loss is a quadratic in u, and each entry changes the
 * coefficients only where it enters a piece: running sums of those changes give the curve.
 */
export function thresholdCurve(
  { rule, penalizeDiagonal, scales, offDiagonal }: Thresholding,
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
  const skipped = levelsAbove(descending, top);
  const { rows, columns, data: values } = train;
  const [goals, units] = [test.data, scales?.data];

  for (let i = 0; i < rows; i++) {
    let squares = 0;
    for (let j = offDiagonal ? 0 : i; j < columns; j++) {
      const place = i * columns + j;
      const variance = i === j && !offDiagonal;
      const copies = variance ? 1 : 2;
      const scale = variance && !penalizeDiagonal ? 0 : units ? units[place] : 1;
      const size = Math.abs(values[place]);
      // A branch on the sign would be mispredicted half the time.
      const goal = goals[place] * (1 - 2 * Number(values[place] < 0));
      let e = -goal;
      let b = 0;
      squares += copies * e * e;
      for (let k = 0; k < pieces.length; k++) {
        const { from, slope, shift } = pieces[k];
        const cell = (CELLS * size) / (from * top * scale);
        let entry = cell < CELLS ? skipped[cell | 0] : 0;
        while (entry < count && !(size > from * (descending[entry] * scale))) entry++;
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
    constant[0] += squares;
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

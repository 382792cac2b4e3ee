import { DenseMatrix } from "@covarium/core";

/** For |z| above `from`·λ, and up to the next piece, the output has the size slope·|z| − shift·λ. */
export interface Piece {
  readonly from: number;
  readonly slope: number;
  readonly shift: number;
}

/** An odd function that is zero up to its first piece. With `eta`, each shift is weighted by (λ/|z|)^eta. */
export interface ThresholdRule {
  readonly pieces: readonly Piece[];
  readonly eta: number;
}

export function applyRule({ pieces, eta }: ThresholdRule, z: number, lambda: number): number {
  const size = Math.abs(z);
  for (let k = pieces.length - 1; k >= 0; k--) {
    const { from, slope, shift } = pieces[k];
    if (size > from * lambda) {
      const shrunk = slope * size - shift * lambda * (eta === 0 ? 1 : (lambda / size) ** eta);
      return z < 0 ? -shrunk : shrunk;
    }
  }
  return 0;
}

/** The rule on each entry, at its own level. Soft thresholding, the usual rule, has a loop that needs no branches. */
export function applyRuleInPlace(rule: ThresholdRule, values: Float64Array, levels: Float64Array): void {
  const [{ from, slope, shift }] = rule.pieces;
  if (rule.pieces.length > 1 || rule.eta !== 0 || slope !== 1 || shift !== from) {
    for (let k = 0; k < values.length; k++) values[k] = applyRule(rule, values[k], levels[k]);
    return;
  }
  for (let k = 0; k < values.length; k++) {
    // max(x, 0) is (x + |x|)/2 exactly, so a zero is an exact zero.
    const above = values[k] - shift * levels[k];
    const below = values[k] + shift * levels[k];
    values[k] = 0.5 * (above + Math.abs(above) + (below - Math.abs(below)));
  }
}

export interface Thresholding {
  readonly rule: ThresholdRule;
  readonly penalizeDiagonal?: boolean;
  /** Entry (i, j) is thresholded at λ times this. Without it, all are thresholded at λ. */
  readonly scales?: DenseMatrix;
  /** The matrices are not symmetric, but a tile from above the diagonal of one that is. */
  readonly offDiagonal?: boolean;
}

export function applyThresholding(
  { rule, penalizeDiagonal, scales, offDiagonal }: Thresholding,
  pilot: DenseMatrix,
  lambda: number,
): DenseMatrix {
  if (offDiagonal) {
    const { rows, columns, data } = pilot;
    const shrunk = new Float64Array(data.length);
    for (let k = 0; k < data.length; k++)
      shrunk[k] = applyRule(rule, data[k], scales ? lambda * scales.data[k] : lambda);
    return new DenseMatrix(rows, columns, shrunk);
  }
  return DenseMatrix.symmetric(pilot.rows, (i, j) =>
    i === j && !penalizeDiagonal
      ? pilot.get(i, i)
      : applyRule(rule, pilot.get(i, j), lambda * (scales?.get(i, j) ?? 1)),
  );
}

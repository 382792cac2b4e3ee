// From the fits of the groups to the precision and its details.
import { type Backend, DenseMatrix, type Moments } from "@covarium/core";
import { type CholeskyDetails, choleskySolution } from "@covarium/solvers";
import { permuted } from "@covarium/solvers/internal";
import type { GroupFit } from "./alternate.js";
import type { Layout } from "./layout.js";

/** Ω = TᵀWT, where T is `factor`. `innovationVariances` is the diagonal of W⁻¹. */
export interface BlockCholeskyDetails extends CholeskyDetails {
  /** The members of each group, from the first group to the last. */
  readonly groups: readonly (readonly string[])[];
  /** W, which is zero between groups. */
  readonly innovationPrecision: DenseMatrix;
}

/** Adds one group's TᵀWT to the lower triangle. No root of W is taken, since its fill would spoil exact zeros. */
function addGroup(sum: DenseMatrix, factor: DenseMatrix, { from, start, end, precision }: GroupFit): void {
  const { data, rows: p } = sum;
  const t = factor.data;
  const supports = Array.from({ length: end - start }, (_, r) => {
    const support: number[] = [];
    for (let k = from; k < end; k++) if (t[(start + r) * p + k] !== 0) support.push(k);
    return support;
  });
  const weighted = new Float64Array(end);
  for (const [r, support] of supports.entries()) {
    weighted.fill(0, from);
    for (const [s, other] of supports.entries()) {
      const weight = precision.get(r, s);
      if (weight !== 0) for (const k of other) weighted[k] += weight * t[(start + s) * p + k];
    }
    for (const i of support) {
      const value = t[(start + r) * p + i];
      for (let k = from; k <= i; k++) data[i * p + k] += value * weighted[k];
    }
  }
}

export function assemble(
  problem: Moments,
  { order, variables }: Layout,
  fits: readonly GroupFit[],
  backend: Backend,
): { matrix: DenseMatrix; details: BlockCholeskyDetails } {
  const p = order.length;
  const [factor, sum, innovationPrecision] = [new DenseMatrix(p, p), new DenseMatrix(p, p), new DenseMatrix(p, p)];
  const variances = Float64Array.from(fits.flatMap((fit) => fit.variances));
  const unit = (a: number): number => problem.scale?.[order[a]] || 1;
  for (const fit of fits) {
    const { from, start, end, coefficients, precision } = fit;
    for (let a = start, k = 0; a < end; a++) {
      factor.set(a, a, 1);
      for (let b = from; b < start; b++) factor.set(a, b, 0 - coefficients.data[k++]);
    }
    precision.forEachNonzero((value, r, s) =>
      innovationPrecision.set(order[start + r], order[start + s], value / (unit(start + r) * unit(start + s))),
    );
    addGroup(sum, factor, fit);
  }
  for (let a = 0; a < p; a++) for (let b = 0; b < a; b++) sum.data[b * p + a] = sum.data[a * p + b];

  const positions = new Int32Array(p);
  for (const [a, j] of order.entries()) positions[j] = a;
  const { details } = choleskySolution(problem, { order, factor, variances }, "precision", backend);
  const groups = fits.map(({ start, end }) => variables.slice(start, end));
  return { matrix: permuted(sum, positions), details: Object.assign(details, { groups, innovationPrecision }) };
}

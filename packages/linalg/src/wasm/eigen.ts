import { type Dense, type Eigenpairs, type EigenvalueFilter, KernelError } from "../backend.js";
import { orderOf } from "../shape.js";
import { type Workspace, withWorkspace } from "./workspace.js";

interface Reduction {
  readonly reflectors: number;
  readonly tau: number;
  readonly diagonal: number;
  readonly offDiagonal: number;
  /** The power of two by which the matrix was divided, so that no square overflows or underflows. */
  readonly unit: number;
}

function reduce(workspace: Workspace, a: Dense): Reduction {
  const { kernels } = workspace;
  const n = a.rows;
  const reflectors = workspace.put(a.data);
  const largest = kernels.largestMagnitude(n * n, reflectors);
  if (Number.isNaN(largest)) throw new KernelError("not-finite", "The matrix to decompose holds NaN or infinity.");
  const unit = 2 ** Math.max(-1022, Math.min(1023, Math.floor(Math.log2(largest))));
  kernels.scale(n * n, 1 / unit, reflectors);
  const [diagonal, offDiagonal, tau] = [workspace.zeros(n), workspace.zeros(n), workspace.zeros(n)];
  kernels.tridiagonalize(n, reflectors, diagonal, offDiagonal, tau);
  return { reflectors, tau, diagonal, offDiagonal, unit };
}

export function eigenvalues(a: Dense): Float64Array {
  const n = orderOf(a);
  return withWorkspace((workspace) => {
    const { diagonal, offDiagonal, unit } = reduce(workspace, a);
    workspace.kernels.implicitQl(n, diagonal, offDiagonal, 0, 0, 0);
    return workspace
      .view(diagonal, n)
      .map((value) => value * unit)
      .sort();
  });
}

export function eigen(a: Dense, keep: EigenvalueFilter = () => true): Eigenpairs {
  const n = orderOf(a);
  if (n < 2) {
    const values = eigenvalues(a).filter(keep);
    return { values, vectors: { rows: values.length, columns: n, data: values.map(() => 1) } };
  }
  return withWorkspace((workspace) => {
    const { kernels } = workspace;
    const { reflectors, tau, diagonal, offDiagonal, unit } = reduce(workspace, a);
    const q = workspace.zeros(n * n);
    kernels.solveValues(n, diagonal, offDiagonal, q, n);

    const bySlot = workspace.view(diagonal, n).map((value) => value * unit);
    const ascending = [...bySlot.keys()].sort((i, j) => bySlot[i] - bySlot[j]);
    const spectrum = Float64Array.from(ascending, (slot) => bySlot[slot]);
    const chosen = ascending.filter((_, index) => keep(spectrum[index], index, spectrum));
    const slots = chosen.toSorted((i, j) => i - j);
    kernels.formVectors(n, slots.length, workspace.putIntegers(slots), q, n);
    kernels.applyReflectors(n, reflectors, tau, slots.length, q);

    const rowOfSlot = new Int32Array(n);
    for (const [row, slot] of slots.entries()) rowOfSlot[slot] = row;
    const data = new Float64Array(chosen.length * n);
    for (const [k, slot] of chosen.entries()) data.set(workspace.view(q + 8 * n * rowOfSlot[slot], n), k * n);
    return {
      values: Float64Array.from(chosen, (slot) => bySlot[slot]),
      vectors: { rows: chosen.length, columns: n, data },
    };
  });
}

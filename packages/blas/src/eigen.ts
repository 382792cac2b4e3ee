// LAPACK reduces the matrix, and carries back only the eigenvectors wanted. Between the two, the tridiagonal problem
// goes to our own divide and conquer, which unlike dstedc forms no others, and solves its secular equations in SIMD.
import type { Backend, Dense } from "@covarium/core";
import { KernelError, orderOf, tridiagonalEigen } from "@covarium/core/internal";
import { infoOf, type Routines } from "./library.js";
import { withScratch } from "./scratch.js";

/** Asks a routine how much workspace it wants, and then runs it. */
function withWorkspace(call: (work: Float64Array, length: number, info: Int32Array) => void): void {
  const wanted = new Float64Array(1);
  infoOf((info) => call(wanted, -1, info));
  const work = new Float64Array(Math.max(wanted[0], 1));
  if (infoOf((info) => call(work, work.length, info)) > 0) throw unsettled();
}

const unsettled = (): Error => new KernelError("not-converged", "An eigenvalue iteration did not converge.");

type Reduction = Record<"reflectors" | "diagonal" | "offDiagonal" | "tau", Float64Array> & { unit: number };

/** The power of two by which to divide the entries, so that no square overflows or underflows. */
function unitOf({ dasum }: Routines, data: Float64Array): number {
  const sum = dasum(data.length, data, 1);
  if (sum > 1e-50 && sum < 1e50) return 1;
  const largest = data.reduce((size, value) => Math.max(size, Math.abs(value)), 0);
  if (!Number.isFinite(largest)) throw new KernelError("not-finite", "The matrix to decompose holds NaN or infinity.");
  return 2 ** Math.max(-1022, Math.min(1023, Math.floor(Math.log2(largest))));
}

function reduce(routines: Routines, { rows: n, data }: Dense, reflectors: Float64Array): Reduction {
  const unit = unitOf(routines, data);
  reflectors.set(data);
  if (unit !== 1) for (let k = 0; k < reflectors.length; k++) reflectors[k] /= unit;
  const [diagonal, offDiagonal, tau] = [0, 1, 2].map(() => new Float64Array(n));
  if (n > 0)
    withWorkspace((work, length, info) =>
      routines.dsytrd("L", n, reflectors, n, diagonal, offDiagonal, tau, work, length, info),
    );
  return { reflectors, diagonal, offDiagonal, tau, unit };
}

export function eigenRoutines(routines: Routines): Pick<Backend, "eigen" | "eigenvalues"> {
  const { dgemm, dsterf, dormtr } = routines;
  return {
    eigenvalues(a) {
      const { diagonal, offDiagonal, unit } = withScratch(orderOf(a) ** 2, (space) => reduce(routines, a, space));
      if (a.rows > 0 && infoOf((info) => dsterf(a.rows, diagonal, offDiagonal, info)) > 0) throw unsettled();
      return diagonal.map((value) => value * unit);
    },

    eigen(a, keep = () => true) {
      const n = orderOf(a);
      return withScratch(n * n, (space) => {
        const { reflectors, diagonal, offDiagonal, tau, unit } = reduce(routines, a, space);
        let spectrum: Float64Array | undefined;
        const { values, vectors } = tridiagonalEigen(
          diagonal,
          offDiagonal,
          (_value, k, scaled) => {
            spectrum ??= scaled.map((value) => value * unit);
            return keep(spectrum[k], k, spectrum);
          },
          (rows, columns, depth, left, right, sum) =>
            dgemm("N", "N", columns, rows, depth, 1, ...right, ...left, 1, ...sum),
        );
        // A column of Fortran's is a row of ours.
        if (vectors.rows > 0)
          withWorkspace((room, length, info) =>
            dormtr("L", "L", "N", n, vectors.rows, reflectors, n, tau, vectors.data, n, room, length, info),
          );
        return { values: values.map((value) => value * unit), vectors };
      });
    },
  };
}

// dsyevd's three steps, taken apart so that only the eigenvectors wanted are carried back.
import type { Backend, Dense } from "@covarium/core";
import { KernelError, orderOf } from "@covarium/core/internal";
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

/** `unit` is the power of two by which the matrix was divided, so that no square overflows or underflows. */
function reduce({ dsytrd }: Routines, a: Dense, reflectors: Float64Array): Reduction {
  const n = a.rows;
  const { data } = a;
  let [largest, poison] = [0, 0];
  for (let k = 0; k < data.length; k++) {
    const size = Math.abs(data[k]);
    if (size > largest) largest = size;
    poison += size - size;
  }
  if (poison !== 0) throw new KernelError("not-finite", "The matrix to decompose holds NaN or infinity.");
  const extreme = largest < 1e-50 || largest > 1e50;
  const unit = !extreme ? 1 : 2 ** Math.max(-1022, Math.min(1023, Math.floor(Math.log2(largest))));
  reflectors.set(data);
  if (unit !== 1) for (let k = 0; k < reflectors.length; k++) reflectors[k] /= unit;
  const [diagonal, offDiagonal, tau] = [0, 1, 2].map(() => new Float64Array(n));
  if (n > 0)
    withWorkspace((work, length, info) =>
      dsytrd("L", n, reflectors, n, diagonal, offDiagonal, tau, work, length, info),
    );
  return { reflectors, diagonal, offDiagonal, tau, unit };
}

export function eigenRoutines(routines: Routines): Pick<Backend, "eigen" | "eigenvalues"> {
  const { dsterf, dstedc, dormtr } = routines;
  return {
    eigenvalues(a) {
      const { diagonal, offDiagonal, unit } = withScratch(orderOf(a) ** 2, (space) => reduce(routines, a, space));
      if (a.rows > 0 && infoOf((info) => dsterf(a.rows, diagonal, offDiagonal, info)) > 0) throw unsettled();
      return diagonal.map((value) => value * unit);
    },

    eigen(a, keep = () => true) {
      const n = orderOf(a);
      return withScratch(3 * n * n + 4 * n + 1, (space) => {
        const { reflectors, diagonal, offDiagonal, tau, unit } = reduce(routines, a, space.subarray(0, n * n));
        const q = space.subarray(n * n, 2 * n * n);
        // The sizes that its documentation gives. The integers have room for 64 bits each.
        const [work, integers] = [space.subarray(2 * n * n), new BigInt64Array(3 + 5 * n)];
        const solve = (info: Int32Array): void =>
          dstedc("I", n, diagonal, offDiagonal, q, n, work, work.length, integers, integers.length, info);
        if (n > 0 && infoOf(solve) > 0) throw unsettled();

        const spectrum = diagonal.map((value) => value * unit);
        const chosen = [...spectrum.keys()].filter((k) => keep(spectrum[k], k, spectrum));
        // A column of Fortran's is a row of ours.
        const data = new Float64Array(chosen.length * n);
        for (const [row, k] of chosen.entries()) data.set(q.subarray(k * n, (k + 1) * n), row * n);
        if (chosen.length > 0)
          withWorkspace((room, length, info) =>
            dormtr("L", "L", "N", n, chosen.length, reflectors, n, tau, data, n, room, length, info),
          );
        return {
          values: Float64Array.from(chosen, (k) => spectrum[k]),
          vectors: { rows: chosen.length, columns: n, data },
        };
      });
    },
  };
}

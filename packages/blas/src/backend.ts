// Fortran stores by columns, so it sees each of our matrices transposed, and our upper triangle as its lower.
import type { Backend, Dense } from "@covarium/core";
import { checkInnerSizes, checkStorage, mirrorUpper, orderOf } from "@covarium/core/internal";
import { eigenRoutines } from "./eigen.js";
import { infoOf, type Routines } from "./library.js";
import { withScratch } from "./scratch.js";

const mirrored = (n: number, data: Float64Array): Dense => ({ rows: n, columns: n, data: mirrorUpper(n, data) });

function sizesOf(a: Dense, transposed = false): [number, number] {
  checkStorage(a);
  return transposed ? [a.columns, a.rows] : [a.rows, a.columns];
}

/** Storage to reuse may be an operand's own, or of the wrong size. */
function storageFor(length: number, into: Float64Array | undefined, ...operands: readonly Dense[]): Float64Array {
  const free = into?.length === length && operands.every(({ data }) => data.buffer !== into.buffer);
  return free ? into.fill(0) : new Float64Array(length);
}

export function createBackend(routines: Routines): Backend {
  const { dasum, dgemm, dsyrk, dtrsm, dpotrf, dpotri } = routines;

  /** Its lower triangle is left as it was. Not every LAPACK stops at a NaN. */
  function factorize(a: Dense, shift: number, u: Float64Array): Float64Array | undefined {
    const n = orderOf(a);
    u.set(a.data);
    if (!Number.isFinite(dasum(u.length, u, 1)) && !u.every(Number.isFinite)) return undefined;
    for (let i = 0; i < n; i++) u[i * n + i] += shift;
    if (n > 0 && infoOf((info) => dpotrf("L", n, u, n, info)) > 0) return undefined;
    for (let i = 0; i < n; i++) if (!(u[i * n + i] > 0)) return undefined;
    return u;
  }

  return {
    name: "blas",
    // The solvers' own kernels are still WebAssembly's, with its 4 GiB.
    maxOrder: 13_000,
    ...eigenRoutines(routines),

    multiply(a, b, transpose = {}, into = undefined) {
      const [[m, k], [inner, n]] = [sizesOf(a, transpose.a), sizesOf(b, transpose.b)];
      checkInnerSizes(k, inner);
      const data = storageFor(m * n, into, a, b);
      const [first, second] = [transpose.b ? "T" : "N", transpose.a ? "T" : "N"];
      if (m * n * k > 0) dgemm(first, second, n, m, k, 1, b.data, b.columns, a.data, a.columns, 0, data, n);
      return { rows: m, columns: n, data };
    },

    gram(a, { of = "columns", into } = {}) {
      const [n, k] = sizesOf(a, of === "columns");
      const data = storageFor(n * n, into, a);
      if (n * k > 0) dsyrk("L", of === "columns" ? "N" : "T", n, k, 1, a.data, a.columns, 0, data, n);
      return mirrored(n, data);
    },

    cholesky(a, shift = 0) {
      const [n, data] = [a.rows, factorize(a, shift, new Float64Array(a.data.length))];
      for (let i = 1; data && i < n; i++) data.fill(0, i * n, i * n + i);
      return data && { rows: n, columns: n, data };
    },

    isPositiveDefinite: (a, shift = 0) =>
      withScratch(a.data.length, (space) => factorize(a, shift, space) !== undefined),

    choleskySolve(factor, b) {
      const [n, m] = sizesOf(b);
      checkInnerSizes(orderOf(factor), n);
      const data = b.data.slice();
      if (n * m > 0) for (const form of ["T", "N"]) dtrsm("R", "L", form, "N", m, n, 1, factor.data, n, data, m);
      return { rows: n, columns: m, data };
    },

    choleskyInverse(factor) {
      const n = orderOf(factor);
      const data = factor.data.slice();
      if (n > 0) infoOf((info) => dpotri("L", n, data, n, info));
      return mirrored(n, data);
    },
  };
}

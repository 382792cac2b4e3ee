import type { Backend, Dense } from "./backend.js";
import { eigen, eigenvalues } from "./eigen.js";
import { commonMachine } from "./lending.js";
import type { Machine } from "./machine.js";
import { type Kernels, kernelModule } from "./module.generated.js";
import { checkInnerSizes, checkStorage, orderOf } from "./shape.js";
import type { Workspace } from "./workspace.js";

/** Rows of a tall table copied in at a time, so that its length does not decide the size of the memory. */
const GRAM_ROWS = 1024;

/** A side longer than this is copied in by pieces too. The kernel sums 256 terms at a time, so no bit changes. */
const [LONG, PIECE] = [16_384, 4096];

/** Rows, columns, and the steps between them in storage. */
function layout(a: Dense, transposed = false): [number, number, number, number] {
  checkStorage(a);
  return transposed ? [a.columns, a.rows, 1, a.columns] : [a.rows, a.columns, a.columns, 1];
}

type Range = readonly [first: number, count: number];

/** Copies some rows and columns of a table, or of its transpose, to `to`. Returns the steps between them there. */
function copyPart(
  a: Dense,
  transposed: boolean | undefined,
  down: Range,
  across: Range,
  to: Float64Array,
): [number, number] {
  const [[top, rows], [left, columns]] = transposed ? [across, down] : [down, across];
  if (columns === a.columns) to.set(a.data.subarray(top * columns, (top + rows) * columns));
  else
    for (let i = 0, first = top * a.columns + left; i < rows; i++, first += a.columns)
      to.set(a.data.subarray(first, first + columns), i * columns);
  return transposed ? [1, columns] : [columns, 1];
}

/** A product with a long side. An operand that has the side, and the result if it has, pass through the memory by pieces. */
function longProduct(
  workspace: Workspace<Kernels>,
  [a, b]: readonly [Dense, Dense],
  transpose: { readonly a?: boolean; readonly b?: boolean },
  sizes: readonly [m: number, k: number, n: number],
  into: Float64Array = new Float64Array(sizes[0] * sizes[2]),
): Dense {
  const side = sizes.indexOf(Math.max(...sizes));
  const [m, k, n] = sizes.with(side, PIECE);
  const [left, right, c] = [workspace.allocate(m * k), workspace.allocate(k * n), workspace.zeros(m * n)];
  let [aSteps, bSteps] = [
    [0, 0],
    [0, 0],
  ];
  for (let first = 0; first < sizes[side]; first += PIECE) {
    const [down, inner, across] = sizes.map(
      (size, axis): Range => (axis === side ? [first, Math.min(PIECE, size - first)] : [0, size]),
    );
    if (first === 0 || side !== 2) aSteps = copyPart(a, transpose.a, down, inner, workspace.view(left, m * k));
    if (first === 0 || side !== 0) bSteps = copyPart(b, transpose.b, inner, across, workspace.view(right, k * n));
    const [rows, columns] = [down[1], across[1]];
    workspace.kernels.product(
      rows,
      columns,
      inner[1],
      1,
      left,
      aSteps[0],
      aSteps[1],
      right,
      bSteps[0],
      bSteps[1],
      c,
      columns,
      0,
    );
    if (side === 1 && first + PIECE < sizes[side]) continue;
    const part = workspace.view(c, rows * columns);
    if (side !== 2) into.set(part, down[0] * columns);
    else for (let i = 0; i < rows; i++) into.set(part.subarray(i * columns, (i + 1) * columns), i * sizes[2] + first);
    part.fill(0);
  }
  return { rows: sizes[0], columns: sizes[2], data: into };
}

/** Where the Cholesky factor lies, if there is one. */
function factorize(workspace: Workspace<Kernels>, a: Dense, shift: number): number | undefined {
  const n = orderOf(a);
  const u = workspace.put(a.data);
  const finite = !Number.isNaN(workspace.kernels.largestMagnitude(n * n, u));
  return finite && workspace.kernels.cholesky(n, u, shift) ? u : undefined;
}

export function backendOn(machine: () => Machine): Backend {
  const lend = <T>(operation: (workspace: Workspace<Kernels>) => T): T => machine().lend(kernelModule, operation);
  return {
    name: "wasm",
    // An eigendecomposition holds three matrices, and 32-bit WebAssembly addresses 4 GiB.
    maxOrder: 13_000,
    eigen: (a, keep) => lend((workspace) => eigen(workspace, a, keep)),
    eigenvalues: (a) => lend((workspace) => eigenvalues(workspace, a)),

    multiply(a, b, transpose = {}, into = undefined) {
      const [m, k, aRow, aColumn] = layout(a, transpose.a);
      const [inner, n, bRow, bColumn] = layout(b, transpose.b);
      checkInnerSizes(k, inner);
      return lend((workspace) => {
        if (Math.max(m, k, n) > LONG) return longProduct(workspace, [a, b], transpose, [m, k, n], into);
        const [left, right, c] = [workspace.put(a.data), workspace.put(b.data), workspace.zeros(m * n)];
        workspace.kernels.product(m, n, k, 1, left, aRow, aColumn, right, bRow, bColumn, c, n, 0);
        return workspace.take(c, m, n, into);
      });
    },

    gram(a, { of = "columns", into } = {}) {
      const [n, k] = layout(a, of === "columns");
      const chunk = of === "columns" ? Math.min(k, GRAM_ROWS) : k > LONG ? PIECE : k;
      return lend((workspace) => {
        const [part, c] = [workspace.allocate(n * chunk), workspace.zeros(n * n)];
        for (let done = 0; done < k; done += chunk) {
          const depth = Math.min(chunk, k - done);
          const [line, step] = copyPart(a, of === "columns", [0, n], [done, depth], workspace.view(part, n * depth));
          workspace.kernels.product(n, n, depth, 1, part, line, step, part, step, line, c, n, 1);
        }
        workspace.kernels.mirror(n, c);
        return workspace.take(c, n, n, into);
      });
    },

    cholesky: (a, shift = 0) =>
      lend((workspace) => {
        const u = factorize(workspace, a, shift);
        return u === undefined ? undefined : workspace.take(u, a.rows, a.rows);
      }),

    isPositiveDefinite: (a, shift = 0) => lend((workspace) => factorize(workspace, a, shift) !== undefined),

    choleskySolve(factor, b) {
      const [n, m] = layout(b);
      checkInnerSizes(orderOf(factor), n);
      return lend((workspace) => {
        const [u, x] = [workspace.put(factor.data), workspace.put(b.data)];
        workspace.kernels.choleskySolve(n, m, u, x);
        return workspace.take(x, n, m);
      });
    },

    choleskyInverse(factor) {
      const n = orderOf(factor);
      return lend((workspace) => {
        const u = workspace.put(factor.data);
        workspace.kernels.choleskyInverse(n, u);
        return workspace.take(u, n, n);
      });
    },
  };
}

/** The default backend: 128-bit SIMD WebAssembly, which gives the same bits on every machine. */
export const wasmBackend: Backend = backendOn(commonMachine);

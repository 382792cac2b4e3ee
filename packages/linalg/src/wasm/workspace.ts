import { type Dense, KernelError } from "../backend.js";
import { base64, memoryFlagsAt, pages } from "./binary.generated.js";

export type Pointer = number;

export type Product = [
  m: number,
  n: number,
  k: number,
  alpha: number,
  a: Pointer,
  aRow: number,
  aColumn: number,
  b: Pointer,
  bRow: number,
  bColumn: number,
  c: Pointer,
  stride: number,
  upper: 0 | 1,
];
export type BandedProduct = [bands: number, n: number, a: Pointer, stride: number, x: Pointer, sums: Pointer];

/** Takes large operations off the kernels' hands. Each returns whether it did the work. Pointers arrive signed. */
export interface Delegate {
  product?(...product: Product): boolean;
  bands?(...product: BandedProduct): boolean;
}

/** A WebAssembly.Memory, which the published types cannot name: Node's own types lack it. */
interface Memory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}

/** The exports of `assembly/index.ts`, where each is described. A solver adds its own by augmenting this module. */
export interface Kernels {
  readonly memory: Memory;
  allocate(count: number): Pointer;
  reset(): void;
  startAfter(count: number): void;
  clear(array: Pointer, count: number): void;
  scale(n: number, factor: number, x: Pointer): void;
  largestMagnitude(n: number, x: Pointer): number;
  product(...product: Product): void;
  multiplyBlocks(...product: Product): void;
  applyBand(band: number, ...product: BandedProduct): void;
  mirror(n: number, a: Pointer): void;
  cholesky(n: number, a: Pointer, shift: number): number;
  choleskySolve(n: number, m: number, u: Pointer, b: Pointer): void;
  choleskyInverse(n: number, u: Pointer): void;
  tridiagonalize(n: number, a: Pointer, d: Pointer, e: Pointer, tau: Pointer): void;
  applyReflectors(n: number, a: Pointer, tau: Pointer, count: number, y: Pointer): void;
  implicitQl(n: number, d: Pointer, e: Pointer, width: number, q: Pointer, stride: number): void;
  solveValues(n: number, d: Pointer, e: Pointer, q: Pointer, stride: number): void;
  formVectors(n: number, count: number, slots: Pointer, q: Pointer, stride: number): void;
  lasso(
    n: number,
    gram: Pointer,
    stride: number,
    target: Pointer,
    levels: Pointer,
    beta: Pointer,
    fitted: Pointer,
    tolerance: number,
  ): void;
  createGlasso(n: number, s: Pointer, levels: Pointer, w: Pointer, beta: Pointer, diagonal: Pointer): Pointer;
  updateColumn(glasso: Pointer, j: number, tolerance: number, overshoot: number): number;
  formPair(glasso: Pointer, theta: Pointer, dual: Pointer): void;
  inverseDefect(n: number, from: number, to: number, theta: Pointer, dual: Pointer, defect: Pointer): void;
  traceOfSquare(n: number, a: Pointer): number;
  createSimplex(n: number, matrix: Pointer, widths: Pointer): Pointer;
  loadBasis(simplex: Pointer, j: number, lambda: number, size: number, basis: Pointer): number;
  followPath(simplex: Pointer, lambda: number, maxPivots: number): number;
  saveBasis(simplex: Pointer, basis: Pointer, values: Pointer): number;
  lambdaOf(simplex: Pointer): number;
  pivotsOf(simplex: Pointer): number;
}

function outOfMemory(bytes: number): never {
  const size = (bytes / 2 ** 30).toFixed(1);
  throw new KernelError("out-of-memory", `An operation needs ${size} GiB, which WebAssembly cannot provide.`);
}

function noConvergence(): never {
  throw new KernelError("not-converged", "An eigenvalue iteration did not converge.");
}

/** The code of the kernels, and a memory for them. */
export interface Machine {
  readonly module: object;
  readonly memory: Memory;
}

/** Compiled once, so that every instance shares the code that the engine has optimised. */
const compiled = new Map<boolean, WebAssembly.Module>();

/** A memory that threads share needs SharedArrayBuffer, and one more flag in the module's import of it. */
export function createMachine(shared = false): Machine {
  let module = compiled.get(shared);
  if (!module) {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    if (shared) bytes[memoryFlagsAt] |= 2;
    module = new WebAssembly.Module(bytes);
    compiled.set(shared, module);
  }
  return { module, memory: new WebAssembly.Memory({ ...pages, shared }) };
}

/** One instance of the kernels, and the copying to and from its memory. */
export class Workspace {
  readonly kernels: Kernels;
  delegate: Delegate | undefined;

  constructor({ module, memory } = createMachine()) {
    const host = {
      outOfMemory,
      noConvergence,
      offerProduct: (...product: Product) => this.delegate?.product?.(...product) ?? false,
      offerBands: (...product: BandedProduct) => this.delegate?.bands?.(...product) ?? false,
    };
    this.kernels = new WebAssembly.Instance(module, { host, env: { memory: memory as WebAssembly.Memory } })
      .exports as unknown as Kernels;
  }

  allocate(count: number): Pointer {
    if (count >= 2 ** 29) outOfMemory(8 * count);
    // An address above 2 GiB arrives as a negative 32-bit integer.
    return this.kernels.allocate(count) >>> 0;
  }

  zeros(count: number): Pointer {
    const pointer = this.allocate(count);
    this.kernels.clear(pointer, count);
    return pointer;
  }

  /** A view of the memory, valid until the next allocation or kernel call. */
  view(pointer: Pointer, count: number): Float64Array {
    return new Float64Array(this.kernels.memory.buffer, pointer, count);
  }

  integers(pointer: Pointer, count: number): Int32Array {
    return new Int32Array(this.kernels.memory.buffer, pointer, count);
  }

  put(values: Float64Array): Pointer {
    const pointer = this.allocate(values.length);
    this.view(pointer, values.length).set(values);
    return pointer;
  }

  putIntegers(values: readonly number[]): Pointer {
    const pointer = this.allocate(values.length);
    this.integers(pointer, values.length).set(values);
    return pointer;
  }

  take(pointer: Pointer, rows: number, columns: number, data?: Float64Array): Dense {
    const source = this.view(pointer, rows * columns);
    data?.set(source);
    return { rows, columns, data: data ?? source.slice() };
  }
}

/** Runs one operation on a workspace, and frees all that it allocated. */
export type Lender = <T>(operation: (workspace: Workspace) => T) => T;

export function lenderOf(get: () => Workspace): Lender {
  let busy = false;
  return (operation) => {
    // A callback that starts a second operation must not disturb the memory of the first.
    if (busy) return operation(new Workspace());
    const workspace = get();
    busy = true;
    try {
      return operation(workspace);
    } finally {
      busy = false;
      workspace.kernels.reset();
    }
  };
}

let shared: Workspace | undefined;

/** Lends this thread's workspace. */
export const withWorkspace: Lender = lenderOf(() => {
  shared ??= new Workspace();
  return shared;
});

/** Private workspaces that are not in use, until the collector wants them. Solvers nest, so there may be a few. */
const idle: WeakRef<Workspace>[] = [];

/** Lends a private workspace to a solver whose state must outlive an `await`, during which other operations run. */
export async function withOwnWorkspace<T>(operation: (workspace: Workspace) => Promise<T>): Promise<T> {
  const workspace = idle.pop()?.deref() ?? new Workspace();
  try {
    return await operation(workspace);
  } finally {
    workspace.kernels.reset();
    idle.push(new WeakRef(workspace));
  }
}

/** The size of this thread's WebAssembly memory. It grows to fit the largest single operation, and is then reused. */
export function wasmMemoryBytes(): number {
  return shared?.kernels.memory.buffer.byteLength ?? 0;
}

export {
  type Backend,
  type CompressedRows,
  type Dense,
  type Eigenpairs,
  type EigenvalueFilter,
  KernelError,
} from "./backend.js";
export { choleskyUpdate, logDeterminant } from "./cholesky.js";
export { type LanczosOptions, type LanczosResult, lanczos, type RitzValue } from "./lanczos.js";
export { wasmBackend } from "./wasm/backend.js";
export { wasmMemoryBytes } from "./wasm/workspace.js";

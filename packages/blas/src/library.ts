// The system's BLAS and LAPACK, through their Fortran entry points, which every implementation has.
import { ResourceError } from "@covarium/core";
import koffi from "koffi";

const CANDIDATES: Readonly<Record<string, readonly string[]>> = {
  linux: ["libopenblas.so.0", "libopenblas.so", "libmkl_rt.so.2", "libmkl_rt.so"],
  darwin: ["/System/Library/Frameworks/Accelerate.framework/Accelerate", "libopenblas.dylib"],
  win32: ["libopenblas.dll", "openblas.dll", "mkl_rt.2.dll"],
};

/** Each routine's arguments: c is a character, i an integer, d a double and p an array. Only dasum has a result. */
const SIGNATURES = {
  dasum: "ipi",
  dgemm: "cciiidpipidpi",
  dsyrk: "cciidpidpi",
  dtrsm: "cccciidpipi",
  dpotrf: "cipip",
  dpotri: "cipip",
  dsytrd: "cipippppip",
  dsterf: "ippp",
  dormtr: "ccciipippipip",
} as const;

type Argument = string | number | ArrayBufferView;
export type Routines = Readonly<Record<keyof typeof SIGNATURES, (...args: readonly Argument[]) => number>>;

interface Library {
  readonly path: string;
  readonly routines: Routines;
  setThreads(count: number): void;
}

/**
 * Fortran takes everything by address, and then the length of each string. Integers go as 64 bits, of which a library
 * built for 32 reads the low half, since every machine that Node runs on here is little-endian.
 */
function bind(library: ReturnType<typeof koffi.load>, name: string, signature: string): Routines["dgemm"] {
  const lengths = [...signature].filter((kind) => kind === "c").map(() => 1);
  const call = library.func(`${name}_`, name === "dasum" ? "double" : "void", [
    ...Array(signature.length).fill("void *"),
    ...lengths.map(() => "size_t"),
  ]);
  const encode = (value: Argument, k: number): Argument => {
    if (typeof value === "string") return Uint8Array.of(value.charCodeAt(0));
    if (typeof value !== "number") return value;
    return signature[k] === "i" ? BigInt64Array.of(BigInt(value)) : Float64Array.of(value);
  };
  return (...args) => call(...args.map(encode), ...lengths);
}

/** Accelerate has no such call, and chooses for itself. */
function threadSetter(library: ReturnType<typeof koffi.load>): Library["setThreads"] {
  for (const name of ["openblas_set_num_threads", "MKL_Set_Num_Threads"]) {
    try {
      return library.func(name, "void", ["int"]);
    } catch {
      // It is another implementation.
    }
  }
  return () => {};
}

export function openLibrary(path: string | undefined): Library {
  const paths = path ? [path] : (CANDIDATES[process.platform] ?? []);
  const faults: string[] = [];
  for (const candidate of paths) {
    try {
      const library = koffi.load(candidate);
      const routines = Object.entries(SIGNATURES).map(([name, signature]) => [name, bind(library, name, signature)]);
      return { path: candidate, routines: Object.fromEntries(routines), setThreads: threadSetter(library) };
    } catch (error) {
      faults.push((error as Error).message);
    }
  }
  const problem =
    `No BLAS with LAPACK could be loaded from ${paths.join(", ") || "this system"}. ${faults[0] ?? ""}`.trim();
  const cure = "Install OpenBLAS, as Debian's libopenblas0, or name the library's file in COVARIUM_BLAS.";
  throw new ResourceError("no-blas", problem.endsWith(".") ? problem : `${problem}.`, cure);
}

/** Runs a LAPACK routine that ends in `info`, and returns that. A negative one is a fault of ours. */
export function infoOf(call: (info: Int32Array) => void): number {
  const info = new Int32Array(2);
  call(info);
  if (info[0] < 0) throw new Error(`LAPACK refused argument ${-info[0]}.`);
  return info[0];
}

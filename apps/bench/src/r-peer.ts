import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Dense } from "@covarium/core";

const rscript = process.env.COVARIUM_RSCRIPT ?? "Rscript";

export const peerPath = (name: string): string => fileURLToPath(new URL(`../peers/${name}`, import.meta.url));

/** Runs a program on one BLAS thread, given the file of a matrix's doubles in row order, and parses the JSON it prints. */
export function runOnMatrix<Result>(program: string, matrix: Dense, argumentsFor: (file: string) => string[]): Result {
  const folder = mkdtempSync(join(tmpdir(), "covarium-bench-"));
  try {
    const file = join(folder, "matrix");
    writeFileSync(file, matrix.data);
    const env = { ...process.env, OPENBLAS_NUM_THREADS: "1", OMP_NUM_THREADS: "1", MKL_NUM_THREADS: "1" };
    return JSON.parse(execFileSync(program, argumentsFor(file), { encoding: "utf8", env, maxBuffer: 2 ** 30 }));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/**
 * Runs an R script of `peers/`, which defines `peer <- function(x, ...)`. That is called with the matrix and with
 * `args` by name, and the list that it returns comes back as an object. See `peers/run.R` for `timed`.
 */
export function runR<Result>(script: string, matrix: Dense, args: Readonly<Record<string, unknown>> = {}): Result {
  const call = JSON.stringify({ script: peerPath(script), rows: matrix.rows, columns: matrix.columns, args });
  return runOnMatrix(rscript, matrix, (file) => ["--vanilla", peerPath("run.R"), file, call]);
}

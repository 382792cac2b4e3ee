import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Dense } from "@covarium/core";

/** Debian's NumPy belongs to Debian's own Python. */
const python = process.env.COVARIUM_PYTHON ?? "/usr/bin/python3";
const script = fileURLToPath(new URL("../peers/numpy_peer.py", import.meta.url));

/** Runs a job of `peers/numpy_peer.py` on a matrix. */
export function numpy<Result>(job: string, matrix: Dense, ...args: readonly number[]): Result {
  const folder = mkdtempSync(join(tmpdir(), "covarium-bench-"));
  try {
    const file = join(folder, "matrix");
    writeFileSync(file, matrix.data);
    return JSON.parse(
      execFileSync(python, [script, job, file, ...[matrix.rows, ...args].map(String)], { encoding: "utf8" }),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

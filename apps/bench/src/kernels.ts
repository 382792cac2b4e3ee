import { createRandom, DenseMatrix } from "@covarium/core";
import { wasmBackend } from "@covarium/linalg";
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { inTurns, type Row, requireAgreement, time } from "./measure.js";
import { numpy } from "./peers.js";

const ORDERS = [500, 1000];

/** Its eigenvalues are all distinct, so nothing deflates: the hard case for divide and conquer. */
function randomSymmetric(p: number): DenseMatrix {
  const random = createRandom(1, "kernels", p);
  return DenseMatrix.symmetric(p, () => random.normal());
}

function againstNumpy(job: string, a: DenseMatrix, check: number): () => number {
  return () => {
    const result = numpy<{ seconds: number; check: number }>(job, a);
    requireAgreement(check, result.check, 1e-9, `check of ${job}`);
    return result.seconds;
  };
}

export async function* product(): AsyncIterable<Row> {
  for (const p of ORDERS) {
    const a = randomSymmetric(p);
    const sum = wasmBackend.multiply(a, a).data.reduce((x, y) => x + y);
    const [ours, seconds] = await inTurns(
      5,
      () => time(() => wasmBackend.multiply(a, a), 4),
      againstNumpy("product", a, sum),
    );
    const note = `${((2 * p ** 3) / ours / 1e9).toFixed(1)} GFlop/s`;
    yield { task: `Product, p = ${p}`, ours, peer: { name: "OpenBLAS dgemm", seconds }, target: 0.3, note };
  }
}

export async function* eigen(): AsyncIterable<Row> {
  for (const p of ORDERS) {
    const a = randomSymmetric(p);
    const task = `All eigenpairs, p = ${p}`;
    const [least] = wasmBackend.eigen(a).values;
    const [ours, seconds] = await inTurns(
      5,
      () => time(() => wasmBackend.eigen(a), 3),
      againstNumpy("eigen", a, least),
    );
    yield { task, ours, peer: { name: "LAPACK dsyevd", seconds }, target: 1 / 3 };
    const copy = new Matrix(a);
    const plain = await time(() => {
      requireAgreement(
        least,
        new EigenvalueDecomposition(copy, { assumeSymmetric: true }).realEigenvalues[0],
        1e-9,
        "least eigenvalue",
      );
    });
    yield { task, ours, peer: { name: "ml-matrix", seconds: plain }, target: 15 };
  }
}

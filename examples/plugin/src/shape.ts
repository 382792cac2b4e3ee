import { type Backend, type Convergence, DenseMatrix, NumericalError, type SolveContext } from "@covarium/core";

interface Settings {
  readonly shrinkage: number;
  readonly tolerance: number;
  readonly maxIterations: number;
}

const identity = (p: number): DenseMatrix => DenseMatrix.symmetric(p, (i, j) => (i === j ? 1 : 0));

const transposed = (a: DenseMatrix): DenseMatrix =>
  new DenseMatrix(
    a.columns,
    a.rows,
    a.data.map((_, k) => a.get(k % a.rows, Math.floor(k / a.rows))),
  );

/** (1 − ρ)·(p/n)·Σᵢ xᵢxᵢᵀ/(xᵢᵀV⁻¹xᵢ) + ρ·I, scaled to trace p. The xᵢ are the columns of `points`. */
function step(shape: DenseMatrix, points: DenseMatrix, shrinkage: number, backend: Backend): DenseMatrix {
  const { rows: p, columns: n, data } = points;
  const factor = backend.cholesky(shape);
  if (!factor) throw new NumericalError("singular", "Tyler's shape is singular.", "Raise `shrinkage`.");
  const solved = backend.choleskySolve(factor, points).data;
  const squaredDistances = new Float64Array(n);
  for (let k = 0; k < data.length; k++) squaredDistances[k % n] += data[k] * solved[k];
  // A row at the centre has no direction, and is left out.
  const weights = squaredDistances.map((squared) => (squared > 0 ? 1 / Math.sqrt(squared) : 0));
  const used = weights.filter((weight) => weight > 0).length;
  const weighted = new DenseMatrix(
    p,
    n,
    data.map((value, k) => value * weights[k % n]),
  );
  const scatter = DenseMatrix.wrap(backend.gram(weighted, { of: "rows" }));
  const share = ((1 - shrinkage) * p) / used;
  const mean = (share * scatter.trace()) / p + shrinkage;
  return DenseMatrix.symmetric(p, (i, j) => (share * scatter.get(i, j) + (i === j ? shrinkage : 0)) / mean);
}

/** Equation 13 of Chen, Wiesel and Hero: the ρ of least squared error, with the scatter of the directions for the truth. */
export function plugInShrinkage(observations: DenseMatrix, backend: Backend): number {
  const { rows: n, columns: p } = observations;
  if (p === 1) return 1;
  const scatter = step(identity(p), transposed(observations), 0, backend);
  const squares = scatter.data.reduce((sum, value) => sum + value * value, 0);
  const share = (p * p + (1 - 2 / p) * squares) / (p * p - n * p - 2 * n + (n + 1 + (2 * (n - 1)) / p) * squares);
  return Math.min(share, 1);
}

/**
 * The fixed point of `step`, at O(np² + p³) an iteration. The certificate is the most that one more step would move an
 * entry of the matrix returned.
 */
export async function solveShape(
  observations: DenseMatrix,
  { shrinkage, tolerance, maxIterations }: Settings,
  context: SolveContext,
): Promise<{ shape: DenseMatrix; convergence: Convergence }> {
  context.requireMemory(6, observations.columns);
  const points = transposed(observations);
  let shape = identity(points.rows);
  for (let iterations = 0; ; iterations++) {
    await context.checkpoint();
    const next = step(shape, points, shrinkage, context.backend);
    const residual = shape.data.reduce((most, value, k) => Math.max(most, Math.abs(value - next.data[k])), 0);
    const converged = residual <= tolerance;
    if (converged || iterations === maxIterations)
      return { shape, convergence: { converged, iterations, certificate: { kind: "kkt-residual", value: residual } } };
    shape = next;
  }
}

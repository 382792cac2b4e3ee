// From a modified Cholesky factor to the matrix, and to what a result says about the factor.
import { type Backend, DenseMatrix, type MatrixKind, type Moments } from "@covarium/core";

export interface DirectedEdge {
  readonly from: string;
  readonly to: string;
  /** The coefficient of `from`, or for a covariance that of its innovation, in the regression of `to`. */
  readonly weight: number;
}

/** In the data's units, with rows and columns in the order of `estimate.variables`. */
export interface FactorDetails {
  /** With unit diagonal: T of Ω = TᵀD⁻¹T for a method that estimates the precision, else L of Σ = LDLᵀ. */
  readonly factor: DenseMatrix;
  /** The diagonal of D. */
  readonly innovationVariances: Float64Array;
  /** The nonzero entries of the factor off its diagonal. Formed on first use. */
  readonly edges: readonly DirectedEdge[];
}

export interface CholeskyDetails extends FactorDetails {
  /** The variables from first to last. The factor is lower triangular in this order. */
  readonly order: readonly string[];
  /** For each variable, how many places before it its earliest regressor stands. */
  readonly bandwidths: Int32Array;
}

/** An estimator's `outputs` for these details. */
export const factorOutputs: Readonly<Record<keyof FactorDetails, string>> = {
  factor: "the Cholesky factor, with unit diagonal",
  innovationVariances: "the innovation variances",
  edges: "the directed edges",
};
export const choleskyOutputs: Readonly<Record<keyof CholeskyDetails, string>> = {
  ...factorOutputs,
  order: "the order of the variables",
  bandwidths: "the bandwidth of each row",
};

/** A factor on the working scale. Row and column a belong to the variable `order[a]`. */
export interface Factorization {
  readonly order: ArrayLike<number>;
  /** With unit diagonal. */
  readonly factor: DenseMatrix;
  readonly variances: Float64Array;
}

/** A product of two entries costs about this many times less in the dense kernel. */
const DENSE_ADVANTAGE = 16;

/** AᵀA, from the nonzeros of each row where they are few. */
function gramOf(a: DenseMatrix, backend: Backend): DenseMatrix {
  const { rows: p, data } = a;
  const supports: number[][] = [];
  let products = 0;
  for (let r = 0; r < p; r++) {
    const support: number[] = [];
    for (let j = 0; j < p; j++) if (data[r * p + j] !== 0) support.push(j);
    supports.push(support);
    products += support.length ** 2;
    if (products * DENSE_ADVANTAGE > p ** 3) return DenseMatrix.wrap(backend.gram(a));
  }
  const sum = new Float64Array(p * p);
  for (const [r, support] of supports.entries()) {
    for (const i of support) {
      const value = data[r * p + i];
      for (const j of support) sum[i * p + j] += value * data[r * p + j];
    }
  }
  return new DenseMatrix(p, p, sum);
}

/** TᵀD⁻¹T or LDLᵀ, with the variables back in the order of the data. The factor need not be triangular. */
export function multiplyOut(
  { order, factor, variances }: Factorization,
  kind: MatrixKind,
  backend: Backend,
): DenseMatrix {
  const p = factor.rows;
  const root = new DenseMatrix(p, p);
  const deviations = variances.map(Math.sqrt);
  factor.forEachNonzero(
    kind === "precision"
      ? (value, a, b) => root.set(a, order[b], value / deviations[a])
      : (value, a, b) => root.set(b, order[a], value * deviations[b]),
  );
  return gramOf(root, backend);
}

export function factorDetails(
  { variables, scale }: Pick<Moments, "variables" | "scale">,
  { order, factor, variances }: Factorization,
  kind: MatrixKind,
): FactorDetails {
  const p = factor.rows;
  const inUnits = new DenseMatrix(p, p);
  const innovationVariances = new Float64Array(p);
  const unit = (a: number): number => scale?.[order[a]] || 1;
  factor.forEachNonzero((value, a, b) => inUnits.set(order[a], order[b], value * (unit(a) / unit(b))));
  for (let a = 0; a < p; a++) innovationVariances[order[a]] = variances[a] * unit(a) ** 2;
  let edges: DirectedEdge[] | undefined;
  return {
    factor: inUnits,
    innovationVariances,
    get edges() {
      if (edges) return edges;
      const found: DirectedEdge[] = [];
      factor.forEachNonzero((_value, a, b) => {
        const weight = (kind === "precision" ? -1 : 1) * inUnits.get(order[a], order[b]);
        if (a !== b) found.push({ from: variables[order[b]], to: variables[order[a]], weight });
      });
      edges = found;
      return edges;
    },
  };
}

/**
 * Most of an estimator's `Solution`, from a lower triangular factor. Add to its details with `Object.assign`: a spread
 * would form the edges.
 */
export function choleskySolution(
  problem: Pick<Moments, "variables" | "scale">,
  factorization: Factorization,
  kind: MatrixKind,
  backend: Backend,
): { matrix: DenseMatrix; details: CholeskyDetails; degreesOfFreedom: number } {
  const { order, factor } = factorization;
  const bandwidths = new Int32Array(factor.rows);
  let degreesOfFreedom = 0;
  factor.forEachNonzero((_value, a, b) => {
    bandwidths[order[a]] ||= a - b;
    if (a !== b) degreesOfFreedom++;
  });
  const details = Object.assign(factorDetails(problem, factorization, kind), {
    order: Array.from(order, (j) => problem.variables[j]),
    bandwidths,
  });
  return { matrix: multiplyOut(factorization, kind, backend), details, degreesOfFreedom };
}

import { DenseMatrix, type MatrixKind } from "@covarium/core";

export interface GlassoProblem {
  readonly pilot: DenseMatrix;
  readonly variables: readonly string[];
  readonly lambda: number;
  readonly penalizeDiagonal: boolean;
  readonly weights: DenseMatrix | undefined;
}

/**
 * One connected component, in the units that give W a unit diagonal. A change of units moves the objective by a
 * constant and the gap not at all, and in these units every tolerance can be absolute.
 */
export interface Block {
  readonly members: readonly number[];
  /** √Wᵢᵢ in the units of the problem. */
  readonly scale: Float64Array;
  /** The centre of the dual's box. A penalty on the diagonal is linear, since Θᵢᵢ > 0, and is included here. */
  readonly s: DenseMatrix;
  /** The half-widths of the box, which are the penalties on the entries. Zero on the diagonal. */
  readonly levels: DenseMatrix;
}

type Placement = Pick<Block, "members" | "scale">;

/** Wᵢᵢ at the optimum. */
export function fittedVariance({ pilot, lambda, penalizeDiagonal }: GlassoProblem, i: number): number {
  return pilot.get(i, i) + (penalizeDiagonal ? lambda : 0);
}

/**
 * The components of the graph |Sᵢⱼ| > λwᵢⱼ, each in increasing order. They are exactly those of the solution
 * (Witten, Friedman and Simon 2011).
 */
export function screen({ pilot: { data, rows: p }, lambda, weights }: GlassoProblem): number[][] {
  const seen = new Uint8Array(p);
  const components: number[][] = [];
  for (let first = 0; first < p; first++) {
    if (seen[first]) continue;
    seen[first] = 1;
    const members = [first];
    for (const i of members) {
      for (let j = first + 1; j < p; j++) {
        if (seen[j] || Math.abs(data[i * p + j]) <= lambda * (weights ? weights.data[i * p + j] : 1)) continue;
        seen[j] = 1;
        members.push(j);
      }
    }
    components.push(members.sort((a, b) => a - b));
  }
  return components;
}

export function blockOf(problem: GlassoProblem, members: readonly number[]): Block {
  const { pilot, lambda, weights } = problem;
  const size = members.length;
  const scale = Float64Array.from(members, (i) => Math.sqrt(fittedVariance(problem, i)));
  const [s, levels] = [new DenseMatrix(size, size), new DenseMatrix(size, size)];
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      const k = members[i] * pilot.rows + members[j];
      const unit = scale[i] * scale[j];
      s.data[i * size + j] = i === j ? 1 : pilot.data[k] / unit;
      levels.data[i * size + j] = i === j ? 0 : (lambda * (weights ? weights.data[k] : 1)) / unit;
    }
  }
  return { members, scale, s, levels };
}

/** tr(SΘ) plus the penalty: the part of the objective that is homogeneous in Θ. It equals the order at the optimum. */
export function linearPart({ s, levels }: Block, theta: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < theta.length; k++) {
    if (theta[k] !== 0) sum += s.data[k] * theta[k] + levels.data[k] * Math.abs(theta[k]);
  }
  return sum;
}

/** The point of the box nearest to a matrix. */
export function intoBox({ s, levels }: Block, entries: Float64Array): DenseMatrix {
  const w = new DenseMatrix(s.rows, s.rows);
  const [centre, reach, result] = [s.data, levels.data, w.data];
  for (let k = 0; k < result.length; k++) {
    result[k] = Math.min(Math.max(entries[k], centre[k] - reach[k]), centre[k] + reach[k]);
  }
  return w;
}

/** A matrix on the working scale, cut down to the block and put in its units. A precision scales inversely. */
export function toBlock(whole: DenseMatrix, { members, scale }: Placement, kind: MatrixKind): DenseMatrix {
  const size = members.length;
  const unit = kind === "precision" ? scale : scale.map((value) => 1 / value);
  const part = new DenseMatrix(size, size);
  const [from, to] = [whole.data, part.data];
  for (let i = 0; i < size; i++) {
    const row = members[i] * whole.rows;
    for (let j = 0; j < size; j++) to[i * size + j] = from[row + members[j]] * (unit[i] * unit[j]);
  }
  return part;
}

/** The reverse of `toBlock`. */
export function fromBlock(
  part: DenseMatrix,
  { members, scale }: Placement,
  kind: MatrixKind,
  whole: DenseMatrix,
): void {
  const size = members.length;
  const unit = kind === "precision" ? scale.map((value) => 1 / value) : scale;
  const [from, to] = [part.data, whole.data];
  for (let i = 0; i < size; i++) {
    const row = members[i] * whole.rows;
    for (let j = 0; j < size; j++) to[row + members[j]] = from[i * size + j] * (unit[i] * unit[j]);
  }
}

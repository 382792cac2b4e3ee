// The mean of many subjects' matrices, and each subject's place about it (Varoquaux et al. 2010).
import {
  type Backend,
  DataError,
  type Dense,
  DenseMatrix,
  listNames,
  type MatrixLike,
  NumericalError,
  type RunOptions,
  readSymmetric,
} from "@covarium/core";
import { createSession, dot, parseOptions, requireMemory, type Session, scaleRows } from "@covarium/core/internal";
import { z } from "zod";

const schema = z.strictObject({ space: z.enum(["plain", "tangent"]).default("plain") });

export interface GroupMeanOptions {
  /** `plain`, the default, averages the entries. `tangent` gives the geometric mean, and the embeddings. */
  readonly space?: "plain" | "tangent";
}

export interface SubjectMatrix {
  readonly variables: readonly string[];
  readonly matrix: MatrixLike;
  /** What a message calls it. The default is its number. */
  readonly name?: string;
}

export interface GroupMean {
  /** In the order of the first subject, as every matrix here is. */
  readonly variables: readonly string[];
  readonly mean: DenseMatrix;
  /** In tangent space: log(G^−½ C G^−½) for each subject's C, where G is the mean. They sum to zero. */
  readonly embeddings?: readonly DenseMatrix[];
}

/** On the root mean square of the eigenvalues of the mean logarithm, which is zero at the geometric mean. */
const TOLERANCE = 1e-12;
/** Where rounding keeps it above the tolerance, it must still reach this. */
const ACCEPTABLE = 1e-6;
const [MOST_ITERATIONS, PATIENCE] = [500, 5];
/** A matrix whose eigenvalues, relative to the mean, are further apart than this is singular but for rounding. */
const SINGULAR = 1e-13;

function aligned(
  { variables, matrix }: SubjectMatrix,
  name: string,
  order: readonly string[],
  first: string,
): DenseMatrix {
  const own = readSymmetric(matrix, variables, `matrix of ${name}`).matrix;
  const [places, wanted] = [new Map(variables.map((variable, j) => [variable, j])), new Set(order)];
  const [lacking, extra] = [order.filter((one) => !places.has(one)), variables.filter((one) => !wanted.has(one))];
  if (lacking.length + extra.length > 0) {
    const faults = [
      lacking.length > 0 && `lacks ${listNames(lacking)}`,
      extra.length > 0 && `also has ${listNames(extra)}`,
    ];
    const problem = `The variables of ${name} are not those of ${first}: it ${faults.filter(Boolean).join(", and ")}.`;
    throw new DataError("bad-names", problem, "A mean needs the same names in each. Choose the shared ones.", {
      variables: [...lacking, ...extra],
    });
  }
  const at = order.map((variable) => places.get(variable) as number);
  return DenseMatrix.symmetric(at.length, (i, j) => own.get(at[i], at[j]));
}

function meanOf(matrices: readonly Dense[]): DenseMatrix {
  const mean = new DenseMatrix(matrices[0].rows, matrices[0].rows);
  for (const { data } of matrices) for (let k = 0; k < data.length; k++) mean.data[k] += data[k];
  return mean.div(matrices.length);
}

const upperOf = ({ rows, data }: Dense): DenseMatrix => DenseMatrix.symmetric(rows, (i, j) => data[i * rows + j]);

/** f of a symmetric matrix, and its ascending eigenvalues. */
function mapSpectrum(a: Dense, f: (value: number) => number, backend: Backend): [DenseMatrix, Float64Array] {
  const { values, vectors } = backend.eigen(a);
  const weighted = scaleRows(DenseMatrix.wrap({ ...vectors, data: vectors.data.slice() }), values.map(f));
  return [upperOf(backend.multiply(vectors, weighted, { a: true })), values];
}

/** M·A·Mᵀ. */
const congruent = (m: Dense, a: Dense, backend: Backend): DenseMatrix =>
  upperOf(backend.multiply(backend.multiply(m, a), m, { b: true }));

function notDefinite(name: string): NumericalError {
  const problem = `The matrix of ${name} is singular or indefinite, so it has no place in tangent space.`;
  return new NumericalError("not-positive-definite", problem, 'Use a method such as ledoit-wolf, or `repair: "fspd"`.');
}

type Named = readonly { readonly name: string; readonly matrix: DenseMatrix }[];

/** The logarithms of the matrices as `whitening` leaves them, and the step of Bini and Iannazzo (2013), which is safe. */
async function logarithms(subjects: Named, whitening: Dense, { backend, checkpoint }: Session) {
  const logs: DenseMatrix[] = [];
  let curvature = 0;
  for (const { name, matrix } of subjects) {
    await checkpoint();
    const [log, values] = mapSpectrum(
      congruent(whitening, matrix, backend),
      (value) => (value > 0 ? Math.log(value) : 0),
      backend,
    );
    const ratio = values[0] / values[values.length - 1];
    if (!(values[0] > 0 && ratio > SINGULAR)) throw notDefinite(name);
    const half = -Math.log(ratio) / 2;
    curvature += (half > 0 ? half / Math.tanh(half) : 1) / subjects.length;
    logs.push(log);
  }
  return { logs, safeStep: 2 / (1 + curvature) };
}

/**
 * Gradient descent on the sum of squared Riemannian distances, with Barzilai-Borwein steps. It moves M with MGMᵀ = I, and
 * its inverse, in place of G: successive gradients are then in one frame, and the units of the variables do not matter.
 */
async function geometricMean(subjects: Named, session: Session): Promise<DenseMatrix> {
  const { backend } = session;
  const plain = meanOf(subjects.map(({ matrix }) => matrix));
  const p = plain.rows;
  let root = backend.cholesky(plain);
  if (!root) throw notDefinite(subjects[0].name);
  let whitening = backend.multiply(root, backend.choleskyInverse(root));
  let [best, least, stalled, step] = [root, Number.POSITIVE_INFINITY, 0, 0];
  let last: DenseMatrix | undefined;
  for (let iteration = 0; iteration < MOST_ITERATIONS && least > TOLERANCE; iteration++) {
    const { logs, safeStep } = await logarithms(subjects, whitening, session);
    const gradient = meanOf(logs);
    const size = Math.sqrt(dot(gradient.data, gradient.data) / p);
    if (size < least) [best, least, stalled] = [root, size, 0];
    else if (++stalled >= PATIENCE && least <= ACCEPTABLE) break;
    const secant = last && stalled === 0 ? step / (1 - dot(last.data, gradient.data) / dot(last.data, last.data)) : 0;
    step = secant > 0 ? Math.min(secant, 1) : safeStep;
    last = gradient;
    const [forth, back] = [step / 2, -step / 2].map(
      (t) => mapSpectrum(gradient, (value) => Math.exp(t * value), backend)[0],
    );
    [root, whitening] = [backend.multiply(forth, root), backend.multiply(back, whitening)];
  }
  if (least <= ACCEPTABLE) return DenseMatrix.wrap(backend.gram(best));
  const problem = "The matrices are so nearly singular that rounding hides their geometric mean.";
  throw new NumericalError("not-converged", problem, "Use a method that regularises more, such as ledoit-wolf.");
}

/** G^−½. Unlike the mean it depends on the units, and very unequal ones leave it to rounding. */
function inverseRoot(mean: DenseMatrix, backend: Backend): DenseMatrix {
  const [root] = mapSpectrum(mean, (value) => (value > 0 ? 1 / Math.sqrt(value) : 0), backend);
  const { data, rows } = congruent(root, mean, backend);
  if (data.every((value, k) => Math.abs(value - Number(k % (rows + 1) === 0)) <= ACCEPTABLE)) return root;
  const problem = "The variances are too unequal for the embeddings in tangent space to be computed.";
  throw new NumericalError(
    "bad-variance",
    problem,
    "Take the mean of the correlation matrices, or rescale the variables.",
  );
}

/** The mean of matrices whose variables agree by name, in any order. Each subject counts alike. */
export async function groupMean(
  subjects: readonly SubjectMatrix[],
  options: GroupMeanOptions = {},
  run: RunOptions = {},
): Promise<GroupMean> {
  const { space } = parseOptions("A group mean", schema, options);
  if (subjects.length === 0)
    throw new DataError("empty", "There is no matrix to average.", "Supply one for each subject.");
  const [session, [{ variables }]] = [createSession(run), subjects];
  requireMemory(session, 2 * subjects.length + 12, variables.length, "Use fewer variables or subjects.");
  const names = subjects.map(({ name }, k) => name ?? `subject ${k + 1}`);
  const named = subjects.map((subject, k) => ({
    name: names[k],
    matrix: aligned(subject, names[k], variables, names[0]),
  }));
  if (space === "plain") return { variables, mean: meanOf(named.map(({ matrix }) => matrix)) };
  for (const { name, matrix } of named) if (!session.backend.isPositiveDefinite(matrix)) throw notDefinite(name);
  const mean = await geometricMean(named, session);
  return { variables, mean, embeddings: (await logarithms(named, inverseRoot(mean, session.backend), session)).logs };
}
